package dev.syrinx.plugins.network;

/**
 * Some values of one node, as part of another's frame.
 *
 * @param shift how many frames later the source is read; negative for the past
 * @param from the first value taken from the source
 * @param to where that value goes
 */
public record Piece(int source, int shift, int from, int to, int width, float scale) {
    /** All of a node's frame, as it is. */
    public static Piece whole(int source, int dimension) {
        return new Piece(source, 0, 0, 0, dimension, 1);
    }

    /** The same values, read so many frames later and put so many places on. */
    public Piece moved(int frames, int places) {
        return new Piece(source, shift + frames, from, to + places, width, scale);
    }

    /** The same values, multiplied by a factor. */
    public Piece scaled(float factor) {
        return new Piece(source, shift, from, to, width, scale * factor);
    }

    /** Whether the other piece goes on where this one ends, in both frames. */
    boolean isContinuedBy(Piece next) {
        return next.source == source
                && next.shift == shift
                && next.scale == scale
                && next.from == from + width
                && next.to == to + width;
    }

    /** Whether it is the first so many values of its source, as they are and where they are. */
    boolean isWhole(int dimension) {
        return shift == 0 && from == 0 && to == 0 && width == dimension && scale == 1;
    }
}
