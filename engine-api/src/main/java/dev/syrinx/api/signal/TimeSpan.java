package dev.syrinx.api.signal;

/** A stretch of time, from its start up to but excluding its end. The end may be infinite. */
public record TimeSpan(double startSeconds, double endSeconds) {
    /** The whole of a recording, however long. */
    public static final TimeSpan ALL = new TimeSpan(0, Double.POSITIVE_INFINITY);

    public TimeSpan {
        if (!(startSeconds <= endSeconds)) {
            throw new IllegalArgumentException("A span cannot run from " + startSeconds + " to " + endSeconds);
        }
    }

    public double seconds() {
        return endSeconds - startSeconds;
    }
}
