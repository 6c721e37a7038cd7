package dev.syrinx.plugins.transforms;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Features;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.pf4j.Extension;

/** Multiplies each component by a weight (Nilsson and Ejnarsson 2002, equation 3.41). */
@Extension
public final class WeightStage implements FrontEndStage {
    private static final Option<String> BY = Option.text(
            "by", "Weights from the first component on, as in 0.2/0.5/1x10/0, where x repeats one. The rest get 1.");
    private static final Pattern RUN = Pattern.compile("(-?\\d*\\.?\\d+(?:[eE]-?\\d)?)(?:x([1-9]\\d{0,3}))?");

    @Override
    public String name() {
        return "weight";
    }

    @Override
    public String summary() {
        return "Multiplies each component by a weight.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BY);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        double[] weights = Arrays.stream(options.get(BY).strip().split("\\s*[/,]\\s*|\\s+", -1))
                .flatMapToDouble(WeightStage::run)
                .toArray();
        return Processor.Local.of(0, (features, speaker) -> weigh(features, weights));
    }

    private static DoubleStream run(String text) {
        Matcher run = RUN.matcher(text);
        if (!run.matches()) {
            throw new UsageException("'" + text + "' is not a weight. Write numbers with / between them,"
                    + " and x to repeat one, as in weight:by=0.2/0.5/1x10/0.");
        }
        double weight = Double.parseDouble(run.group(1));
        return DoubleStream.generate(() -> weight).limit(run.group(2) == null ? 1 : Integer.parseInt(run.group(2)));
    }

    private static Features weigh(Features features, double[] weights) {
        if (weights.length > features.dimension()) {
            throw new UsageException("'weight' has " + weights.length + " weights for features of "
                    + features.dimension() + " components. Give fewer.");
        }
        float[] values = features.values().clone();
        for (int start = 0; start < values.length; start += features.dimension()) {
            for (int d = 0; d < weights.length; d++) {
                values[start + d] *= (float) weights[d];
            }
        }
        return new Features(values, features.dimension(), features.timeline());
    }
}
