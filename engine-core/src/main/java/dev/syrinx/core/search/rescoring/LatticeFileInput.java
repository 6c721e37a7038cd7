package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.engine.LatticePass;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One pass over files of lattices, on all threads, with only a few lattices in memory at a time. */
public final class LatticeFileInput implements LatticeInput {
    private final LatticeFiles source;
    private final Syrinx engine;
    private final FrontEndRunner frontEnds;
    private final int threads;
    private final Reporter reporter;
    private final LatticeFormats formats;
    private final List<Path> files = new ArrayList<>();

    private final Set<String> wanted = new TreeSet<>();

    private RescoringPlan plan = RescoringPlan.of();

    private final Skips skips;
    /** The file of each lattice. */
    private final Map<String, Path> origins = new ConcurrentHashMap<>();
    /** The ids that the names of wholly unreadable files suggest. */
    private final Set<String> unread = ConcurrentHashMap.newKeySet();

    private final Set<Column> columns = ConcurrentHashMap.newKeySet();
    private final AtomicInteger used = new AtomicInteger();

    /** Finds the files, so that a wrong path shows before any other work. */
    public LatticeFileInput(LatticeFiles source, Syrinx engine, FrontEndRunner frontEnds) {
        Services services = engine.services();
        this.engine = engine;
        this.frontEnds = frontEnds;
        this.source = source;
        threads = frontEnds.settings().threads();
        reporter = services.reporter();
        formats = new LatticeFormats(source.readers(), services);
        skips = new Skips(reporter);
        // Refuses weights that are not finite.
        source.weights(Weights.PLAIN);
        for (Path path : source.paths()) {
            if (!Files.exists(path)) {
                throw SyrinxException.cannotRead(path, new NoSuchFileException(path.toString()));
            }
            files.addAll(Files.isDirectory(path) ? new LatticeListing(formats, reporter).of(path) : List.of(path));
        }
    }

    @Override
    public LatticeFileInput only(List<String> ids) {
        wanted.addAll(ids);
        return this;
    }

    @Override
    public LatticeFileInput only(Shard shard) {
        files.retainAll(Set.copyOf(shard.of(files)));
        return this;
    }

    @Override
    public LatticeFileInput rescoredBy(RescoringPlan rescoring) {
        plan = rescoring;
        return this;
    }

    @Override
    public LatticeFiles source() {
        return source.withPaths(files);
    }

    @Override
    public List<String> wanted() {
        return List.copyOf(wanted);
    }

    @Override
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** The ids that the names of the files suggest. */
    private Set<String> likelyIds() {
        return files.stream().map(LatticeFileInput::idOf).collect(Collectors.toSet());
    }

    @Override
    public <T> void forEach(String job, Function<Lattice, T> work, Consumer<T> sink) {
        pass(job, plan, work, sink);
        conclude();
    }

    /**
     * Rescores each lattice, works on it, and hands on the result, all from any thread. A failure of the first two
     * skips that lattice, and one of the sink ends the pass. Nothing is reported: see {@link #join}.
     */
    private <T> void pass(String job, UnaryOperator<Lattice> rescorer, Function<Lattice, T> work, Consumer<T> sink) {
        Consumer<Lattice> use = read -> skips.attempt(read.id(), () -> {
                    Lattice lattice = rescorer.apply(read.withWeights(source.weights(read.weights())));
                    columns.addAll(lattice.columns());
                    return work.apply(lattice);
                })
                .ifPresent(result -> {
                    used.incrementAndGet();
                    sink.accept(result);
                });
        try (Progress progress = reporter.start(job, files.size())) {
            TaskQueue.run(threads, files.size(), (index, submit) -> {
                read(files.get(index), use, submit);
                progress.advance(1);
            });
        }
    }

    @Override
    public <T> LatticePass pass(String title, RescoringPlan plan, Function<Lattice, T> work, Consumer<T> sink) {
        RescoringServices services =
                new RescorerContext(engine, frontEnds.withCondition(plan.condition()), likelyIds(), source.scales());
        RescorerChain.use(plan.rescorers(), services, chain -> pass(title, chain::rescore, work, sink));
        return new LatticePass(origins, unread, columns, used.get(), skips.toList());
    }

    @Override
    public void join(List<LatticePass> parts) {
        for (LatticePass part : parts) {
            part.origins().forEach((id, file) -> refuseRepeat(id, origins.putIfAbsent(id, file), file));
            unread.addAll(part.unread());
            columns.addAll(part.columns());
            used.addAndGet(part.used());
            part.skipped().forEach(skips::add);
        }
        conclude();
    }

    /** Reports what was skipped, and fails if nothing was usable. */
    private void conclude() {
        List<String> missing = wanted.stream()
                .filter(id -> !origins.containsKey(id) && !unread.contains(id))
                .toList();
        if (!missing.isEmpty()) {
            throw new SyrinxException(
                    "There is no lattice for " + Listing.of(missing) + ". The ids are: " + Listing.of(ids()) + ".");
        }
        if (used.get() == 0) {
            throw skips.failure("No lattice can be used");
        }
        skips.report(used.get() + skips.toList().size());
        source.scales().keySet().stream()
                .filter(column -> !columns.contains(column))
                .forEach(column -> reporter.warn("No lattice has the column '" + column + "', so its scale changes no"
                        + " path's rank. The columns are: "
                        + Listing.of(columns.stream().map(Column::name).sorted().toList()) + "."));
    }

    private static String idOf(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
        return name.replaceFirst("(?<=.)\\.[^.]*$", "").replaceAll("\\s", "_");
    }

    private static void refuseRepeat(String id, @Nullable Path earlier, Path file) {
        if (earlier != null) {
            throw new SyrinxException("The id '" + id + "' is both in " + earlier + " and in " + file
                    + ". Name one lattice for each utterance.");
        }
    }

    private void read(Path file, Consumer<Lattice> use, Consumer<Runnable> submit) {
        String id = idOf(file);
        FileSink sink = new FileSink(file, use, submit);
        boolean whole = skips.attempt(id, () -> {
                    formats.read(file, sink);
                    return file;
                })
                .isPresent();
        if (!whole && !sink.begun) {
            unread.add(id);
        } else if (!whole) {
            reporter.warn("Any lattices after the fault in " + file + " were not read.");
        }
    }

    @Override
    public List<String> ids() {
        Set<String> ids = new TreeSet<>(origins.keySet());
        ids.addAll(unread);
        return List.copyOf(ids);
    }

    @Override
    public int used() {
        return used.get();
    }

    @Override
    public List<Skipped> skipped() {
        return skips.toList();
    }

    /** Takes the lattices of one file from its reader, and submits the work on them to any thread. */
    private final class FileSink implements LatticeReader.Sink {
        private final Path file;
        private final Consumer<Lattice> use;
        private final Consumer<Runnable> submit;
        private boolean begun;

        FileSink(Path file, Consumer<Lattice> use, Consumer<Runnable> submit) {
            this.file = file;
            this.use = use;
            this.submit = submit;
        }

        @Override
        public void accept(Lattice lattice) {
            found(lattice.id(), () -> use.accept(lattice));
        }

        @Override
        public void skip(Skipped lattice) {
            found(lattice.id(), () -> skips.add(lattice));
        }

        private void found(String id, Runnable work) {
            begun = true;
            Path earlier = origins.putIfAbsent(id, file);
            submit.accept(() -> {
                refuseRepeat(id, earlier, file);
                if (wanted.isEmpty() || wanted.contains(id)) {
                    work.run();
                }
            });
        }
    }
}
