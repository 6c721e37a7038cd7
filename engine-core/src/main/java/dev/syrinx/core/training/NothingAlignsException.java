package dev.syrinx.core.training;

import dev.syrinx.api.report.SyrinxException;

/** A pass could use none of its utterances. That ends training, but only costs one speaker its adaptation. */
final class NothingAlignsException extends SyrinxException {
    private static final long serialVersionUID = 1;

    NothingAlignsException(SyrinxException reasons) {
        super(String.valueOf(reasons.getMessage()));
    }
}
