package dev.syrinx.plugins.tdnn;

import java.util.Arrays;
import dev.syrinx.api.kernel.MatrixView;
import java.util.random.RandomGenerator;

/**
 * Fills a shard with distorted chunks from random places. The chunks follow each other with no context of their own, so
 * no computation is spent on that, and a frame near a seam is one more distorted example.
 *
 * @param stretch a chunk is spoken faster or slower by up to this share
 * @param mask up to this share of a chunk's frames, and of its dimensions, is set to the mean (Park et al., 2019)
 * @param mixup another chunk is mixed in, labels too, with up to this share (Zhang et al., 2018)
 */
record Augmentation(double stretch, double mask, double mixup) {
    private static final int CHUNK_FRAMES = Integer.getInteger("chunk", 100);
    private static final double OFFSET = Double.parseDouble(System.getProperty("offset", "0"));
    private static final double TMASK = Double.parseDouble(System.getProperty("tmask", "0.5"));
    private static final int PARTS = Integer.getInteger("parts", 1);

    void fill(Shard shard, FrameFile file, RandomGenerator random) {
        for (int first = 0, count; first < shard.frames().rows(); first += count) {
            count = Math.min(shard.frames().rows() - first, CHUNK_FRAMES / 2 + random.nextInt(CHUNK_FRAMES));
            draw(shard, first, count, file, random);
            if (mixup > 0) {
                Shard other = Shard.empty(count, file.dimension());
                draw(other, 0, count, file, random);
                mix(shard, first, other, (float) random.nextDouble(mixup));
            }
            if (mask > 0) {
                mask(shard.frames().rows(first, count), random);
            }
            for (int d = 0; OFFSET > 0 && d < file.dimension() / 3; d++) {
                float o = (float) (OFFSET * random.nextGaussian());
                for (int row = first; row < first + count; row++) {
                    shard.frames().values()[shard.frames().start(row) + d] += o;
                }
            }
        }
    }

    private void draw(Shard shard, int first, int count, FrameFile file, RandomGenerator random) {
        double speed = 1 + stretch * (2 * random.nextDouble() - 1);
        FrameFile.Run run = file.read(random.nextLong(file.frames()), (int) (count * speed) + 1);
        for (int row = 0; row < count; row++) {
            shard.set(first + row, run, (int) (row * speed));
        }
    }

    private static void mix(Shard shard, int first, Shard other, float share) {
        float[] values = shard.frames().values();
        float[] added = other.frames().values();
        for (int i = 0, start = shard.frames().start(first); i < added.length; i++) {
            values[start + i] += share * (added[i] - values[start + i]);
        }
        System.arraycopy(other.labels(), 0, shard.otherLabels(), first, other.labels().length);
        Arrays.fill(shard.otherShares(), first, first + other.labels().length, share);
    }

    private void mask(MatrixView chunk, RandomGenerator random) {
        int frames = (int) (random.nextDouble(mask) * TMASK * chunk.rows());
        clear(chunk.rows(random.nextInt(chunk.rows() - frames + 1), frames));
        int part = chunk.columns() / PARTS;
        int dimensions = (int) (random.nextDouble(mask) * part + random.nextDouble());
        int first = random.nextInt(part - dimensions + 1);
        for (int p = 0; p < PARTS; p++) clear(chunk.columns(p * part + first, dimensions));
    }

    private static void clear(MatrixView part) {
        for (int row = 0; row < part.rows(); row++) {
            Arrays.fill(part.values(), part.start(row), part.start(row) + part.columns(), 0);
        }
    }
}
