package dev.syrinx.plugins.kaldimodels.nnet3;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A component as the file has it: a type, and fields such as {@code <Dim> 40}. Fields are read by their form, whatever
 * the type. So the many that only training uses, and that differ between Kaldi's versions, need no code, and a
 * component that is not supported does no harm in an unused branch.
 */
final class Component {
    /** In a binary file, a list of whole numbers begins as a single number does. */
    private static final Set<String> LISTS =
            Set.of("<TimeOffsets>", "<RequiredTimeOffsets>", "<ColumnMap>", "<Sizes>", "<Context>");

    private static final String CONVOLUTION = "TimeHeightConvolutionComponent";
    private static final int MOST_FIELDS = 1000;

    /** Only damage makes a parameter whose square is no float. */
    private static final float LARGEST = 0x1p60f;

    private final String type;

    /** The first value of each field. */
    private final Map<String, Object> fields = new HashMap<>();

    /** A binary file does not say whether a number is whole, so it is read both ways. */
    private record Scalar(double whole, double real) {}

    private Component(String type) {
        this.type = type;
    }

    static Component read(KaldiInput in) {
        String opening = in.token();
        if (!opening.startsWith("<") || !opening.endsWith("Component>")) {
            throw in.unexpected(opening, "the type of a component");
        }
        Component component = new Component(opening.substring(1, opening.length() - 1));
        String closing = "</".concat(opening.substring(1));
        // Early versions of Kaldi closed some components with their opening token.
        for (String field = in.token(); !field.equals(closing) && !field.equals(opening); field = in.token()) {
            if (!field.startsWith("<") || !field.endsWith(">") || field.equals("<ComponentName>")) {
                throw in.unexpected(field, closing);
            }
            while (in.peek() != '<') {
                component.fields.putIfAbsent(field, component.value(field, in));
            }
            in.bytes().within(component.fields.size(), MOST_FIELDS);
        }
        return component;
    }

    private Object value(String field, KaldiInput in) {
        int first = in.peek();
        int second = in.bytes().peek(1);
        if (field.equals("<Offsets>") && type.equals(CONVOLUTION)) {
            return pairs(in);
        } else if (LISTS.contains(field) && first != 'F') {
            return in.readInts();
        } else if (first == '[' || ((first == 'F' || first == 'D' || first == 'C') && second == 'M')) {
            return in.readMatrix();
        } else if ((first == 'F' || first == 'D') && second == 'V') {
            float[] vector = in.readVector();
            return new Matrix(vector.length == 0 ? 0 : 1, vector.length, vector);
        } else if (first == 'T' || first == 'F') {
            return in.readBoolean();
        } else if (in.isBinary() && Math.abs((byte) first) == Integer.BYTES) {
            int bits = in.readInt();
            return new Scalar(bits, Float.intBitsToFloat(bits));
        }
        double number = in.readReal();
        return new Scalar(number, number);
    }

    /** Pairs of whole numbers, one after the other. Text has them as {@code [ -1,0 -1,1 ]}. */
    private static int[] pairs(KaldiInput in) {
        ByteInput bytes = in.bytes();
        if (in.isBinary()) {
            return bytes.readInts(2 * in.readCount(Integer.MAX_VALUE / 2));
        }
        IntStream.Builder numbers = IntStream.builder();
        for (String pair = in.expect("[").token(); !pair.equals("]"); pair = in.token()) {
            if (!pair.matches("-?\\d{1,9},-?\\d{1,9}")) {
                throw in.unexpected(pair, "a pair of offsets");
            }
            int comma = pair.indexOf(',');
            numbers.add(Integer.parseInt(pair.substring(0, comma))).add(Integer.parseInt(pair.substring(comma + 1)));
        }
        return numbers.build().toArray();
    }

    String type() {
        return type;
    }

    boolean has(String field) {
        return fields.containsKey(field);
    }

    /** Where fields are optional, a damaged name must not pass for an absent field. */
    void allowOnly(String... known) {
        for (String field : fields.keySet()) {
            if (!Set.of(known).contains(field)) {
                throw new IllegalArgumentException(field + " is no field of a " + type);
            }
        }
    }

    /** A whole number above zero. */
    int size(String field) {
        double size = get(field, Scalar.class).whole();
        if (size < 1 || size != (int) size) {
            throw new IllegalArgumentException(field + " is no size");
        }
        return (int) size;
    }

    float real(String field) {
        return possible(field, new float[] {(float) get(field, Scalar.class).real()})[0];
    }

    boolean isTrue(String field) {
        return has(field) && get(field, Boolean.class);
    }

    int[] integers(String field) {
        if (fields.get(field) instanceof int[] list) {
            return list;
        }
        // Early versions of Kaldi wrote a permutation as floats.
        float[] vector = vector(field);
        return IntStream.range(0, vector.length).map(i -> Math.round(vector[i])).toArray();
    }

    float[] vector(String field) {
        return matrix(field).values();
    }

    Matrix matrix(String field) {
        Matrix matrix = get(field, Matrix.class);
        possible(field, matrix.values());
        return matrix;
    }

    private static float[] possible(String field, float[] values) {
        for (float value : values) {
            if (!(value < LARGEST && value > -LARGEST)) {
                throw new IllegalArgumentException(field + " has an impossible value, " + value);
            }
        }
        return values;
    }

    private <T> T get(String field, Class<T> form) {
        Object value = fields.get(field);
        if (!form.isInstance(value)) {
            throw new IllegalArgumentException(
                    field + (value == null ? " is missing" : " has the wrong kind of value"));
        }
        return form.cast(value);
    }
}
