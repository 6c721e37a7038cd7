package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.report.Listing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** The utterances that a network does not learn from, and what to call them. */
record HeldOut(Set<String> ids, String description) {
    /** With fewer speakers, to do without one would cost too much. */
    private static final int LEAST_SPEAKERS = 10;

    private static final int ONE_IN = 30;
    private static final int MOST_GROUPS = 30;

    /** Takes a thirtieth of the speakers or, if they are few or one has much of the speech, of the utterances. */
    static HeldOut of(List<Utterance> utterances, long seed) {
        List<List<Utterance>> speakers = Corpus.of(utterances).bySpeaker().stream()
                .filter(own -> own.size() * LEAST_SPEAKERS <= utterances.size())
                .toList();
        boolean bySpeaker = speakers.size() >= LEAST_SPEAKERS && speakers.size() < utterances.size();
        List<List<Utterance>> groups = new ArrayList<>(
                bySpeaker ? speakers : utterances.stream().map(List::of).toList());
        Collections.shuffle(groups, new Random(seed));
        int count = Math.min(MOST_GROUPS, (groups.size() + ONE_IN - 1) / ONE_IN);
        return new HeldOut(
                groups.stream()
                        .limit(count)
                        .flatMap(List::stream)
                        .map(Utterance::id)
                        .collect(Collectors.toSet()),
                Listing.count(count, bySpeaker ? "held-out speaker" : "held-out utterance"));
    }
}
