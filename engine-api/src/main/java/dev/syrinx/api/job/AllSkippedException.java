package dev.syrinx.api.job;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.report.SyrinxException;
import java.util.List;

/** Every utterance was skipped. A job catches this for one partition, since the others may have results. */
public final class AllSkippedException extends SyrinxException {
    private static final long serialVersionUID = 1L;

    private final transient List<Skipped> skipped;

    AllSkippedException(String message, List<Skipped> skipped) {
        super(message);
        this.skipped = skipped;
    }

    /** The utterances with their reasons, in order of id. */
    public List<Skipped> skipped() {
        return skipped;
    }
}
