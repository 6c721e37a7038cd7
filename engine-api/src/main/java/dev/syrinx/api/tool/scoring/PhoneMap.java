package dev.syrinx.api.tool.scoring;

import dev.syrinx.api.lexicon.Spelling;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Folds a corpus's phones into those that are modelled, and those into the classes that are scored. A phone that is not
 * listed stays. The keys of both maps are {@linkplain Spelling#fold folded}, so case does not matter.
 *
 * @param training from a phone of the corpus to a training phone
 * @param scoring from a training phone to its class
 */
public record PhoneMap(Map<String, String> training, Map<String, String> scoring) {
    /** What a phone maps to if it is left out. */
    public static final String DELETED = "";

    private static final Pattern PAUSE = Pattern.compile("(?i)sil|sp|pau|h#");

    public PhoneMap {
        training = Map.copyOf(training);
        scoring = Map.copyOf(scoring);
    }

    /** Folds the phones of a corpus, and drops those that are deleted. */
    public List<String> forTraining(List<String> phones) {
        return through(training, phones);
    }

    /** Takes the corpus's phones, or phones that are already folded for training. */
    public List<String> forScoring(List<String> phones) {
        return through(scoring, forTraining(phones));
    }

    /** The same without pauses, be they pauses for training or for scoring. */
    public List<String> spokenForScoring(List<String> phones) {
        return spoken(through(scoring, spoken(forTraining(phones))));
    }

    /** Decoders place pauses themselves and do not report them, so they are not counted. */
    public static List<String> spoken(List<String> phones) {
        return phones.stream().filter(phone -> !isPause(phone)).toList();
    }

    /** Whether this is one of the usual names of a pause. */
    public static boolean isPause(String phone) {
        return PAUSE.matcher(phone).matches();
    }

    private static List<String> through(Map<String, String> map, List<String> phones) {
        return phones.stream()
                .map(phone -> map.getOrDefault(Spelling.fold(phone), phone))
                .filter(phone -> !phone.equals(DELETED))
                .toList();
    }
}
