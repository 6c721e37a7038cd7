package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Objective;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.plugins.network.training.Sequence;
import java.util.Arrays;

/** The loss of the network on shards of the aligned frames. */
final class FrameObjective implements Objective {
    /** The labelled frames of a shard, which every stride divides. */
    static final int SHARD_FRAMES = 768;

    /** A held-out shard is a few runs from different places, so that batch normalisation sees what it is used to. */
    private static final int HELD_OUT_RUNS = 4;

    private final AlignedFrames data;
    private final Augmentation augmentation;
    private final int states;
    private final Sequence network;
    private final Shard shard;
    private final Criterion criterion;

    FrameObjective(Architecture shape, AlignedFrames data, Augmentation augmentation, Criterion criterion) {
        this.data = data;
        this.augmentation = augmentation;
        states = shape.states();
        this.criterion = criterion;
        network = shape.build(new Parameters());
        shard = Shard.empty(network.span().inputRows(SHARD_FRAMES / shape.stride()), shape.dimension());
    }

    Sequence network() {
        return network;
    }

    @Override
    public Loss train(int epoch, int index, Propagation pass) {
        augmentation.fill(shard, data.training, pass.random());
        MatrixView logits = network.forward(shard.frames(), pass);
        Loss loss = differentiate(logits, pass.kernels());
        network.backwardToWeights(logits, pass);
        return loss;
    }

    @Override
    public Loss heldOutLoss(int index, Propagation pass) {
        return differentiate(forward(data.heldOut, pass), pass.kernels());
    }

    /** Runs undistorted frames from random places through the network. */
    MatrixView forward(FrameFile file, Propagation pass) {
        int rows = shard.frames().rows();
        for (int part = 0, row = 0; part < HELD_OUT_RUNS; part++) {
            FrameFile.Run run = file.read(pass.random().nextLong(file.frames()), (rows - row) / (HELD_OUT_RUNS - part));
            for (int frame = 0; frame < run.frames(); frame++) {
                shard.set(row++, run, frame);
            }
        }
        return network.forward(shard.frames(), pass);
    }

    /** Replaces the logits by the derivatives of the loss. */
    private Loss differentiate(MatrixView output, Kernels kernels) {
        int left = network.span().left();
        int[] labels = Arrays.copyOfRange(shard.labels(), left, left + SHARD_FRAMES);
        return new Loss(
                criterion.differentiate(MatrixView.of(output.values(), 0, SHARD_FRAMES, states), labels, kernels),
                Arrays.stream(labels)
                        .filter(label -> label != FrameFile.UNLABELLED)
                        .count());
    }
}
