package dev.syrinx.plugins.network.training;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.ArrayList;
import java.util.List;

/** All that changes in training, and so all that a checkpoint holds. */
final class TrainingState {
    final Optimiser optimiser;
    final List<Epoch> epochs = new ArrayList<>();
    float[] weights;

    /** The weights after the epoch with the least held-out loss. */
    float[] best = {};

    /** The steps done, and the step at which the learning rate reaches zero. */
    int step;

    int lastStep;

    /** The share of the recipe's learning rate that the decay has left. */
    double remaining = 1;

    Objective.Loss epochLoss = Objective.Loss.NONE;

    TrainingState(Recipe recipe, float[] weights) {
        this.weights = weights;
        optimiser = new Optimiser(recipe, weights.length);
        lastStep = recipe.steps();
    }

    byte[] toBytes() {
        BinaryWriter out = new BinaryWriter().writeFloats(weights).writeFloats(best);
        out.writeInt(step).writeInt(lastStep).writeDouble(remaining);
        out.writeDouble(epochLoss.sum()).writeLong(epochLoss.examples());
        out.writeList(
                epochs,
                epoch -> out.writeInt(epoch.number())
                        .writeDouble(epoch.trainingLoss())
                        .writeDouble(epoch.heldOutLoss()));
        optimiser.write(out);
        return out.toBytes();
    }

    void read(BinaryReader in) {
        weights = in.readFloats();
        best = in.readFloats();
        step = in.readInt();
        lastStep = in.readInt();
        remaining = in.readDouble();
        epochLoss = new Objective.Loss(in.readDouble(), in.readLong());
        epochs.addAll(in.readList(() -> new Epoch(in.readInt(), in.readDouble(), in.readDouble())));
        optimiser.read(in);
    }
}
