package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.testsupport.TestEngine;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The speaker is the unit of normalising and adapting, yet all threads must share one speaker's speech. */
class OneSpeakerIT {
    @Test
    void twoThreadsMeetInEveryJob() {
        Meetings meetings = new Meetings();
        try (Syrinx syrinx = Syrinx.open(TestEngine.settings().withThreads(2).withReporter(meetings))) {
            Model model = syrinx.readModel(Digits.MODEL);
            Corpus corpus = Corpus.of(syrinx.readCorpus(Digits.TEST).utterances().stream()
                    .limit(4)
                    .map(u -> new Utterance(u.id(), u.source(), u.span(), Optional.of("only"), u.words()))
                    .toList());
            DecodingPlan plan = DecodingPlan.of("tree", "loop");

            syrinx.decode(plan, model, corpus);
            syrinx.decode(plan.withAdaptation(AdaptationPlan.of(Chain.parse("mllr"))), model, corpus);
            syrinx.transcriber(plan, model).transcribe(corpus);
            syrinx.align(model, corpus, Trust.CHECKED, speech -> {});
        }

        assertThat(meetings.shared).contains("Reading speech", "Features", "Decoding", "Aligning");
        assertThat(meetings.lonely).isEmpty();
    }

    /** Holds the first thread that advances a job until another does. */
    private static final class Meetings implements Reporter {
        final Set<String> shared = ConcurrentHashMap.newKeySet();
        final Set<String> lonely = ConcurrentHashMap.newKeySet();

        @Override
        public void report(Level level, String message) {}

        @Override
        public Progress start(String job, long steps) {
            CountDownLatch both = new CountDownLatch(2);
            return done -> {
                both.countDown();
                try {
                    (both.await(1, TimeUnit.MINUTES) ? shared : lonely).add(job);
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            };
        }
    }
}
