package dev.syrinx.core.run.cluster;

import java.util.function.Function;

/** Something to be done on every share. It is plain data, and each worker prepares it once. */
sealed interface Job {
    /** The result of a job that only writes files. */
    record Done() {}

    /**
     * A job whose results reach the driver one by one, in the order of the shares.
     *
     * @param <R> a record
     */
    sealed interface Listing<R> extends Job
            permits InventoryJob,
                    FetchJob,
                    AdaptJob,
                    DecodeJob,
                    AlignJob,
                    RescoreJob,
                    FeaturesJob,
                    DigestJob,
                    PhonesJob,
                    CombineJob,
                    CopyJob,
                    SpreadTuning.OutlineJob,
                    SpreadTuning.ProbeJob,
                    SpreadTuning.DecideJob,
                    JointAlignment.PartJob,
                    JointAlignment.JoinJob {
        Class<R> result();

        /** The function is called from many threads. */
        Function<HeldShare, R> prepare(Premises premises);
    }

    /** A job whose results the workers add up, so that the driver gets one. */
    sealed interface Summing extends Job permits PassJob, FrameJob {
        Summation<?> prepare(Premises premises);
    }
}
