package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.core.acoustic.gmm.GmmScorer;
import dev.syrinx.core.base.kernel.GaussianKernels;
import dev.syrinx.core.features.mute.MuteScores;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Aligns up to a minute or so of a transcript that may be imperfect. It first takes the words as they stand, with ever
 * wider beams. If they fit only by force, it lets words be left out and lets pauses hold speech. Thread-safe.
 */
final class PassageAligner {
    /** For each dimension, as in {@link Aligner}. */
    private static final float FIRST_BEAM = 8;

    private static final float WIDE_BEAM = 30;

    private static final float LENIENT_BEAM = 20;

    /** For each dimension too. One wrong word stays below it, and is aligned as well as it can be. */
    private static final double MOST_SHORTFALL = 5;

    /** Shorter runs of words turn up by chance in speech that has nothing to do with them. */
    private static final int LEAST_RUN = 4;

    private static final int MOST_ATTEMPTS = 3;

    /** For each of a run of words that are not said. With the beam it bounds how many can be passed over at once. */
    private static final double UNSAID = Math.exp(-8);

    private final Model strict;

    /** The same, with pauses allowed everywhere, as a model with a short pause in every word may not have them. */
    private final Model pausing;

    private final Model lenient;
    private final Function<Features, StateScores> mixtures;
    private final AnySpeech anySpeech;

    private final Trust trust;
    private final int scale;
    private final BitSet silence = new BitSet();

    /** Takes all the words that will be asked for, in the lexicon's spelling where it has them. */
    PassageAligner(Model model, Set<String> words, Trust trust, GaussianKernels kernels) {
        this.trust = trust;
        mixtures = GmmScorer.of(model.mixtures(), kernels);
        anySpeech = new AnySpeech(model);
        scale = Aligner.scaleOf(model);

        model.units().graph(PhoneContext.SILENCE).states().forEach(silence::set);
        List<Lexicon.Entry> entries = new ArrayList<>(model.lexicon().entries().stream()
                .filter(entry -> words.contains(entry.word()))
                .toList());
        words.stream()
                .filter(word -> model.lexicon().vocabulary().find(word) == Vocabulary.ABSENT)
                .forEach(word -> entries.add(Lexicon.Entry.of(word, List.of(ForgivingUnits.UNKNOWN))));
        strict = variant(model, entries, model.pauses(), false);
        pausing = strict.withPauses(Pauses.EVEN);
        words.forEach(word -> entries.add(
                Lexicon.Entry.of(word, List.of(ForgivingUnits.UNSAID)).withProbability(UNSAID)));
        lenient = variant(model, entries, Pauses.EVEN, true);
    }

    private Model variant(Model model, List<Lexicon.Entry> entries, Pauses pauses, boolean openPauses) {
        PhoneSet phones = model.lexicon().phones();
        return new Model(
                model.frontEnd(),
                new Lexicon(entries, ForgivingUnits.extended(phones)),
                pauses,
                model.units()
                        .replacedBy(
                                new ForgivingUnits(model.units(), phones.size(), anySpeech.state(), openPauses)::graph),
                model.transitions(),
                model.mixtures(),
                model.history());
    }

    /**
     * The best path, which covers every frame.
     *
     * @param ends whether the words end with the frames, or may go on beyond them
     */
    List<Stay> align(List<String> words, Features features, boolean ends) {
        int[] ids = words.stream().mapToInt(strict.lexicon().vocabulary()::find).toArray();
        StateScores scores = MuteScores.over(anySpeech.beside(mixtures.apply(features)), features.timeline(), strict);
        return asTheyStand(search(ids, strict, scores, FIRST_BEAM), scores, features.timeline(), ends)
                .or(() -> asTheyStand(
                        search(ids, pausing, scores, trust == Trust.BLIND ? Float.POSITIVE_INFINITY : WIDE_BEAM),
                        scores,
                        features.timeline(),
                        ends))
                .orElseGet(() -> leniently(ids, scores, ends));
    }

    private Optional<List<Stay>> asTheyStand(Trellis trellis, StateScores scores, Timeline timeline, boolean ends) {
        return Optional.of(trellis)
                .filter(ends ? Trellis::reachesEnd : Trellis::survives)
                .map(ends ? BestPath::of : BestPath::unfinished)
                .filter(path ->
                        trust == Trust.BLIND || worstShortfall(path, scores, timeline) <= MOST_SHORTFALL * scale)
                .map(this::stays);
    }

    /**
     * A word that also turns up by chance later on may be drawn away from where it was said. So the frames of such
     * finds are closed to words, and the search is made again.
     */
    private List<Stay> leniently(int[] words, StateScores scores, boolean ends) {
        BitSet closed = new BitSet();
        List<Stay> best = List.of();
        for (int attempt = 0, known = -1; attempt < MOST_ATTEMPTS && closed.cardinality() > known; attempt++) {
            known = closed.cardinality();
            List<Stay> found = lenientPath(words, new Barred(scores, closed, anySpeech.state()), ends);
            List<Stay> sure = withoutChanceWords(found, Math.min(LEAST_RUN, words.length));
            IntStream.range(0, found.size())
                    .filter(index ->
                            found.get(index).inWord() && !sure.get(index).inWord())
                    .forEach(index -> closed.set(
                            found.get(index).startFrame(), found.get(index).endFrame()));
            best = best.isEmpty() || wordsIn(sure) > wordsIn(best) ? sure : best;
        }
        return best;
    }

