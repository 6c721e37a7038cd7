package dev.syrinx.plugins.detectors;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.signal.Timeline;
import java.util.Arrays;

/** Says which phone is spoken at each frame. */
sealed interface PhoneLabels {
    boolean covers(Utterance utterance);

    /** A name for each frame of a covered utterance; {@link Spelling#UNKNOWN} where there is none. */
    String[] of(Utterance utterance, Timeline timeline);

    /** The corpus's own time labels. */
    record Marked() implements PhoneLabels {
        @Override
        public boolean covers(Utterance utterance) {
            return utterance.labels().stream().anyMatch(label -> label.time().isPresent());
        }

        @Override
        public String[] of(Utterance utterance, Timeline timeline) {
            String[] names = new String[timeline.frames()];
            Arrays.fill(names, Spelling.UNKNOWN);
            for (Transcript.Word label : utterance.labels()) {
                label.time()
                        .ifPresent(span -> Arrays.fill(
                                names,
                                timeline.firstFrameFrom(span.startSeconds()),
                                timeline.firstFrameFrom(span.endSeconds()),
                                label.text()));
            }
            return names;
        }
    }

    /** A forced alignment by a preliminary model. */
    record Aligned(Bootstrap bootstrap) implements PhoneLabels {
        @Override
        public boolean covers(Utterance utterance) {
            return bootstrap.of(utterance).isPresent();
        }

        @Override
        public String[] of(Utterance utterance, Timeline timeline) {
            return Arrays.stream(bootstrap.of(utterance).orElseThrow().phones(timeline))
                    .mapToObj(bootstrap.phones()::name)
                    .toArray(String[]::new);
        }
    }
}
