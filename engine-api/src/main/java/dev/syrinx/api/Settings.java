package dev.syrinx.api;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** How the engine runs and how it reads audio. Start from {@link #defaults}. Immutable. */
public final class Settings {
    /** The executor that uses this machine's cores. */
    public static final Spec THREADS = Spec.named("threads");

    private final Values values;

    /** Changed only while a new instance is being made. */
    private static final class Values {
        List<Path> plugins = List.of();
        List<NamedExtension> extensions = List.of();
        int threads = Runtime.getRuntime().availableProcessors();
        KernelChoice kernel = KernelChoice.AUTO;
        Reporter reporter = Reporter.SILENT;
        Path cache = variable("SYRINX_CACHE")
                .or(() -> variable("XDG_CACHE_HOME").map(home -> home.resolve("syrinx")))
                .orElseGet(() -> variable("HOME")
                        .orElse(Path.of(System.getProperty("user.home")))
                        .resolve(".cache/syrinx"));
        OptionalInt channel = OptionalInt.empty();
        OptionalInt sampleRate = OptionalInt.empty();
        boolean allowCommands;
        GivenFeatures features = GivenFeatures.NONE;
        Spec executor = THREADS;
        Optional<Path> featureCache = Optional.empty();
        boolean warmsUp;
        boolean findsInstalledPlugins = true;
        Path workingFolder = Path.of("");
        Optional<Locale> language = Optional.empty();
    }

    private Settings(Values values) {
        this.values = values;
    }

    /** Every core, no messages, and the cache in {@code $SYRINX_CACHE} or else the user's cache folder. */
    public static Settings defaults() {
        return new Settings(new Values());
    }

    /** Jars and folders of jars. They follow those of {@code dev.syrinx:bundle}, if that is on the class path. */
    public List<Path> plugins() {
        return values.plugins;
    }

    /** Adds a plugin's jar, or a folder of them. */
    public Settings withPlugins(Path jarOrFolder) {
        return with(next -> next.plugins =
                Stream.concat(plugins().stream(), Stream.of(jarOrFolder)).toList());
    }

    /**
     * Whether a program that has an installation's {@code lib/*} on its class path gets that installation's plugins and
     * the user's, after the {@link #plugins}. By default it does.
     */
    public boolean findsInstalledPlugins() {
        return values.findsInstalledPlugins;
    }

    public Settings withInstalledPlugins(boolean wanted) {
        return with(next -> next.findsInstalledPlugins = wanted);
    }

    /** Those that the program itself supplies. They are not sent to a cluster. */
    public List<NamedExtension> extensions() {
        return values.extensions;
    }

    /** Adds an extension that is in no plugin. */
    public Settings withExtension(NamedExtension extension) {
        return with(next -> next.extensions =
                Stream.concat(extensions().stream(), Stream.of(extension)).toList());
    }

    public int threads() {
        return values.threads;
    }

    public Settings withThreads(int count) {
        if (count < 1) {
            throw new UsageException("The number of threads must be at least 1.");
        }
        return with(next -> next.threads = count);
    }

    public KernelChoice kernel() {
        return values.kernel;
    }

    public Settings withKernel(KernelChoice choice) {
        return with(next -> next.kernel = choice);
    }

    public Reporter reporter() {
        return values.reporter;
    }

    public Settings withReporter(Reporter reporter) {
        return with(next -> next.reporter = reporter);
    }

    /** Where features spill to disk, and where work is kept between runs. */
    public Path cache() {
        return values.cache;
    }

    public Settings withCache(Path folder) {
        return with(next -> next.cache = folder);
    }

    /** The channel to use, from 1; empty to mix all down. */
    public OptionalInt channel() {
        return values.channel;
    }

    public Settings withChannel(int number) {
        if (number < 1) {
            throw new UsageException("Channels are counted from 1.");
        }
        return with(next -> next.channel = OptionalInt.of(number));
    }

    /** The rate in hertz for a new front end; empty for the corpus's commonest. A model has its own. */
    public OptionalInt sampleRate() {
        return values.sampleRate;
    }

    public Settings withSampleRate(int hertz) {
        if (hertz < 1000 || hertz > 384_000) {
            throw new UsageException("The sample rate must be from 1000 to 384000 Hz.");
        }
        return with(next -> next.sampleRate = OptionalInt.of(hertz));
    }

    /** Whether a corpus may run shell commands to get its audio or features. */
    public boolean commandsAllowed() {
        return values.allowCommands;
    }

    public Settings withCommandsAllowed(boolean allowed) {
        return with(next -> next.allowCommands = allowed);
    }

    public GivenFeatures features() {
        return values.features;
    }

    public Settings withFeatures(GivenFeatures given) {
        return with(next -> next.features = given);
    }

    /** Where training, decoding, aligning and rescoring are done, as in {@code spark:master=URL}. */
    public Spec executor() {
        return values.executor;
    }

    public Settings withExecutor(Spec executor) {
        return with(next -> next.executor = executor);
    }

    /** Where commands run, and where the files that options name are looked for first. */
    public Path workingFolder() {
        return values.workingFolder;
    }

    public Settings withWorkingFolder(Path folder) {
        return with(next -> next.workingFolder = folder);
    }

    /**
     * The language in which numerals in text are spoken. Empty for English if the words look English, and else none.
     */
    public Optional<Locale> language() {
        return values.language;
    }

    /** With {@link Locale#ROOT}, text is only matched to the lexicon: numerals and notes stay words. */
    public Settings withLanguage(Locale language) {
        return with(next -> next.language = Optional.of(language));
    }

    /** The cache that keeps each utterance's static features between runs; empty if they are computed every time. */
    public Optional<Path> featureCache() {
        return values.featureCache;
    }

    /** Keeps static features in a cache. Input files must then not change while the engine is open. */
    public Settings withFeatureCache(Path folder) {
        return with(next -> next.featureCache = Optional.of(folder));
    }

    /** Whether the JIT compiles the SIMD kernels on another thread while the engine opens. */
    public boolean warmsUp() {
        return values.warmsUp;
    }

    /** Warming up shortens a program that starts cold and is sure to score Gaussians. */
    public Settings withWarmUp(boolean wanted) {
        return with(next -> next.warmsUp = wanted);
    }

    private Settings with(Consumer<Values> change) {
        Values next = new Values();
        next.plugins = values.plugins;
        next.extensions = values.extensions;
        next.threads = values.threads;
        next.kernel = values.kernel;
        next.reporter = values.reporter;
        next.cache = values.cache;
        next.channel = values.channel;
        next.sampleRate = values.sampleRate;
        next.allowCommands = values.allowCommands;
        next.features = values.features;
        next.executor = values.executor;
        next.featureCache = values.featureCache;
        next.warmsUp = values.warmsUp;
        next.findsInstalledPlugins = values.findsInstalledPlugins;
        next.workingFolder = values.workingFolder;
        next.language = values.language;
        change.accept(next);
        return new Settings(next);
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
