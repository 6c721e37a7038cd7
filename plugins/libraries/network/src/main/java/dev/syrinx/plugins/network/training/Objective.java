package dev.syrinx.plugins.network.training;

/**
 * A network and its data, which comes in <em>shards</em>: the parts of a batch that threads take. A shard's result must
 * depend on the arguments alone. For one thread.
 */
public interface Objective {
    /** Returns the loss on one of an epoch's shards, and sets the pass's whole gradient. Both are counted from 0. */
    Loss train(int epoch, int shard, Propagation pass);

    /** Returns the loss on a shard of the held-out data. */
    Loss heldOutLoss(int shard, Propagation pass);

    /** A loss in nats, summed over some examples. */
    record Loss(double sum, long examples) {
        public static final Loss NONE = new Loss(0, 0);

        public Loss plus(Loss other) {
            return new Loss(sum + other.sum, examples + other.examples);
        }

        public double mean() {
            return sum / examples;
        }
    }
}
