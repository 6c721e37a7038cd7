package dev.syrinx.api.report;

/** A failure that would recur for every utterance, so it stops the whole run rather than skip one. */
public class FatalException extends SyrinxException {
    private static final long serialVersionUID = 1L;

    public FatalException(String message) {
        super(message);
    }
}