    private static long wordsIn(List<Stay> stays) {
        return stays.stream()
                .filter(Stay::inWord)
                .mapToInt(Stay::word)
                .distinct()
                .count();
    }

    /** Scores in which no state is better than {@link AnySpeech} at some frames. */
    private record Barred(StateScores scores, BitSet closed, int anySpeech) implements StateScores {
        @Override
        public int frames() {
            return scores.frames();
        }

        @Override
        public float logLikelihood(int state, int frame) {
            float own = scores.logLikelihood(state, frame);
            return closed.get(frame) ? Math.min(own, scores.logLikelihood(anySpeech, frame)) : own;
        }
    }

    private List<Stay> lenientPath(int[] words, StateScores scores, boolean ends) {
        Trellis trellis = search(words, lenient, scores, LENIENT_BEAM);
        if (trust == Trust.BLIND || !trellis.survives()) {
            throw new SyrinxException("The audio ends before the transcript does, even with a wide beam.");
        }
        return stays(ends && trellis.reachesEnd() ? BestPath.of(trellis) : BestPath.unfinished(trellis));
    }

    /** A run is words in a row with only pauses between them. The one with which the audio begins needs no length. */
    private static List<Stay> withoutChanceWords(List<Stay> stays, int leastRun) {
        List<Stay> kept = new ArrayList<>();
        for (int first = 0, end; first < stays.size(); first = end) {
            int firstWord = Stay.PAUSE;
            int lastWord = Stay.PAUSE;
            for (end = first; end < stays.size() && stays.get(end).word() != Stay.UNTRANSCRIBED; end++) {
                int word = stays.get(end).word();
                if (lastWord >= 0 && word > lastWord + 1) {
                    break;
                }
                firstWord = firstWord < 0 ? word : firstWord;
                lastWord = Math.max(lastWord, word);
            }
            end = Math.max(end, first + 1);
            boolean sure = lastWord - firstWord + 1 >= leastRun || (first == 0 && firstWord == 0);
            stays.subList(first, end).forEach(stay -> kept.add(sure || !stay.inWord() ? stay : stay.untranscribed()));
        }
        return kept;
    }

    /**
     * By how much the path falls behind {@link AnySpeech}, or silence where all is mute, over the stretch where it does
     * so most.
     */
    private double worstShortfall(Alignment path, StateScores scores, Timeline timeline) {
        double shortfall = 0;
        double worst = 0;
        for (Alignment.Phone phone : path.phones()) {
            for (int frame = phone.startFrame(); frame < phone.endFrame(); frame++) {
                float own = scores.logLikelihood(phone.graph().state(path.node(frame)), frame);
                float rival =
                        scores.logLikelihood(timeline.isMute(frame) ? silence.nextSetBit(0) : anySpeech.state(), frame);
                shortfall = Math.max(0, shortfall + rival - own);
                worst = Math.max(worst, shortfall);
            }
        }
        return worst;
    }

    private Trellis search(int[] words, Model model, StateScores scores, float beam) {
        return new Trellis(
                TranscriptGraph.of(words, model), scores, Posteriors.Method.VITERBI, beam * scale, Corridor.OPEN);
    }

    private List<Stay> stays(Alignment alignment) {
        List<Stay> stays = new ArrayList<>();
        for (Alignment.Phone phone : alignment.phones()) {
            String name = strict.lexicon().phones().name(phone.context().phone());
            String shown = name.equals(ForgivingUnits.UNKNOWN) ? Spelling.UNKNOWN : name;
            int soundEnd = soundEnd(phone, alignment);
            for (int start = phone.startFrame(), end; start < phone.endFrame(); start = end) {
                int node = alignment.node(start);
                end = start + 1;
                while (end < phone.endFrame() && alignment.node(end) == node) {
                    end++;
                }
                int word = start < soundEnd ? phone.word() : Stay.PAUSE;
                boolean untranscribed = word == Stay.PAUSE && phone.graph().state(node) == anySpeech.state();
                stays.add(new Stay(
                        untranscribed ? Stay.UNTRANSCRIBED : word,
                        shown,
                        start == phone.startFrame(),
                        node,
                        start,
                        end));
            }
        }
        return stays;
    }

    /** A model may end the last phone of a word with a short pause, in states of silence. */
    private int soundEnd(Alignment.Phone phone, Alignment alignment) {
        int end = phone.endFrame();
        while (end > phone.startFrame() && silence.get(phone.graph().state(alignment.node(end - 1)))) {
            end--;
        }
        return end > phone.startFrame() ? end : phone.endFrame();
    }
}
