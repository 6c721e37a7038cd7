package dev.syrinx.plugins.g2p;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Envelope;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.WorkerThreads;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A joint-sequence model: an n-gram over pairs of a letter and its phones. There are two, of which one reads words from
 * their end, since an ending often decides how the vowels before it are said. Immutable.
 */
final class JointModel {
    static final Envelope ENVELOPE = new Envelope("SYRINXGP", "g2p model", "syrinx g2p train", 1);

    private static final int MOST_PATHS = 16;
    private static final double BEAM = 10;

    /** The share of the backward n-gram in a score. It is the better of the two, and so leads the search. */
    private static final double BACKWARD_WEIGHT = 0.6;

    private final List<String> phoneNames;
    private final Graphones graphones;
    private final Alphabet alphabet;
    private final GraphoneNgram forward;
    private final GraphoneNgram backward;

    /** Graphones for the last letters of a word. {@code rest} has those after the first. */
    private record Suffix(int graphone, @Nullable Suffix rest, int state, double logProbability) {}

    private JointModel(List<String> phoneNames, Graphones graphones, GraphoneNgram forward, GraphoneNgram backward) {
        this.phoneNames = phoneNames;
        this.graphones = graphones;
        this.forward = forward;
        this.backward = backward;
        alphabet = graphones.alphabet();
    }

    /** Learns from at least one sample. */
    static JointModel train(List<Sample> samples, List<String> phoneNames, WorkerThreads workers) {
        LetterAligner.Aligned aligned = LetterAligner.align(samples);
        List<int[]> texts =
                List.of(aligned.text(), IntArrays.reverse(aligned.text().clone()));
        GraphoneNgram[] ngrams = new GraphoneNgram[2];
        workers.forEach(
                2,
                i -> ngrams[i] =
                        KneserNey.estimate(texts.get(i), aligned.graphones().size()));
        return new JointModel(phoneNames, aligned.graphones(), ngrams[0], ngrams[1]);
    }

    static JointModel read(Path file) {
        BinaryReader in = ENVELOPE.read(file).body();
        return new JointModel(
                in.readList(in::readString), Graphones.read(in), GraphoneNgram.read(in), GraphoneNgram.read(in));
    }

    void write(OutputFile file) {
        BinaryWriter body = new BinaryWriter();
        body.writeList(phoneNames, body::writeString);
        graphones.write(body);
        forward.write(body);
        backward.write(body);
        file.write(out -> ENVELOPE.write(ENVELOPE.latestVersion(), body.toBytes(), out));
    }

    /** The likeliest pronunciations, none of them empty. There are none if the word has an unknown letter. */
    List<Guess> pronounce(String word, int most) {
        List<Alphabet.Letter> letters = alphabet.spell(word);
        List<Suffix> paths = List.of(new Suffix(Graphones.EDGE, null, GraphoneNgram.START, 0));
        for (int i = letters.size() - 1; i >= 0; i--) {
            paths = extend(paths, letters.get(i), Math.max(MOST_PATHS, most));
        }
        List<int[]> said = paths.stream()
                .map(path -> graphonesOf(path, letters.size()))
                .filter(path -> Arrays.stream(path).anyMatch(g -> graphones.phones(g).length > 0))
                .toList();
        double[] scores = said.stream()
                .mapToDouble(path -> (1 - BACKWARD_WEIGHT) * forward.logProbability(path)
                        + BACKWARD_WEIGHT * backward.logProbability(IntArrays.reverse(path.clone())))
                .toArray();
        double best = Arrays.stream(scores).max().orElse(0);
        return Guess.best(
                IntStream.range(0, scores.length)
                        .mapToObj(i -> new Guess(phonesOf(said.get(i)), Math.exp(scores[i] - best)))
                        .toList(),
                most);
    }

    /**
     * One step of a beam search. Paths in the same state are not merged, since the other n-gram may tell them apart.
     */
    private List<Suffix> extend(List<Suffix> paths, Alphabet.Letter letter, int most) {
        int first = graphones.firstOf(letter.codePoint());
        int end = graphones.firstOf(letter.codePoint() + 1);
        double[] scores = new double[end - first];
        int[] states = new int[end - first];
        List<Suffix> longer = new ArrayList<>();
        double threshold = Double.NEGATIVE_INFINITY;
        for (Suffix path : paths) {
            backward.step(path.state, first, end, scores, states);
            for (int i = 0; i < scores.length; i++) {
                double score = path.logProbability + scores[i];
                if (score > threshold
                        && !(letter.sounded() && scores.length > 1 && graphones.phones(first + i).length == 0)) {
                    longer.add(new Suffix(first + i, path, states[i], score));
                    threshold = Math.max(threshold, score - BEAM);
                }
            }
        }
        longer.sort((a, b) -> Double.compare(b.logProbability, a.logProbability));
        return longer.subList(0, Math.min(most, longer.size()));
    }

    private static int[] graphonesOf(Suffix path, int length) {
        int[] all = new int[length];
        Suffix rest = path;
        for (int i = 0; i < length; i++) {
            all[i] = rest.graphone;
            rest = Objects.requireNonNull(rest.rest);
        }
        return all;
    }

    private List<String> phonesOf(int[] path) {
        List<String> phones = new ArrayList<>();
        for (int graphone : path) {
            for (int phone : graphones.phones(graphone)) {
                phones.add(phoneNames.get(phone));
            }
        }
        return phones;
    }
}
