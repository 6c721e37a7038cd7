package dev.syrinx.core.features.frontend;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.job.Partitioning;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.core.features.mute.MuteScores;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Features on this machine's disk. Thread-safe. Closing the set frees their space. */
public final class FeatureSet implements FeatureSource, CorpusFeatures {
    /** A sum is divided into parts by the corpus alone, so that the thread count does not change the result. */
    private static final int LEAST_PART_UTTERANCES = 32;

    /** A few long recordings still make several parts. */
    private static final int USUAL_MOST_PART_FRAMES = 30_000;

    private static final int MOST_PARTS = 256;
    private final List<FrontEnd.Link> links;
    private final List<Utterance> utterances;
    private final Map<String, Speaker> speakers;
    private final FeatureFile file;
    private final boolean ownsFile;

    FeatureSet(
            List<FrontEnd.Link> links,
            List<Utterance> utterances,
            Map<String, Speaker> speakers,
            FeatureFile file,
            boolean ownsFile) {
        this.ownsFile = ownsFile;
        this.links = List.copyOf(links);
        this.utterances = List.copyOf(utterances);
        this.speakers = Map.copyOf(speakers);
        this.file = file;
    }

    /** The stages that made the features, with what they learned. */
    public List<FrontEnd.Link> links() {
        return links;
    }

    @Override
    public List<Utterance> utterances() {
        return utterances;
    }

    @Override
    public List<Utterance> usable(List<Utterance> wanted) {
        return wanted.stream()
                .filter(utterance -> file.contains(utterance.id()))
                .toList();
    }

    /** Returns a view of some utterances, which is valid while this set is open. Closing the result frees nothing. */
    public FeatureSet subset(List<FrontEnd.Link> theirLinks, List<Utterance> wanted) {
        return new FeatureSet(theirLinks, usable(wanted), speakers, file, false);
    }

    @Override
    public Features features(Utterance utterance) {
        return file.get(utterance.id());
    }

    @Override
    public Speaker speaker(Utterance utterance) {
        return speakers.getOrDefault(utterance.id(), Speaker.UNADAPTED);
    }

    @Override
    public int frames(Utterance utterance) {
        return file.frames(utterance.id());
    }

    @Override
    public int dimension() {
        return file.dimension(utterances.get(0).id());
    }

    @Override
    public double seconds(Utterance utterance) {
        return file.seconds(utterance.id());
    }

    @Override
    public Moments moments() {
        Moments all = new Moments(dimension());
        for (Utterance utterance : utterances) {
            Features values = features(utterance);
            BitSet disregarded = MuteScores.affectedFrames(values.timeline());
            for (int frame = disregarded.nextClearBit(0);
                    frame < values.frames();
                    frame = disregarded.nextClearBit(frame + 1)) {
                all.add(values, frame);
            }
        }
        return all;
    }

    @Override
    public <T extends UtteranceSum<T>> T sum(
            SumRequest<T> request, List<Utterance> some, Optional<Bootstrap> alignment, int threads) {
        List<Utterance> all = Partitioning.speakersOf(Corpus.of(some)).stream()
                .flatMap(List::stream)
                .toList();
        long wanted = 1
                + Math.max(
                        all.size() / LEAST_PART_UTTERANCES,
                        all.stream().mapToLong(this::frames).sum() / USUAL_MOST_PART_FRAMES);
        List<List<Utterance>> parts = Partitioning.of(all, this::frames, (int) Math.min(MOST_PARTS, wanted));
        try (Progress progress =
                request.progress().start("Surveying " + request.spec().name(), parts.size())) {
            IntFunction<T> ofPart = index -> {
                T sum = request.over(parts.get(index), this, alignment);
                progress.advance(1);
                return sum;
            };
            return new WorkerThreads(threads).sum(parts.size(), ofPart, (earlier, later) -> {
                earlier.merge(later);
                return earlier;
            });
        }
    }

    FeatureFile file() {
        return file;
    }

    @Override
    public void close() {
        if (ownsFile) {
            file.close();
        }
    }
}
