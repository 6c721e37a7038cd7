package dev.syrinx.plugins.tree;

import dev.syrinx.api.model.StateScores;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The acoustic scores of the current frame, and an estimate of how well each path will fit the next few: the score of
 * its best continuation through the {@link PhoneLoop}. Paths are pruned by their score plus that estimate, which drops
 * most wrong phones before they are entered. So the search runs {@link #HORIZON} frames behind the audio. Not
 * thread-safe.
 */
final class AcousticLookAhead {
    /**
     * A state that fits this frame worse than the best of its position will fit the next ones worse too. This share of
     * its log likelihood belongs to the estimate; the search adds it.
     */
    static final float PERSISTENCE = 0.5f;

    private static final int HORIZON = 5;

    /** What each further frame counts for, since the loop's guess gets worse with the distance. */
    private static final float DISCOUNT = 0.9f;

    /** Stands for the language model's cost of each new phone, which the loop lacks. */
    private static final float PHONE_PENALTY = 25;

    private static final float IMPOSSIBLE = Float.NEGATIVE_INFINITY;

    /** The frames that are kept: a power of two above the horizon. */
    private static final int RING = 8;

    private final PhoneLoop loop;
    private final int positions;
    private final float penalty;

    /** Rings of the latest frames, with a score for each state, and for each position. */
    private final float[][] stateScores;

    private final float[][] positionScores;

    /** The loop's states, and those outside it that a path has come to. */
    private int[] required;

    private final int[] allStates;
    private final float[] estimates;

    /** By position, the estimate for a path that enters it at the next frame. A last entry pads it. */
    private final float[] entering;

    private @Nullable StateScores block;
    private boolean isFinal;

    /** Counted from the start of the utterance: the block's first frame, the frames fetched, and the current frame. */
    private int blockStart;

    private int fetched;
    private int frame = -1;

    AcousticLookAhead(PhoneLoop loop, int states, double beamScale) {
        this.loop = loop;
        positions = loop.positions();
        penalty = (float) (PHONE_PENALTY * beamScale);
        stateScores = new float[RING][states];
        allStates = IntStream.range(0, states).toArray();
        required = loop.allStates();
        positionScores = new float[RING][positions];
        entering = new float[positions + 1];
        estimates = new float[loop.beforeAny() + 1];
    }

    /** Takes the next frames. Unless they are the last, they are read only until {@link #nextFrame} returns false. */
    void accept(StateScores next, boolean last) {
        block = next;
        blockStart = fetched;
        isFinal = last;
    }

    /** Moves on by a frame, unless the frames which that needs have not come yet. */
    boolean nextFrame() {
        int end = blockStart + Objects.requireNonNull(block).frames();
        while (fetched < end && fetched <= frame + 1 + HORIZON) {
            fetchFrame();
        }
        if (frame + 1 + (isFinal ? 0 : HORIZON) >= fetched) {
            return false;
        }
        frame++;
        estimate();
        return true;
    }

    boolean atLastFrame() {
        return isFinal && frame == fetched - 1;
    }

    /** The scores of the current frame, by state. Only those of {@linkplain #require required} states are valid. */
    float[] logLikelihoods() {
        return stateScores[frame % RING];
    }

    /** The estimates at the current frame, by the indices that {@link PhoneLoop} gives. */
    float[] estimates() {
        return estimates;
    }

    /** Scores a state from the current frame on. */
    void require(int state) {
        if (!loop.has(state)) {
            required = Arrays.copyOf(required, required.length + 1);
            required[required.length - 1] = state;
            for (int at = Math.max(frame, blockStart); isFinal && at < fetched; at++) {
                stateScores[at % RING][state] = Objects.requireNonNull(block).logLikelihood(state, at - blockStart);
            }
        }
    }

    private void fetchFrame() {
        float[] scores = stateScores[fetched % RING];
        // An earlier block may be gone when a path comes to a new state, so all its states are scored now.
        Objects.requireNonNull(block).copy(fetched - blockStart, isFinal ? required : allStates, scores);
        float[] bests = positionScores[fetched % RING];
        for (int position = 0; position < positions; position++) {
            float best = IMPOSSIBLE;
            for (int state : loop.states(position)) {
                best = scores[state] > best ? scores[state] : best;
            }
            bests[position] = best;
        }
        fetched++;
    }

    /** A backward Viterbi pass through the loop, from the horizon to the current frame. */
    private void estimate() {
        Arrays.fill(estimates, 0);
        Arrays.fill(entering, 0);
        for (int later = Math.min(frame + HORIZON, fetched - 1); later > frame; later--) {
            stepBack(positionScores[later % RING]);
        }
        System.arraycopy(entering, 0, estimates, positions, positions);
        float[] now = positionScores[frame % RING];
        for (int position = 0; position < positions; position++) {
            estimates[position] -= PERSISTENCE * now[position];
        }
    }

    private void stepBack(float[] later) {
        for (int position = 0; position < positions; position++) {
            entering[position] = DISCOUNT * (later[position] + estimates[position]);
        }
        float any = IMPOSSIBLE;
        for (int position : loop.entries) {
            any = entering[position] > any ? entering[position] : any;
        }
        estimates[loop.beforeAny()] = any;
        for (int position = 0; position < positions; position++) {
            float onward = loop.onwardWeights[position] + entering[position + 1];
            float leaving = loop.exitWeights[position] + (any - penalty);
            estimates[position] = Math.max(entering[position], Math.max(onward, leaving));
        }
    }
}
