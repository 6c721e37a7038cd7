package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.core.features.frontend.FeatureFile;
import dev.syrinx.core.features.frontend.FeatureSet;
import dev.syrinx.core.features.frontend.FeatureSource;
import dev.syrinx.core.features.frontend.SumRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Features that stay in their partitions. The driver knows their sizes, and fetches those that it is asked for. */
final class DistributedFeatures implements FeatureSource, AutoCloseable {
    /** A fetch brings at most this many values, or one utterance. */
    private static final long MOST_FETCHED_VALUES = 16 << 20;

    private final DistributedCorpus corpus;
    private final FrontEnd frontEnd;
    private final Scratch scratch;
    private final Reporter reporter;
    private final Map<String, ComputeFeaturesJob.Size> sizes = new HashMap<>();
    private final List<Utterance> utterances;
    private final Moments moments;

    /** The same features, if they are all in this process. */
    private final Optional<FeatureSet> local;

    private @Nullable FeatureFile fetched;
    private int readAhead = 1;

    /** Has every partition compute its features. */
    DistributedFeatures(DistributedCorpus corpus, FrontEnd frontEnd, Settings settings, Skips skips) {
        this.corpus = corpus;
        this.frontEnd = frontEnd;
        scratch = new Scratch(settings.cache());
        reporter = settings.reporter();
        List<Moments> parts = new ArrayList<>();
        List<ComputeFeaturesJob.Inventory> inventories =
                corpus.run(new ComputeFeaturesJob(corpus.source(), frontEnd), reporter);
        local = inventories.size() == 1 ? inventories.get(0).features() : Optional.empty();
        for (ComputeFeaturesJob.Inventory inventory : inventories) {
            sizes.putAll(inventory.sizes());
            inventory.moments().ifPresent(parts::add);
            inventory.skipped().forEach(skips::add);
        }
        if (parts.isEmpty()) {
            throw skips.failure("No utterance can be used");
        }
        moments = new Moments(parts.get(0).dimension());
        parts.forEach(part -> moments.add(part, 1));
        utterances = usable(corpus.utterances());
    }

    @Override
    public List<Utterance> utterances() {
        return utterances;
    }

    @Override
    public List<Utterance> usable(List<Utterance> wanted) {
        return wanted.stream()
                .filter(utterance -> sizes.containsKey(utterance.id()))
                .toList();
    }

    @Override
    public Features features(Utterance utterance) {
        return local.isPresent()
                ? local.get().features(utterance)
                : fetch(utterance).get(utterance.id());
    }

    @Override
    public int frames(Utterance utterance) {
        return Objects.requireNonNull(sizes.get(utterance.id())).frames();
    }

    @Override
    public double seconds(Utterance utterance) {
        return Objects.requireNonNull(sizes.get(utterance.id())).seconds();
    }

    @Override
    public int dimension() {
        return moments.dimension();
    }

    @Override
    public Moments moments() {
        return moments;
    }

    @Override
    public <T extends UtteranceSum<T>> T sum(
            SumRequest<T> request, List<Utterance> some, Optional<Bootstrap> alignment, int threads) {
        if (alignment.isPresent() && !(alignment.get() instanceof LazyAlignment)) {
            // The stage has made an alignment of its own, which cannot be sent to the partitions.
            return local.map(set -> set.sum(request, some, alignment, threads))
                    .orElseGet(() -> request.over(some, this, alignment));
        }
        Optional<AlignmentJob> classes = alignment.map(lazy -> ((LazyAlignment) lazy).job());
        return corpus.run(
                        new FeatureSumJob<>(corpus.source(), frontEnd, corpus.select(some), classes, request),
                        request.progress())
                .get(0)
                .sum();
    }

    @Override
    public synchronized void close() {
        if (fetched != null) {
            fetched.close();
        }
    }

    /** Reads further ahead each time while a stage reads in order, and not at all while it reads at random. */
    private synchronized FeatureFile fetch(Utterance wanted) {
        if (fetched == null) {
            reporter.warn("A stage cannot run on the workers, as the training of a network cannot. Its features are"
                    + " fetched from the workers to the driver, which does that work alone."
                    + " See docs/guide/clusters.md.");
        }
        FeatureFile file = fetched == null ? new FeatureFile(scratch) : fetched;
        fetched = file;
        if (!file.contains(wanted.id())) {
            int first = Collections.binarySearch(utterances, wanted, Comparator.comparing(Utterance::id));
            boolean readsOn =
                    first > 0 && file.contains(utterances.get(first - 1).id());
            int end = first + 1;
            int last = Math.min(utterances.size(), first + (readsOn ? 4 * readAhead : 1));
            for (long values = 0; end < last && values < MOST_FETCHED_VALUES; end++) {
                values += (long) frames(utterances.get(end)) * dimension();
            }
            readAhead = readsOn ? end - first : readAhead;
            List<Utterance> missing = utterances.subList(first, end).stream()
                    .filter(u -> !file.contains(u.id()))
                    .toList();
            corpus.run(new FetchJob(corpus.source(), frontEnd, corpus.select(missing)), Reporter.SILENT)
                    .forEach(byId -> byId.forEach(file::put));
        }
        return file;
    }
}
