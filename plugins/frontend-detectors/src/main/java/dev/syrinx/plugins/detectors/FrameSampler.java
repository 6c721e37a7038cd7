package dev.syrinx.plugins.detectors;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/** Draws labelled frames from a corpus, and notes the phones that the table lacks. For one thread. */
final class FrameSampler {
    private final FittingData data;
    private final PhoneLabels labels;
    private final FeatureTable table;
    private final Map<String, Optional<String>> phoneOfLabel = new TreeMap<>();

    /** One input vector, and its phone as the table spells it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Frame(float[] values, String phone) {}

    FrameSampler(FittingData data, PhoneLabels labels, FeatureTable table) {
        this.data = data;
        this.labels = labels;
        this.table = table;
    }

    /** A uniform sample in random order, by one pass with a reservoir. */
    List<Frame> draw(List<Utterance> utterances, int limit, Random random) {
        List<Frame> sample = new ArrayList<>();
        long seen = 0;
        for (Utterance utterance : utterances) {
            Features features = data.features(utterance);
            int dimension = features.dimension();
            String[] names = labels.of(utterance, features.timeline());
            for (int t = 0; t < names.length; t++) {
                boolean usable = !features.timeline().isMute(t) && !names[t].equalsIgnoreCase(Spelling.UNKNOWN);
                Optional<String> phone =
                        usable ? phoneOfLabel.computeIfAbsent(names[t], table::match) : Optional.empty();
                if (phone.isEmpty()) {
                    continue;
                }
                long place = ++seen <= limit ? sample.size() : random.nextLong(seen);
                if (place < limit) {
                    Frame frame = new Frame(
                            Arrays.copyOfRange(features.values(), t * dimension, (t + 1) * dimension), phone.get());
                    if (place == sample.size()) {
                        sample.add(frame);
                    } else {
                        sample.set((int) place, frame);
                    }
                }
            }
        }
        Collections.shuffle(sample, random);
        return sample;
    }

    /** Refuses a table that lacks most of the phones met so far, and warns of one that lacks some. */
    void checkTable(Reporter reporter) {
        List<String> lacking = phoneOfLabel.entrySet().stream()
                .filter(entry -> entry.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        String fault = "The table of features lacks " + lacking.size() + " of the corpus's "
                + Listing.count(phoneOfLabel.size(), "phone") + ": " + Listing.of(lacking) + ".";
        if (2 * lacking.size() > phoneOfLabel.size()) {
            throw new SyrinxException(fault
                    + " Give a table for them with detectors:table=FILE,"
                    + " or take trained detectors with detectors:from=MODEL.");
        }
        if (!lacking.isEmpty()) {
            reporter.warn(fault + " Nothing is learned from their frames; detectors:table=FILE can add them.");
        }
    }
}
