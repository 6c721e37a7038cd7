package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.training.StateTracksPass;
import dev.syrinx.api.training.Trainer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The whitened features of the training speech with their states, on disk. The training part holds each utterance once
 * for each variant of the front end, and the held-out part under the model's own.
 */
final class AlignedFrames implements AutoCloseable {
    /** So many utterances are aligned at a time, which bounds the alignments in memory. */
    private static final int SLICE = 5000;

    final FrameFile training;
    final FrameFile heldOut;
    final Whitening whitening;
    final Map<Denominator.Arc, Long> arcCounts = new HashMap<>();

    private final Trainer trainer;
    private final List<FittingData> variants;
    private final long[] stateCounts;

    /** {@code variants} has the features under each front end, the network's own first. */
    AlignedFrames(Trainer trainer, List<FittingData> variants) {
        this.trainer = trainer;
        this.variants = variants;
        whitening = Whitening.of(variants.get(0));
        stateCounts = new long[trainer.previous().states()];
        training = new FrameFile(trainer.services().cache(), variants.get(0).dimension());
        heldOut = new FrameFile(trainer.services().cache(), training.dimension());
    }

    /** Aligns the speech and stores its frames. */
    void fill(Set<String> heldOutIds) {
        List<Utterance> all = trainer.utterances();
        List<Set<String>> usable = variants.stream()
                .map(data -> data.utterances().stream().map(Utterance::id).collect(Collectors.toSet()))
                .toList();
        for (int first = 0; first < all.size(); first += SLICE) {
            List<Utterance> slice = all.subList(first, Math.min(all.size(), first + SLICE));
            Map<String, StateTrack> tracks = align(slice);
            for (Utterance utterance : slice) {
                StateTrack track = tracks.get(utterance.id());
                boolean isHeldOut = heldOutIds.contains(utterance.id());
                for (int variant = 0; track != null && variant < (isHeldOut ? 1 : variants.size()); variant++) {
                    if (usable.get(variant).contains(utterance.id())) {
                        add(variants.get(variant).features(utterance), track, isHeldOut ? heldOut : training);
                    }
                }
            }
        }
        if (training.frames() == 0 || heldOut.frames() == 0) {
            throw new SyrinxException("Too few utterances can be aligned to train a network and to hold some out."
                    + " Give a larger corpus.");
        }
    }

    /** The log of each state's share of the frames. A state that has few counts as having a hundredth of the mean. */
    float[] logPriors() {
        double total = Math.max(1, Arrays.stream(stateCounts).sum());
        float[] priors = new float[stateCounts.length];
        for (int state = 0; state < priors.length; state++) {
            priors[state] = (float) StrictMath.log(Math.max(stateCounts[state] / total, 0.01 / priors.length));
        }
        return priors;
    }

    @Override
    public void close() {
        try (heldOut) {
            training.close();
        }
    }

    /** The engine reports the utterances that do not align only after a pass over all of them. */
    private Map<String, StateTrack> align(List<Utterance> slice) {
        boolean isAll = slice.size() == trainer.utterances().size();
        Map<String, StateTrack> tracks = (isAll ? trainer : trainer.on(slice, Guide.TRANSCRIPT))
                .sum(StateTracksPass.class, StateTracksPass.SPEC, trainer.previous())
                .byId();
        List<String> lost = slice.stream()
                .map(Utterance::id)
                .filter(id -> !tracks.containsKey(id))
                .toList();
        if (!isAll && !lost.isEmpty()) {
            trainer.services()
                    .reporter()
                    .warn("The network does without utterances that do not align: " + Listing.of(lost));
        }
        return tracks;
    }

    private void add(Features features, StateTrack track, FrameFile file) {
        int[] labels = track.states(features.timeline());
        for (int frame = 0; frame < labels.length; frame++) {
            if (features.timeline().isMute(frame)) {
                labels[frame] = FrameFile.UNLABELLED;
            } else if (file == training) {
                stateCounts[labels[frame]]++;
            }
        }
        Denominator.Arc.of(labels).forEach(arc -> arcCounts.merge(arc, 1L, Long::sum));
        file.append(
                whitening.map().apply(features, trainer.services().kernels()).values(), labels);
    }
}
