package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.MatrixView;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Fills a shard with distorted chunks from random places. The chunks follow each other with no context of their own, so
 * no computation is spent on that, and a frame near a seam is one more distorted example.
 *
 * @param stretch a chunk is spoken faster or slower by up to this share
 * @param mask up to this share of a chunk's dimensions, and half of it of its frames, is set to the mean (Park et al.,
 *     2019)
 * @param parts a frame has so many runs of equal length, such as cepstra and their derivatives, which are masked alike
 */
record Augmentation(double stretch, double mask, int parts) {
    private static final int CHUNK_FRAMES = 200;

    void fill(Shard shard, FrameFile file, RandomGenerator random) {
        for (int first = 0, count; first < shard.frames().rows(); first += count) {
            count = Math.min(shard.frames().rows() - first, CHUNK_FRAMES / 2 + random.nextInt(CHUNK_FRAMES));
            double speed = 1 + stretch * (2 * random.nextDouble() - 1);
            FrameFile.Run run = file.read(random.nextLong(file.frames()), (int) (count * speed) + 1);
            for (int row = 0; row < count; row++) {
                shard.set(first + row, run, (int) (row * speed));
            }
            mask(shard.frames().rows(first, count), random);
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

    private static void clear(MatrixView part) {
        for (int row = 0; row < part.rows(); row++) {
            Arrays.fill(part.values(), part.start(row), part.start(row) + part.columns(), 0);
        }
    }
}
