package dev.syrinx.core.run.cluster;

/** Bytes that only their owner can read. Nobody changes the array. */
final class Packed {
    private final byte[] bytes;

    Packed(byte[] bytes) {
        this.bytes = bytes;
    }

    byte[] bytes() {
        return bytes;
    }
}
