package dev.syrinx.plugins.g2p;

import dev.syrinx.api.job.WorkerThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds out whether a lexicon's spelling tells its phones, by guessing words that were held out of a small model. */
final class CrossValidation {
    /** With fewer words, the test itself would be luck. */
    private static final int LEAST_WORDS = 30;

    private static final int FOLDS = 5;
    private static final int WORDS_TESTED = 150;
    private static final int USES_OF_A_LETTER = 100;

    /** English passes from a few hundred words on. Whole-word units and discovered units are far above it. */
    private static final double MOST_PHONE_ERRORS = 0.3;

    /**
     * The words of a small lexicon tend to be related, as "six", "sixty" and "sixteen" are, which flatters the test. So
     * it has to be nearly regular.
     */
    private static final int SMALL = 250;

    private static final double MOST_PHONE_ERRORS_IF_SMALL = 0.1;

    private CrossValidation() {}

    static boolean isLearnable(List<Sample> samples, List<String> phoneNames) {
        Map<String, List<Sample>> byWord = Sample.covering(samples, USES_OF_A_LETTER).stream()
                .collect(Collectors.groupingBy(Sample::word, LinkedHashMap::new, Collectors.toList()));
        List<List<Sample>> words = List.copyOf(byWord.values());
        if (words.size() < LEAST_WORDS) {
            return false;
        }
        int tested = 0;
        int errors = 0;
        int phones = 0;
        for (int fold = 0; fold < FOLDS && tested < WORDS_TESTED; fold++) {
            List<Sample> training = new ArrayList<>();
            List<Sample> test = new ArrayList<>();
            for (int i = 0; i < words.size(); i++) {
                if (i % FOLDS == fold && tested < WORDS_TESTED) {
                    test.add(words.get(i).get(0));
                    tested++;
                } else {
                    training.addAll(words.get(i));
                }
            }
            JointModel model = JointModel.train(training, phoneNames, new WorkerThreads(1));
            for (Sample sample : test) {
                List<String> right =
                        Arrays.stream(sample.phones()).mapToObj(phoneNames::get).toList();
                List<Guess> guesses = model.pronounce(sample.word(), 1);
                errors += editDistance(
                        right, guesses.isEmpty() ? List.of() : guesses.get(0).phones());
                phones += right.size();
            }
        }
        return errors <= (words.size() < SMALL ? MOST_PHONE_ERRORS_IF_SMALL : MOST_PHONE_ERRORS) * phones;
    }

    private static int editDistance(List<String> a, List<String> b) {
        int[] row = IntStream.rangeClosed(0, b.size()).toArray();
        for (String phone : a) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int substitution = diagonal + (phone.equals(b.get(j - 1)) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.size()];
    }
}
