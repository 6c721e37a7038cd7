package dev.syrinx.api.job;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of the parts into which separate commands divide a job. Each works out its own part, and all agree.
 *
 * @param number from 1
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

    /** What an utterance counts for if its corpus gives no times. */
    private static final double USUAL_SECONDS = 10;

    public Shard {
        if (number < 1 || number > count) {
            throw new UsageException("There is no shard " + number + "/" + count + ". Shards are counted from 1 to N.");
        }
    }

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher parts = WRITTEN.matcher(text.strip());
        if (!parts.matches()) {
            throw new UsageException("'" + text + "' is not a shard. Write I/N, as in 2/8 for the second of eight.");
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    /** Whether this is the only shard. */
    public boolean isWhole() {
        return count == 1;
    }

    /** This shard's run of the items, which all count alike. */
    public <T> List<T> of(List<T> items) {
        return Partitioning.of(items, item -> 1, count).get(number - 1);
    }

    /** Only the corpus's lists count. If the audio did, a file that one shard failed to open would shift its part. */
    public Corpus of(Corpus corpus) {
        ToDoubleFunction<Utterance> seconds = utterance ->
                Double.isFinite(utterance.span().seconds()) ? utterance.span().seconds() : USUAL_SECONDS;
        return new Corpus(
                Partitioning.bySpeaker(corpus, seconds, count).get(number - 1).utterances(),
                number == 1 ? corpus.withoutAudio() : List.of());
    }

    /** Keeps the files of shards apart and in order: {@code .02-of-16}, or nothing for the whole. */
    public String suffix() {
        return isWhole() ? "" : "." + "0".repeat(digits(count) - digits(number)) + number + "-of-" + count;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }

    private static int digits(int value) {
        return Integer.toString(value).length();
    }
}
