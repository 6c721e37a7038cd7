package dev.syrinx.api.format;

import dev.syrinx.api.corpus.IndexRange;
import dev.syrinx.api.signal.Features;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Features as a file holds them: values, and whatever it records about them. Unlike {@link Features} they need not have
 * times, and the values are not checked. Arrays are shared, and nobody may change them.
 */
public final class StoredFeatures {
    private final float[] values;
    private final int dimension;
    private final Optional<String> kind;
    private final OptionalDouble shiftSeconds;
    private final Optional<double[]> centres;

    /** Takes {@code values} frame after frame. */
    public StoredFeatures(float[] values, int dimension) {
        this(values, dimension, Optional.empty(), OptionalDouble.empty(), Optional.empty());
    }

    private StoredFeatures(
            float[] values,
            int dimension,
            Optional<String> kind,
            OptionalDouble shiftSeconds,
            Optional<double[]> centres) {
        if (dimension <= 0 || values.length % dimension != 0) {
            throw new IllegalArgumentException(values.length + " values are not frames of dimension " + dimension);
        }
        this.values = values;
        this.dimension = dimension;
        this.kind = kind;
        this.shiftSeconds = shiftSeconds;
        this.centres = centres;
    }

    public StoredFeatures withKind(String name) {
        return new StoredFeatures(values, dimension, Optional.of(name), shiftSeconds, centres);
    }

    public StoredFeatures withShift(double seconds) {
        return new StoredFeatures(values, dimension, kind, OptionalDouble.of(seconds), centres);
    }

    /** Takes the middle of each frame in seconds, rising from 0 or later. */
    public StoredFeatures withCentres(double[] seconds) {
        return new StoredFeatures(values, dimension, kind, shiftSeconds, Optional.of(seconds));
    }

    public float[] values() {
        return values;
    }

    public int dimension() {
        return dimension;
    }

    public int frames() {
        return values.length / dimension;
    }

    /** What the file says the values are, as in {@code MFCC_0_D_A}. */
    public Optional<String> kind() {
        return kind;
    }

    /** The time from one frame to the next. */
    public OptionalDouble shiftSeconds() {
        return shiftSeconds;
    }

    public Optional<double[]> centres() {
        return centres;
    }

    /** Those of the frames that are there, with times that count from the first of them. */
    public StoredFeatures onlyFrames(IndexRange range) {
        int count = range.countWithin(frames());
        if (count == frames()) {
            return this;
        }
        int first = count == 0 ? 0 : range.first();
        return new StoredFeatures(
                Arrays.copyOfRange(values, first * dimension, (first + count) * dimension),
                dimension,
                kind,
                shiftSeconds,
                centres.map(all -> Arrays.stream(all, first, first + count)
                        .map(centre -> centre - all[first] + all[0])
                        .toArray()));
    }

    /** Those of the components that are there, of which there must be one. A part is no longer of the whole's kind. */
    public StoredFeatures onlyComponents(IndexRange range) {
        int count = range.countWithin(dimension);
        if (count == dimension) {
            return this;
        }
        float[] kept = new float[frames() * count];
        for (int frame = 0; frame < frames(); frame++) {
            System.arraycopy(values, frame * dimension + range.first(), kept, frame * count, count);
        }
        return new StoredFeatures(kept, count, Optional.empty(), shiftSeconds, centres);
    }
}
