package dev.syrinx.plugins.ngram.storage;

/**
 * An array of 32-bit values, on the heap or mapped from a file. A <em>pair</em> {@code i} is the 64 bits at {@code 2i}
 * and {@code 2i + 1}, low half first. Threads may share one that is no longer written.
 */
public final class Ints {
    /** Empty if the values are mapped, so that its bounds check also chooses between the two. */
    private final int[] heap;

    private final Mapping mapping;

    /** Keeps the array. */
    public Ints(int[] values) {
        heap = values;
        mapping = Mapping.EMPTY;
    }

    Ints(Mapping mapping) {
        heap = new int[0];
        this.mapping = mapping;
    }

    public int length() {
        return heap.length + mapping.length();
    }

    public int get(int index) {
        return index < heap.length ? heap[index] : mapping.get(index);
    }

    public void set(int index, int value) {
        if (index < heap.length) {
            heap[index] = value;
        } else {
            mapping.set(index, value);
        }
    }

    public void add(int index, int increment) {
        set(index, get(index) + increment);
    }

    public float getFloat(int index) {
        return Float.intBitsToFloat(get(index));
    }

    public void setFloat(int index, float value) {
        set(index, Float.floatToRawIntBits(value));
    }

    public long getPair(int pair) {
        int low = 2 * pair;
        return low + 1 < heap.length ? join(heap[low], heap[low + 1]) : getMappedPair(low);
    }

    private long getMappedPair(int low) {
        return join(mapping.get(low), mapping.get(low + 1));
    }

    private static long join(int low, int high) {
        return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
    }

    public void setPair(int pair, long value) {
        set(2 * pair, (int) value);
        set(2 * pair + 1, (int) (value >>> Integer.SIZE));
    }

    public double getDouble(int pair) {
        return Double.longBitsToDouble(getPair(pair));
    }

    public void setDouble(int pair, double value) {
        setPair(pair, Double.doubleToRawLongBits(value));
    }

    /** Reads every block, and tells whether all match their checksums. */
    public boolean isSound() {
        return mapping.isSound();
    }
}
