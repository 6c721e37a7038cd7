package dev.syrinx.plugins.kaldi.io;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.List;

/** The file that a chain model leaves beside itself, with the number of frames in each of its own. */
public final class SubsamplingFactor {
    public static final String FILE = "frame_subsampling_factor";

    private SubsamplingFactor() {}

    public static int read(Path file) {
        List<String> lines = TextReader.firstLines(file);
        if (lines.size() != 1 || !lines.get(0).matches("[1-9]\\d?")) {
            throw new SyrinxException(file + " must hold one small whole number, such as 3. Correct it.");
        }
        return Integer.parseInt(lines.get(0));
    }
}
