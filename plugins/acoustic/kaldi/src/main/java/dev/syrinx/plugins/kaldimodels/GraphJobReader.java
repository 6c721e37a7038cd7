package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.JobReader;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.job.Job;
import org.pf4j.Extension;

/** Reads a {@link GraphDecodeJob} on a worker. */
@Extension
public final class GraphJobReader implements JobReader {
    @Override
    public String name() {
        return GraphDecodeJob.READER;
    }

    @Override
    public String summary() {
        return "Decoding with Kaldi's and Vosk's models.";
    }

    @Override
    public Job<?> read(BinaryReader in, Engine engine) {
        return GraphDecodeJob.read(in, engine);
    }
}
