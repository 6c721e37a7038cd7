package dev.syrinx.plugins.network;

import dev.syrinx.api.kernel.Kernels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Sums pieces of other nodes. */
final class SpliceStep implements Step {
    private final Piece[] pieces;

    /** Whether each piece can be copied, since it is unscaled and the first in its place. */
    private final boolean[] copied;

    private final boolean needsZeros;
    private final Kernels kernels;

    SpliceStep(Layer splice, Kernels kernels) {
        this.kernels = kernels;
        pieces = splice.pieces().toArray(new Piece[0]);
        copied = new boolean[pieces.length];
        BitSet written = new BitSet();
        int copiedValues = 0;
        for (int i = 0; i < pieces.length; i++) {
            Piece piece = pieces[i];
            copied[i] = claim(written, piece) && piece.scale() == 1;
            copiedValues += copied[i] ? piece.width() : 0;
        }
        needsZeros = copiedValues < splice.dimension();
    }

    /** Marks a piece's place as written, and returns whether all of it was free. */
    static boolean claim(BitSet written, Piece piece) {
        int taken = written.nextSetBit(piece.to());
        written.set(piece.to(), piece.to() + piece.width());
        return taken < 0 || taken >= piece.to() + piece.width();
    }

    @Override
    public List<Piece> pieces() {
        return List.of(pieces);
    }

    @Override
    public void run(Frames[] nodes, Frames out) {
        if (needsZeros) {
            Arrays.fill(out.values, out.offset(out.start), out.offset(out.end), 0);
        }
        for (int i = 0; i < pieces.length; i++) {
            put(pieces[i], copied[i], nodes[pieces[i].source()], out, kernels);
        }
    }

    /** Copies or adds a piece to each new row. */
    static void put(Piece piece, boolean copy, Frames in, Frames out, Kernels kernels) {
        int end = out.offset(out.end);
        for (int row = out.start; row < out.start + out.schedule.rowsPerOutput(); row++) {
            int from = in.offset(piece, out, row);
            for (int to = out.offset(row) + piece.to(); to < end; to += out.periodStride(), from += in.periodStride()) {
                if (copy) {
                    System.arraycopy(in.values, from, out.values, to, piece.width());
                } else {
                    kernels.addScaled(out.values, to, piece.scale(), in.values, from, piece.width());
                }
            }
        }
    }
}
