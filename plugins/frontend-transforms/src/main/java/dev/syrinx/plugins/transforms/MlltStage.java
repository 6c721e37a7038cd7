package dev.syrinx.plugins.transforms;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.numerics.AffineMap;
import dev.syrinx.plugins.numerics.Matrix;
import dev.syrinx.plugins.numerics.Scatter;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pf4j.Extension;

/** The maximum likelihood linear transform: one semi-tied covariance for all states. */
@Extension
public final class MlltStage implements FrontEndStage {
    /** Each class has a matrix of its own. */
    private static final int MAX_INPUTS = 128;

    @Override
    public String name() {
        return "mllt";
    }

    @Override
    public String summary() {
        return "Turns the features so that diagonal Gaussians fit each state as well as they can.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(StateClasses.UNITS);
    }

    @Override
    public Fitting fitting(Options options) {
        return Fitting.REQUIRED;
    }

    @Override
    public void fit(Options options, FittingData data, BinaryWriter learned, Services services) {
        int dimension = Projection.inputs(data);
        if (dimension > MAX_INPUTS) {
            throw new UsageException("'mllt' is given " + dimension + " dimensions, and its limit is " + MAX_INPUTS
                    + ". Put lda before it.");
        }
        Optional<Matrix> rotation = new SemiTied(scatters(data, StateClasses.of(options, data), dimension)).estimate();
        if (rotation.isEmpty()) {
            services.reporter()
                    .warn("The statistics of 'mllt' are singular, so it leaves the features as they are. Some"
                            + " components are constant or follow from others, or there is too little data.");
        }
        new AffineMap(rotation.orElse(Matrix.identity(dimension)), new double[dimension]).write(learned);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        return new Projection(AffineMap.read(learned), services.kernels());
    }

    private static List<Scatter> scatters(FittingData data, FrameClasses classes, int dimension) {
        SortedMap<Integer, Scatter> byClass = new TreeMap<>();
        double[] vector = new double[dimension];
        for (Utterance utterance : data.utterances()) {
            Features features = data.features(utterance);
            int[] labels = classes.classify(utterance, features).orElse(new int[0]);
            for (int frame = 0; frame < labels.length; frame++) {
                if (!features.timeline().isMute(frame)) {
                    for (int d = 0; d < dimension; d++) {
                        vector[d] = features.get(frame, d);
                    }
                    byClass.computeIfAbsent(labels[frame], label -> new Scatter(dimension))
                            .add(vector, 1);
                }
            }
        }
        return List.copyOf(byClass.values());
    }
}
