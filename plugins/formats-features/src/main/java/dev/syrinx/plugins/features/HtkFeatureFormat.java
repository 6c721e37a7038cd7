package dev.syrinx.plugins.features;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.format.FeatureFormat;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.pf4j.Extension;

/** HTK's parameter file: big-endian, uncompressed, and without a checksum. */
@Extension
public final class HtkFeatureFormat implements FeatureFormat {
    private static final Option<String> KIND = Option.text(
                    "kind", "The parameter kind in the header, such as MFCC_0_D_A. It does not reorder the values.")
            .byDefault("USER");

    private static final int HEADER_BYTES = 12;
    private static final int MAX_DIMENSION = Short.MAX_VALUE / Float.BYTES;
    private static final double TICKS_PER_SECOND = 1e7;
    /** Stands in where there are too few frames to have a period. */
    private static final double USUAL_PERIOD_SECONDS = 0.01;

    @Override
    public String name() {
        return "htk";
    }

    @Override
    public String summary() {
        return "An HTK parameter file. Its period is the mean spacing of the frames.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(KIND);
    }

    @Override
    public String fileExtension() {
        return "htk";
    }

    /** There is no magic, but the period is a fraction of a second and a frame is a whole number of floats. */
    @Override
    public boolean recognises(byte[] head) {
        ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(head, HEADER_BYTES));
        int period = header.getInt(Integer.BYTES);
        int frameBytes = header.getShort(2 * Integer.BYTES);
        return period > 0 && period <= TICKS_PER_SECOND && frameBytes > 0 && frameBytes % Float.BYTES == 0;
    }

    @Override
    public void write(Options options, Features features, OutputStream out) throws IOException {
        if (features.dimension() > MAX_DIMENSION) {
            throw new UsageException("An HTK file holds at most " + MAX_DIMENSION + " values in a frame, and these"
                    + " features have " + features.dimension() + ". Choose the format npy.");
        }
        out.write(ByteBuffer.allocate(HEADER_BYTES)
                .putInt(features.frames())
                .putInt((int) Math.rint(periodSeconds(features.timeline()) * TICKS_PER_SECOND))
                .putShort((short) (features.dimension() * Float.BYTES))
                .putShort((short) HtkParameterKind.code(options.get(KIND)))
                .array());
        RawFrames.write(features, ByteOrder.BIG_ENDIAN, out);
    }

    private static double periodSeconds(Timeline timeline) {
        int last = timeline.frames() - 1;
        return last < 1 ? USUAL_PERIOD_SECONDS : (timeline.centreSeconds(last) - timeline.centreSeconds(0)) / last;
    }
}
