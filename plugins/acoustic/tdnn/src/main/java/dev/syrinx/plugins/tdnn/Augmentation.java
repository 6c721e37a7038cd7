package dev.syrinx.plugins.tdnn;

import java.util.Arrays;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import java.util.random.RandomGenerator;

/**
 * Fills a shard with distorted chunks from random places. The chunks follow each other with no context of their own, so
 * no computation is spent on that, and a frame near a seam is one more distorted example.
 *
 * @param stretch a chunk is spoken faster or slower by up to this share
 * @param mask up to this share of a chunk's dimensions, and half of it of its frames, is set to the mean (Park et al.,
 *     2019)
 * @param offset the mean of another chunk is added, times a Gaussian factor with this deviation. That stands for another
 *     channel, whatever the features mean.
 * @param parts a frame has so many runs of equal length, such as cepstra and their derivatives, which are masked alike
 */
record Augmentation(double stretch, double mask, double offset, int parts) {
    private static final int CHUNK_FRAMES = Integer.getInteger("chunk", 100);

    void fill(Shard shard, FrameFile file, RandomGenerator random, Kernels kernels) {
        for (int first = 0, count; first < shard.frames().rows(); first += count) {
            count = Math.min(shard.frames().rows() - first, CHUNK_FRAMES / 2 + random.nextInt(CHUNK_FRAMES));
            double speed = 1 + stretch * (2 * random.nextDouble() - 1);
            FrameFile.Run run = file.read(random.nextLong(file.frames()), (int) (count * speed) + 1);
            for (int row = 0; row < count; row++) {
                shard.set(first + row, run, (int) (row * speed));
            }
            MatrixView chunk = shard.frames().rows(first, count);
            mask(chunk, random);
            shift(chunk, file.read(random.nextLong(file.frames()), CHUNK_FRAMES), random, kernels);
        }
    }

    private void mask(MatrixView chunk, RandomGenerator random) {
        int frames = (int) (random.nextDouble() * mask / 2 * chunk.rows());
        clear(chunk.rows(random.nextInt(chunk.rows() - frames + 1), frames));
        int part = chunk.columns() / parts;
        int dimensions = (int) (random.nextDouble() * mask * part + random.nextDouble());
        for (int first = random.nextInt(part - dimensions + 1); first < parts * part; first += part) {
            clear(chunk.columns(first, dimensions));
        }
    }

    private void shift(MatrixView chunk, FrameFile.Run other, RandomGenerator random, Kernels kernels) {
        float[] frame = new float[chunk.columns()];
        float[] sum = new float[frame.length];
        for (int i = 0; i < other.frames(); i++) {
            other.copy(i, frame, 0);
            kernels.addScaled(sum, 0, 1, frame, 0, frame.length);
        }
        float factor = (float) (offset * random.nextGaussian() / other.frames());
        for (int row = 0; row < chunk.rows(); row++) {
            kernels.addScaled(chunk.values(), chunk.start(row), factor, sum, 0, sum.length);
        }
    }

    private static void clear(MatrixView part) {
        for (int row = 0; row < part.rows(); row++) {
            Arrays.fill(part.values(), part.start(row), part.start(row) + part.columns(), 0);
        }
    }
}
