package dev.syrinx.bench;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.testsupport.TestEngine;
import edu.cmu.sphinx.frontend.Data;
import edu.cmu.sphinx.frontend.DataBlocker;
import edu.cmu.sphinx.frontend.DataEndSignal;
import edu.cmu.sphinx.frontend.FloatData;
import edu.cmu.sphinx.frontend.FrontEnd;
import edu.cmu.sphinx.frontend.feature.BatchCMN;
import edu.cmu.sphinx.frontend.feature.DeltasFeatureExtractor;
import edu.cmu.sphinx.frontend.filter.Preemphasizer;
import edu.cmu.sphinx.frontend.frequencywarp.MelFrequencyFilterBank;
import edu.cmu.sphinx.frontend.transform.DiscreteCosineTransform;
import edu.cmu.sphinx.frontend.transform.DiscreteFourierTransform;
import edu.cmu.sphinx.frontend.util.StreamDataSource;
import edu.cmu.sphinx.frontend.window.RaisedCosineWindower;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.GaussianMixture;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.GaussianWeights;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.MixtureComponent;
import edu.cmu.sphinx.util.LogMath;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.logging.LogManager;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Sphinx4 on the work of {@link ScoringBenchmark} and {@link FrontEndBenchmark}, counted in the same operations. */
public class Sphinx4Benchmark extends Measured {
    private static final int BYTES_PER_READ = 3200;

    private GaussianMixture[] states;
    private FloatData[] frames;
    private StreamDataSource source;
    private FrontEnd mfcc;
    private byte[] samples;

    @Setup
    public void prepare() {
        LogManager.getLogManager().reset();
        Random random = new Random(1);
        List<Mixture> mixtures = Shape.diagonal(random);
        GaussianWeights weights = new GaussianWeights("weights", Shape.STATES, Shape.COMPONENTS, 1);
        states = IntStream.range(0, Shape.STATES)
                .mapToObj(state -> translated(mixtures.get(state), state, weights))
                .toArray(GaussianMixture[]::new);
        float[] values = Shape.features(random).values();
        frames = IntStream.range(0, Shape.FRAMES)
                .mapToObj(frame -> new FloatData(row(values, frame), Speech.SAMPLE_RATE, frame))
                .toArray(FloatData[]::new);
        source = new StreamDataSource(Speech.SAMPLE_RATE, BYTES_PER_READ, Short.SIZE, true, true);
        mfcc = new FrontEnd(List.of(
                source,
                new DataBlocker(10),
                new Preemphasizer(0.97),
                new RaisedCosineWindower(0.46, 25, 10),
                new DiscreteFourierTransform(-1, false),
                new MelFrequencyFilterBank(130, 6800, 26),
                new DiscreteCosineTransform(26, 13),
                new BatchCMN(),
                new DeltasFeatureExtractor(3)));
        mfcc.initialize();
        try (Syrinx syrinx = TestEngine.open()) {
            float[] audio = Speech.audio(syrinx).samples();
            ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * audio.length);
            for (float sample : audio) {
                bytes.putShort((short) sample);
            }
            samples = bytes.array();
        }
    }

    private static GaussianMixture translated(Mixture mixture, int state, GaussianWeights weights) {
        float[] logWeights = mixture.weights();
        LogMath.getLogMath().linearToLog(logWeights);
        weights.put(state, 0, logWeights);
        MixtureComponent[] components = IntStream.range(0, Shape.COMPONENTS)
                .mapToObj(c -> new MixtureComponent(row(mixture.means(), c), row(mixture.variances(), c)))
                .toArray(MixtureComponent[]::new);
        return new GaussianMixture(weights, components, state);
    }

    private static float[] row(float[] values, int index) {
        return Arrays.copyOfRange(values, index * Shape.DIMENSION, (index + 1) * Shape.DIMENSION);
    }

    /** {@code getScore} would answer from a cache. Frames are the inner loop, which is kindest to its memory. */
    @Benchmark
    @OperationsPerInvocation(Shape.STATES * Shape.FRAMES)
    public float dense() {
        float total = 0;
        for (GaussianMixture state : states) {
            for (FloatData frame : frames) {
                total += state.calculateScore(frame);
            }
        }
        return total;
    }

    @Benchmark
    @OperationsPerInvocation(Speech.FRAMES)
    public int features() {
        source.setInputStream(new ByteArrayInputStream(samples));
        int count = 0;
        for (Data data = mfcc.getData(); !(data instanceof DataEndSignal); data = mfcc.getData()) {
            count++;
        }
        return count;
    }
}
