package dev.syrinx.plugins.detectors;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Applies a bank of detectors. With {@code keepsInput}, each frame's input is appended to the detectors' outputs. */
record Detection(DetectorBank bank, Output output, boolean keepsInput, Kernels kernels)
        implements Processor.Naming, Processor.Local {
    /** What is given for each feature. */
    enum Output {
        POSTERIORS,
        LOG_ODDS
    }

    @Override
    public List<String> componentNames() {
        return Stream.concat(
                        bank.detectors().stream().map(Detector::feature),
                        IntStream.rangeClosed(1, keptInputs()).mapToObj(d -> "input " + d))
                .toList();
    }

    @Override
    public int reach() {
        return 0;
    }

    @Override
    public Features apply(Features features, Speaker speaker) {
        List<Detector> detectors = bank.detectors();
        int inputs = features.dimension();
        int width = detectors.size() + keptInputs();
        float[] values = new float[Math.multiplyExact(features.frames(), width)];
        float[] left = new float[Batch.FRAMES * inputs / 2];
        float[] right = new float[left.length];
        Detector.Workspace workspace = detectors.get(0).workspace();
        for (int first = 0; first < features.frames(); first += Batch.FRAMES) {
            int frames = Math.min(Batch.FRAMES, features.frames() - first);
            for (int t = first; t < first + frames; t++) {
                bank.standardiser().split(features.values(), t * inputs, left, right, t - first);
                System.arraycopy(features.values(), t * inputs, values, t * width + detectors.size(), keptInputs());
            }
            for (int d = 0; d < detectors.size(); d++) {
                float[] logOdds = detectors.get(d).logOdds(left, right, frames, workspace, kernels);
                for (int t = 0; t < frames; t++) {
                    values[(first + t) * width + d] =
                            output == Output.LOG_ODDS ? logOdds[t] : Perceptron.probability(logOdds[t]);
                }
            }
        }
        return new Features(values, width, features.timeline());
    }

    private int keptInputs() {
        return keepsInput ? bank.standardiser().dimension() : 0;
    }
}
