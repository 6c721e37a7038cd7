package dev.syrinx.plugins.kaldimodels.nnet3;

import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer.Activation;
import dev.syrinx.plugins.network.Layer.Affine;
import dev.syrinx.plugins.network.Layer.Scaling;
import dev.syrinx.plugins.network.Layer.Splice;
import dev.syrinx.plugins.network.Nonlinearity;
import dev.syrinx.plugins.network.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Adds the layers that do what one component does in test mode, whatever mode it was saved in. */
final class ComponentLayers {
    private static final int UNSUPPORTED = -1;

    /** Kaldi keeps the scales of a ScaleAndOffsetComponent this far from zero. */
    private static final float LEAST_SCALE = 1e-4f;

    private final Graph graph;
    private final Component component;
    private final int source;
    private final int dimension;

    ComponentLayers(Graph graph, Component component, int source) {
        this.graph = graph;
        this.component = component;
        this.source = source;
        dimension = graph.dimension(source);
    }

    /** Returns the node of the component's output, or empty if its type is not supported. */
    OptionalInt add() {
        for (String field : List.of("<Dim>", "<InputDim>")) {
            if (component.has(field)) {
                requireInput(component.size(field));
            }
        }
        int node = layers();
        return node == UNSUPPORTED ? OptionalInt.empty() : OptionalInt.of(node);
    }

    private int layers() {
        return switch (component.type()) {
            case "AffineComponent", "NaturalGradientAffineComponent", "FixedAffineComponent" -> affine(source, 1);
            case "LinearComponent" -> affine(source, 1, component.matrix("<Params>"), new float[0]);
            case "TdnnComponent" -> affine(spliced(component.integers("<TimeOffsets>")), 1);
            case "TimeHeightConvolutionComponent" -> affine(patches(), component.size("<HeightOut>"));
            case "RectifiedLinearComponent" -> activation(Nonlinearity.RELU, dimension);
            case "SigmoidComponent" -> activation(Nonlinearity.SIGMOID, dimension);
            case "TanhComponent" -> activation(Nonlinearity.TANH, dimension);
            case "SoftmaxComponent" -> activation(Nonlinearity.SOFTMAX, dimension);
            case "LogSoftmaxComponent" -> activation(Nonlinearity.LOG_SOFTMAX, dimension);
            case "PnormComponent" -> activation(Nonlinearity.LENGTH, divided(component.size("<OutputDim>")));
            case "NormalizeComponent" -> renorm();
            case "BatchNormComponent" -> batchNorm();
            case "ScaleAndOffsetComponent" -> scaleAndOffset();
            case "FixedScaleComponent" -> scaling(component.vector("<Scales>"), new float[1]);
            case "PerElementScaleComponent", "NaturalGradientPerElementScaleComponent" ->
                scaling(component.vector("<Params>"), new float[1]);
            case "FixedBiasComponent" -> scaling(filled(1, 1), component.vector("<Bias>"));
            case "PerElementOffsetComponent" -> scaling(filled(1, 1), component.vector("<Offsets>"));
            // This older dropout does not scale up what it keeps in training.
            case "DropoutComponent" -> times(source, 1 - component.real("<DropoutProportion>"));
            case "BackpropTruncationComponent" ->
                times(source, component.has("<Scale>") ? component.real("<Scale>") : 1);
            case "NoOpComponent", "GeneralDropoutComponent", "SpecAugmentTimeMaskComponent", "ClipGradientComponent" ->
                source;
            case "PermuteComponent" -> permuted(component.integers("<ColumnMap>"));
            case "SumGroupComponent" -> groupSums(component.integers("<Sizes>"));
            case "SumBlockComponent" -> blockSum(component.size("<OutputDim>"), component.real("<Scale>"));
            default -> UNSUPPORTED;
        };
    }

    private int affine(int input, int blocks) {
        return affine(input, blocks, component.matrix("<LinearParams>"), component.vector("<BiasParams>"));
    }

    private int affine(int input, int blocks, Matrix weights, float[] bias) {
        if (bias.length != 0 && bias.length != weights.rows()) {
            throw new IllegalArgumentException(
                    "there are " + bias.length + " biases for " + weights.rows() + " outputs");
        }
        return graph.add(new Affine(input, blocks, weights.values(), Arrays.copyOf(bias, weights.rows())));
    }

