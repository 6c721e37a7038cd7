package dev.syrinx.plugins.kaldi.io;

import java.util.Arrays;

/** Reads Kaldi's vectors and matrices. Memory grows with what the file holds, and not with the size that it claims. */
record MatrixReader(KaldiInput in) {
    private static final int MOST_VALUES = Integer.MAX_VALUE - 8;

    /** The largest side whose square is within {@link #MOST_VALUES}. */
    private static final int LONGEST_SIDE = 46_340;

    /** The bytes that stand for a compressed column's least value, quartiles and greatest value. */
    private static final int[] KNOTS = {0, 64, 192, 255};

    float[] vector() {
        if (!in.isBinary()) {
            return text("a vector", false).values();
        }
        String kind = in.token();
        if (!kind.equals("FV") && !kind.equals("DV")) {
            throw in.unexpected(kind, "a vector");
        }
        return numbers(kind, in.readCount(MOST_VALUES));
    }

    Matrix matrix() {
        if (!in.isBinary()) {
            return text("a matrix", true);
        }
        String kind = in.token();
        return switch (kind) {
            case "FM", "DM" -> {
                int rows = in.readCount(MOST_VALUES);
                int columns = columns(rows, in.readLong());
                yield new Matrix(rows, columns, numbers(kind, rows * columns));
            }
            case "CM", "CM2", "CM3" -> compressed(kind);
            default -> throw in.unexpected(kind, "a matrix");
        };
    }

    /** The file has the lower triangle, row after row. */
    Matrix symmetric() {
        float[] triangle;
        if (in.isBinary()) {
            String kind = in.token();
            if (!kind.equals("FP") && !kind.equals("DP")) {
                throw in.unexpected(kind, "a symmetric matrix");
            }
            int rows = in.readCount(LONGEST_SIDE);
            triangle = numbers(kind, rows * (rows + 1) / 2);
        } else {
            triangle = text("a symmetric matrix", false).values();
        }
        int side = (int) Math.sqrt(2.0 * triangle.length);
        if (side > LONGEST_SIDE || side * (side + 1) / 2 != triangle.length) {
            throw in.bytes().fault("has " + triangle.length + " numbers where the triangle of a matrix belongs");
        }
        float[] values = new float[side * side];
        for (int row = 0, at = 0; row < side; row++) {
            for (int column = 0; column <= row; column++, at++) {
                values[row * side + column] = triangle[at];
                values[column * side + row] = triangle[at];
            }
        }
        return new Matrix(side, side, values);
    }

    private float[] numbers(String kind, int count) {
        return in.bytes().readReals(count, kind.charAt(0) == 'D');
    }

    /** Checks a number of columns. An empty matrix may claim no rows or columns, since others allocate by them. */
    private int columns(int rows, long columns) {
        if ((rows == 0) != (columns == 0)) {
            throw in.bytes().fault("has a matrix of " + rows + " by " + columns);
        }
        return in.bytes().within(columns, MOST_VALUES / Math.max(rows, 1));
    }

    /**
     * CM2 and CM3 have a level of 16 or 8 bits for each value. CM has four 16-bit levels for each column and then,
     * column after column, bytes that are linear between those.
     */
    private Matrix compressed(String kind) {
        ByteInput bytes = in.bytes();
        float least = bytes.readFloat();
        float range = bytes.readFloat();
        int rows = bytes.within(bytes.readInt(), MOST_VALUES / KNOTS.length);
        int columns = bytes.within(columns(rows, bytes.readInt()), MOST_VALUES / KNOTS.length);
        if (!kind.equals("CM")) {
            return new Matrix(rows, columns, levels(rows * columns, kind.equals("CM2"), least, range));
        }
        float[] quantiles = levels(columns * KNOTS.length, true, least, range);
        float[] codes = levels(rows * columns, false, 0, 255);
        float[] values = new float[codes.length];
        for (int i = 0; i < codes.length; i++) {
            int piece = codes[i] <= KNOTS[1] ? 0 : codes[i] <= KNOTS[2] ? 1 : 2;
            int below = i / rows * KNOTS.length + piece;
            float share = (codes[i] - KNOTS[piece]) / (KNOTS[piece + 1] - KNOTS[piece]);
            values[i % rows * columns + i / rows] =
                    quantiles[below] + share * (quantiles[below + 1] - quantiles[below]);
        }
        return new Matrix(rows, columns, values);
    }

    private float[] levels(int count, boolean wide, float least, float range) {
        float step = range / (wide ? 0xffff : 0xff);
        float[] values = new float[0];
        for (int i = 0; i < count; i++) {
            values = withRoom(values, i);
            int low = Byte.toUnsignedInt(in.bytes().readByte());
            values[i] =
                    least + step * (wide ? low | Byte.toUnsignedInt(in.bytes().readByte()) << 8 : low);
        }
        return Arrays.copyOf(values, count);
    }

    /** Numbers in brackets, where a row ends with its line or a semicolon. */
    private Matrix text(String what, boolean evenRows) {
        ByteInput bytes = in.bytes();
        if (in.peek() != '[') {
            throw in.unexpected(in.token(), what);
        }
        bytes.readByte();
        float[] values = new float[0];
        int count = 0;
        int rows = 0;
        int columns = 0;
        for (int last = 0; last != ']'; ) {
            if (!endsNumber(bytes.peek())) {
                values = withRoom(values, count);
                values[count++] = number();
                continue;
            }
            last = bytes.readByte();
            if (evenRows && (last == '\n' || last == ';' || last == ']') && count > rows * columns) {
                if (rows > 0 && count != (rows + 1) * columns) {
                    throw bytes.fault("has a row of " + (count - rows * columns) + " numbers after rows of " + columns);
                }
                columns = count / ++rows;
            }
        }
        return new Matrix(rows, columns, Arrays.copyOf(values, count));
    }

    private float number() {
        StringBuilder digits = new StringBuilder();
        while (!endsNumber(in.bytes().peek())) {
            byte next = in.bytes().readByte();
            if (next < ' ' || digits.length() == ByteInput.LONGEST_TEXT) {
                throw in.bytes().fault("has other bytes where a number belongs");
            }
            digits.append((char) next);
        }
        return (float) in.real(digits.toString());
    }

    private static boolean endsNumber(int character) {
        return ByteInput.isSpace(character) || character == ']' || character == ';';
    }

    private static float[] withRoom(float[] values, int index) {
        return index < values.length ? values : Arrays.copyOf(values, (int) Math.min(MOST_VALUES, 2L * index + 256));
    }
}
