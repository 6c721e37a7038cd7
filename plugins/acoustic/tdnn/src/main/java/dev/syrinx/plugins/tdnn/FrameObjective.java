package dev.syrinx.plugins.tdnn;

import java.util.Arrays;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Objective;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.plugins.network.training.Sequence;
import dev.syrinx.plugins.network.training.Softmax;

/** The cross-entropy of the network's outputs with the aligned states. */
final class FrameObjective implements Objective {
    /** The labelled frames of a shard, which every stride divides. */
    static final int SHARD_FRAMES = Integer.getInteger("shard", 768);

    /** A held-out shard is a few runs from different places, so that batch normalisation sees what it is used to. */
    private static final int HELD_OUT_RUNS = 4;

    private final AlignedFrames data;
    private final Augmentation augmentation;
    private final int states;
    private final Sequence network;
    private final Shard shard;

    FrameObjective(Architecture shape, AlignedFrames data, Augmentation augmentation) {
        this.data = data;
        this.augmentation = augmentation;
        states = shape.states();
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
        Loss loss = crossEntropy(logits, pass.kernels());
        network.backward(logits, pass);
        return loss;
    }

    @Override
    public Loss test(int index, Propagation pass) {
        return forward(data.heldOut, pass);
    }

    /** Runs undistorted frames from random places through the network. */
    Loss forward(FrameFile file, Propagation pass) {
        int rows = shard.frames().rows();
        for (int part = 0, row = 0; part < HELD_OUT_RUNS; part++) {
            FrameFile.Run run = file.read(pass.random().nextLong(file.frames()), (rows - row) / (HELD_OUT_RUNS - part));
            for (int frame = 0; frame < run.frames(); frame++) {
                shard.set(row++, run, frame);
            }
        }
        return crossEntropy(network.forward(shard.frames(), pass), pass.kernels());
    }

    /** Replaces the logits by the derivatives of the loss. */
    private Loss crossEntropy(MatrixView output, Kernels kernels) {
        MatrixView logits = MatrixView.of(output.values(), 0, SHARD_FRAMES, states);
        double sum = 0;
        int labelled = 0;
        for (int frame = 0, row = network.span().left(); frame < SHARD_FRAMES; frame++, row++) {
            int label = shard.labels()[row];
            int other = shard.otherLabels()[row];
            if (label == FrameFile.UNLABELLED || other == FrameFile.UNLABELLED) {
                Arrays.fill(logits.values(), logits.start(frame), logits.start(frame + 1), 0);
            } else {
                sum += Softmax.crossEntropy(logits, frame, label, other, shard.otherShares()[row], kernels);
                labelled++;
            }
        }
        return new Loss(sum, labelled);
    }
}