    private int spliced(int[] shifts) {
        int width = Graph.checkedDimension((long) shifts.length * dimension);
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < shifts.length; i++) {
            pieces.add(Piece.whole(source, dimension).moved(shifts[i], i * dimension));
        }
        return graph.add(new Splice(width, pieces));
    }

    /** A frame has all filters of one height together. Heights beyond the input's are zero. */
    private int patches() {
        int filters = component.size("<NumFiltersIn>");
        int heightIn = component.size("<HeightIn>");
        int heightOut = component.size("<HeightOut>");
        long stride = component.size("<HeightSubsampleOut>");
        int[] offsets = component.integers("<Offsets>");
        requireInput((long) filters * heightIn);
        int width = Graph.checkedDimension((long) heightOut * Graph.checkedDimension(offsets.length / 2L * filters));
        List<Piece> pieces = new ArrayList<>();
        for (int height = 0, to = 0; height < heightOut; height++) {
            for (int i = 0; i < offsets.length; i += 2, to += filters) {
                long read = height * stride + offsets[i + 1];
                if (read >= 0 && read < heightIn) {
                    pieces.add(new Piece(source, offsets[i], (int) read * filters, to, filters, 1));
                }
            }
        }
        return graph.add(new Splice(width, pieces));
    }

    private int activation(Nonlinearity function, int width) {
        return graph.add(new Activation(source, function, divided(width), width));
    }

    /** With {@code <AddLogStddev>}, each block is followed by the log of its root mean square. */
    private int renorm() {
        component.allowOnly(
                "<Dim>",
                "<InputDim>",
                "<BlockDim>",
                "<TargetRms>",
                "<AddLogStddev>",
                "<ValueAvg>",
                "<DerivAvg>",
                "<Count>");
        int width = component.has("<BlockDim>") ? component.size("<BlockDim>") : dimension;
        float target = component.has("<TargetRms>") ? component.real("<TargetRms>") : 1;
        int normalised = times(activation(Nonlinearity.RMS_NORM, width), target);
        if (!component.isTrue("<AddLogStddev>")) {
            return normalised;
        }
        int logs = activation(Nonlinearity.LOG_RMS, width);
        List<Piece> pieces = new ArrayList<>();
        for (int block = 0; block < divided(width); block++) {
            pieces.add(new Piece(normalised, 0, block * width, block * (width + 1), width, 1));
            pieces.add(new Piece(logs, 0, block, block * (width + 1) + width, 1, 1));
        }
        return graph.add(new Splice(dimension + divided(width), pieces));
    }

    private int batchNorm() {
        float[] means = component.vector("<StatsMean>");
        float[] variances = component.vector("<StatsVar>");
        float epsilon = component.real("<Epsilon>");
        float target = component.real("<TargetRms>");
        int width = component.size("<BlockDim>");
        // Without statistics Kaldi makes up random ones.
        if (component.real("<Count>") <= 0 || means.length != width || variances.length != width || epsilon <= 0) {
            throw new IllegalArgumentException("batch normalisation lacks its statistics, as before any training");
        }
        float[] scales = new float[width];
        float[] offsets = new float[width];
        for (int i = 0; i < width; i++) {
            scales[i] = (float) (target / Math.sqrt(Math.max(variances[i], 0) + epsilon));
            offsets[i] = -means[i] * scales[i];
        }
        return scaling(scales, offsets);
    }

    private int scaleAndOffset() {
        float[] scales = component.vector("<Scales>").clone();
        for (int i = 0; i < scales.length; i++) {
            scales[i] = scales[i] >= 0 ? Math.max(scales[i], LEAST_SCALE) : Math.min(scales[i], -LEAST_SCALE);
        }
        return scaling(scales, component.vector("<Offsets>"));
    }

    /** Each array is repeated to fill a frame. */
    private int scaling(float[] scales, float[] offsets) {
        return graph.add(new Scaling(source, repeated(scales), repeated(offsets)));
    }

    private float[] repeated(float[] block) {
        float[] values = new float[dimension];
        for (int i = divided(block.length) - 1; i >= 0; i--) {
            System.arraycopy(block, 0, values, i * block.length, block.length);
        }
        return values;
    }

    private int times(int input, float factor) {
        return factor == 1 ? input : graph.add(new Scaling(input, filled(dimension, factor), new float[dimension]));
    }

    private int permuted(int[] columns) {
        requireInput(columns.length);
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            pieces.add(new Piece(source, 0, columns[i], i, 1, 1));
        }
        return graph.add(new Splice(dimension, pieces));
    }

    private int groupSums(int[] sizes) {
        requireInput(Arrays.stream(sizes).mapToLong(Integer::toUnsignedLong).sum());
        List<Piece> pieces = new ArrayList<>();
        for (int group = 0; group < sizes.length; group++) {
            for (int i = 0; i < sizes[group]; i++) {
                pieces.add(new Piece(source, 0, pieces.size(), group, 1, 1));
            }
        }
        return graph.add(new Splice(sizes.length, pieces));
    }

    private int blockSum(int width, float scale) {
        List<Piece> pieces = new ArrayList<>();
        for (int block = 0; block < divided(width); block++) {
            pieces.add(new Piece(source, 0, block * width, 0, width, scale));
        }
        return graph.add(new Splice(width, pieces));
    }

    private void requireInput(long wanted) {
        if (wanted != dimension) {
            throw new IllegalArgumentException("a layer takes " + wanted + " values and is given " + dimension);
        }
    }

    private int divided(int by) {
        if (by == 0 || dimension % by != 0) {
            throw new IllegalArgumentException(dimension + " values cannot be divided by " + by);
        }
        return dimension / by;
    }

    static float[] filled(int length, float value) {
        float[] values = new float[length];
        Arrays.fill(values, value);
        return values;
    }
}
