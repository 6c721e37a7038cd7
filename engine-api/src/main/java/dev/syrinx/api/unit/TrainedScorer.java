package dev.syrinx.api.unit;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The scorer of a model's states: an extension's name and options, and the bytes that it learned. Immutable. */
public final class TrainedScorer {
    /** The model's Gaussian mixtures, which need nothing more. */
    public static final TrainedScorer MIXTURES = new TrainedScorer(Spec.named("gmm"), new byte[0]);

    private final Spec spec;
    private final byte[] learned;

    /** Copies the bytes. {@code spec} names a {@code ScorerExtension}. */
    public TrainedScorer(Spec spec, byte[] learned) {
        this.spec = spec;
        this.learned = learned.clone();
    }

    /** Reads what {@link #write} wrote. */
    public static TrainedScorer read(BinaryReader in) {
        return new TrainedScorer(Spec.parse(in.readString()), in.readBytes());
    }

    /** Writes the spec and the learned bytes. */
    public void write(BinaryWriter out) {
        out.writeString(spec.toString()).writeBytes(learned);
    }

    /** The name and options of the extension. */
    public Spec spec() {
        return spec;
    }

    /** The same learned bytes under other options. */
    public TrainedScorer withSpec(Spec other) {
        return new TrainedScorer(other, learned);
    }

    /** A new reader of what it learned, such as the weights of a network. */
    public BinaryReader learned() {
        return new BinaryReader(learned);
    }

    /** Whether this is {@link #MIXTURES}. */
    public boolean isMixtures() {
        return spec.equals(MIXTURES.spec);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrainedScorer scorer
                && spec.equals(scorer.spec)
                && Arrays.equals(learned, scorer.learned);
    }

    @Override
    public int hashCode() {
        return 31 * spec.hashCode() + Arrays.hashCode(learned);
    }
}
