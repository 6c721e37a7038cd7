package dev.syrinx.core.features.audio;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.IndexRange;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.AudioReader;
import dev.syrinx.api.format.FeatureReader;
import dev.syrinx.api.format.Resampler;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.AudioStream;
import dev.syrinx.api.signal.TimeSpan;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads utterances. Thread-safe. */
public final class AudioLoader implements AudioInput, AutoCloseable {
    private static final int CHUNK_SAMPLES = 1 << 14;
    /** How many recordings are sampled to find a corpus's commonest rate. */
    private static final int RATE_SAMPLE = 64;

    private final Settings settings;
    private final Services services;
    private final List<AudioReader> formats;

    /** Temporary copies of pipes. Present only within {@link #withRereadablePipes}. */
    private final Optional<PipeCopies> pipeCopies;

    private final DecodedRecordings decoded;

    /** Whether whole recordings are copied too, since their parts will be asked for next. */
    private final boolean expectsParts;

    /**
     * An utterance's samples.
     *
     * @param recordedRate the rate of the file, before any resampling
     */
    public record Loaded(Audio audio, int recordedRate) {}

    /** The {@code run} is equal only to itself. */
    private record PipeCopies(Map<AudioSource, LocalFile> files, Object run) {}

    public AudioLoader(Settings settings, Services services) {
        this(settings, services, Optional.empty(), new DecodedRecordings(new Scratch(settings.cache())), false);
    }

    private AudioLoader(
            Settings settings,
            Services services,
            Optional<PipeCopies> pipeCopies,
            DecodedRecordings decoded,
            boolean expectsParts) {
        this.pipeCopies = pipeCopies;
        this.decoded = decoded;
        this.expectsParts = expectsParts;
        this.settings = settings;
        this.services = services;
        formats = services.extensions(AudioReader.class).stream()
                .sorted(Comparator.comparing(AudioReader::isLastResort))
                .toList();
    }

    /** Does some work with a loader that can read a pipe's audio more than once. */
    public <R> R withRereadablePipes(Function<AudioLoader, R> work) {
        if (pipeCopies.isPresent()) {
            return work.apply(this);
        }
        Map<AudioSource, LocalFile> copies = new ConcurrentHashMap<>();
        try {
            return work.apply(new AudioLoader(
                    settings, services, Optional.of(new PipeCopies(copies, new Object())), decoded, expectsParts));
        } finally {
            copies.values().forEach(LocalFile::close);
        }
    }

    @Override
    public <R> R withRandomAccess(Function<AudioInput, R> work) {
        return forParts(work::apply);
    }

    /** As {@link #withRandomAccess}, for work that needs a loader. */
    public <R> R forParts(Function<AudioLoader, R> work) {
        return new AudioLoader(settings, services, pipeCopies, decoded, true).withRereadablePipes(work);
    }

    /** Removes the temporary copies, also for the loaders that came from this one. */
    @Override
    public void close() {
        decoded.close();
    }

    @Override
    public Audio read(Utterance utterance, OptionalInt sampleRate) {
        return load(utterance, sampleRate).audio();
    }

    /** Reads an utterance at the given rate, or else at its own. */
    public Loaded load(Utterance utterance, OptionalInt sampleRate) {
        return stream(utterance, mono -> {
            int rate = sampleRate.orElse(mono.sampleRate());
            float[] samples = readAll(rate == mono.sampleRate() ? mono : resampled(mono, rate), utterance.source());
            if (samples.length == 0
                    && utterance.span().startSeconds() > 0
                    && utterance.span().seconds() > 0) {
                throw new SyrinxException("It begins at " + utterance.span().startSeconds() + " s, after the end of "
                        + utterance.source() + ".");
            }
            return new Loaded(new Audio(samples, rate), mono.sampleRate());
        });
    }

    @Override
    public <T> T stream(Utterance utterance, Reading<T> reading) {
        AudioSource source = utterance.source();
        TimeSpan span = utterance.span();
        Supplier<T> directly = () -> withRecording(source, recording -> reading.from(mono(recording, span, source)));
        Optional<Object> version = expectsParts || !span.equals(TimeSpan.ALL) ? versionOf(source) : Optional.empty();
        if (version.isEmpty()) {
            return directly.get();
        }
        return decoded.using(List.of(source, version.get()), copier -> decodeIfSlow(source, copier), copy -> {
            try {
                return copy.isEmpty()
                        ? directly.get()
                        : reading.from(new MonoStream(copy.get().open(), 1, span));
            } catch (IOException e) {
                throw new Scratch(settings.cache()).failure(e);
            }
        });
    }

    /** What tells a recording from a later one of the same name. That of a command or a pipe holds for one run. */
    private Optional<Object> versionOf(AudioSource source) {
        if (source.whole() instanceof AudioSource.File file && Files.isRegularFile(file.path())) {
            return Optional.of(
                    List.of(file.path().toFile().length(), file.path().toFile().lastModified()));
        }
        return pipeCopies.map(PipeCopies::run);
    }

    /** A command would have to be run again for each part. */
    private Optional<DecodedRecording> decodeIfSlow(AudioSource source, Reading<DecodedRecording> copier) {
        return withRecording(
                source,
                recording -> recording.skipsSlowly() || source.whole() instanceof AudioSource.Command
                        ? Optional.of(copier.from(mono(recording, TimeSpan.ALL, source)))
                        : Optional.empty());
    }

    @Override
    public <T> T streamLive(InputStream pipe, Path name, Reading<T> reading) {
        try {
            InputStream in = new BufferedInputStream(pipe);
            in.mark(AudioReader.HEAD_BYTES);
            AudioReader format = formatOf(in.readNBytes(AudioReader.HEAD_BYTES), name);
            in.reset();
            Optional<AudioStream> live = format.openLive(in, name, services);
            if (live.isPresent()) {
                return reading.from(mono(live.get(), TimeSpan.ALL, new AudioSource.File(name)));
            }
            try (LocalFile copy = LocalFile.copyOf(in, settings)) {
                return withSourceName(name, copy, () -> stream(Utterance.ofFile(copy.path()), reading));
            } catch (SyrinxException e) {
                throw format.isLastResort()
                        ? new SyrinxException(
                                e.getMessage() + "\nFor samples without a header, give --raw and their rate.", e)
                        : e;
            }
        } catch (IOException e) {
            throw SyrinxException.cannotRead(name, e);
        }
    }

    /** Resamples audio that is in memory. */
    public Audio atRate(Audio audio, int rate) {
        try {
            return rate == audio.sampleRate()
                    ? audio
                    : new Audio(
                            readAll(resampled(new InMemoryStream(audio), rate), "The audio"),
                            rate,
                            audio.startSeconds());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private AudioStream mono(AudioStream recording, TimeSpan span, AudioSource source) throws IOException {
        OptionalInt channel = source.channel().isPresent() ? source.channel() : settings.channel();
        if (channel.orElse(1) > recording.channels()) {
            throw new SyrinxException(source + " has " + Listing.count(recording.channels(), "channel")
                    + ", so there is no channel " + channel.getAsInt() + ".");
        }
        if (channel.isPresent() || recording.channels() == 1) {
            return new MonoStream(recording, channel.orElse(1), span);
        }
        Runnable warning = () -> services.reporter()
                .warn("The channels of " + source + " cancel when they are mixed, as if one were inverted, so one of"
                        + " them is used alone. To choose it, give --channel.");
        return new MonoStream(new MixedStream(recording, warning), 1, span);
    }

    /** Runs the work, and makes its errors name the user's source instead of the temporary copy. */
    private static <T> T withSourceName(Object source, LocalFile copy, Supplier<T> work) {
        try {
            return work.get();
        } catch (SyrinxException e) {
            String message = String.valueOf(e.getMessage());
            String renamed = message.replace(copy.path().toString(), source.toString());
            throw renamed.equals(message) ? e : new SyrinxException(renamed, e);
        }
    }

    /** The rate that the settings ask for; else the commonest in an even sample of the corpus, the lower on a tie. */
    public int rateFor(Corpus corpus) {
        return settings.sampleRate().orElseGet(() -> {
            List<Utterance> utterances = corpus.utterances();
            SortedMap<Integer, Integer> counts = new TreeMap<>();
            Skips unreadable = new Skips(services.reporter());
            int step = Math.max(1, utterances.size() / RATE_SAMPLE);
            for (int i = 0; i < utterances.size(); i += counts.isEmpty() ? 1 : step) {
                Utterance utterance = utterances.get(i);
                unreadable.attempt(
                        utterance.id(),
                        () -> counts.merge(
                                withRecording(utterance.source(), AudioStream::sampleRate), 1, Integer::sum));
            }
            return counts.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow(() -> unreadable.failure("None of the audio can be read"))
                    .getKey();
        });
    }

    @Override
    public OptionalDouble seconds(Utterance utterance) {
        TimeSpan span = utterance.span();
        if (Double.isFinite(span.seconds())) {
            return OptionalDouble.of(span.seconds());
        }
        if (!(utterance.source().whole() instanceof AudioSource.File file && Files.isRegularFile(file.path()))) {
            return OptionalDouble.empty();
        }
        try {
            return withRecording(
                    utterance.source(),
                    recording -> recording.frames().stream()
                            .mapToDouble(frames ->
                                    Math.max(0, (double) frames / recording.sampleRate() - span.startSeconds()))
                            .findFirst());
        } catch (SyrinxException e) {
            // Whoever reads the samples will report it.
            return OptionalDouble.empty();
        }
    }

    @Override
    public int channels(AudioSource source) {
        return withRecording(source, AudioStream::channels);
    }

    /** Whether a source holds precomputed features, as far as that can be told without running a command. */
    public boolean holdsFeatures(AudioSource source) {
        if (source instanceof AudioSource.Excerpt part && !part.frames().equals(IndexRange.ALL)) {
            return true;
        }
        if (!(source.whole() instanceof AudioSource.File file)) {
            // A list of features wraps its commands in an excerpt.
            return source instanceof AudioSource.Excerpt && source.channel().isEmpty();
        }
        if (source.offset() == 0) {
            return FeatureReader.of(file.path(), services).isPresent();
        }
        try {
            byte[] head = head(file.path(), source.offset());
            return head.length > 0
                    && formats.stream().noneMatch(format -> !format.isLastResort() && format.recognises(head));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file.path(), e);
        }
    }

    @Override
    public <T> T withFile(AudioSource source, Function<Path, T> look) {
        try (LocalFile file = LocalFile.of(source, settings)) {
            return look.apply(file.path());
        }
    }

    private LocalFile local(AudioSource source) {
        return pipeCopies
                .filter(copies -> LocalFile.isPipe(source))
                .map(copies -> new LocalFile(
                        copies.files()
                                .computeIfAbsent(source.whole(), pipe -> LocalFile.of(pipe, settings))
                                .path(),
                        false))
                .orElseGet(() -> LocalFile.of(source, settings));
    }

    private <T> T withRecording(AudioSource source, Reading<T> reading) {
        if (source instanceof AudioSource.Excerpt && holdsFeatures(source)) {
            throw new SyrinxException(source + " holds ready-made features or other data, and audio is needed here.");
        }
        try (LocalFile file = local(source)) {
            return withSourceName(source.whole(), file, () -> {
                try (AudioStream recording = open(file.path(), source.offset())) {
                    return reading.from(recording);
                } catch (IOException e) {
                    throw SyrinxException.cannotRead(file.path(), e);
                }
            });
        }
    }

    private AudioStream open(Path file, long offset) throws IOException {
        AudioReader format = formatOf(file, offset);
        return offset == 0
                ? format.open(file, services)
                : format.openAt(file, offset, services)
                        .orElseThrow(() -> new SyrinxException(file + " has no WAV file at byte " + offset
                                + ". Write the archive and its list again."));
    }

    private AudioReader formatOf(Path file, long offset) throws IOException {
        byte[] head = head(file, offset);
        if (head.length == 0 && offset > 0) {
            throw new SyrinxException(file + " ends before byte " + offset + ". Copy it again, or mend its list.");
        }
        return formatOf(head, file);
    }

    private static byte[] head(Path file, long offset) throws IOException {
        try (SeekableByteChannel bytes = Files.newByteChannel(file)) {
            return Channels.newInputStream(bytes.position(Math.min(offset, bytes.size())))
                    .readNBytes(AudioReader.HEAD_BYTES);
        }
    }

    private AudioReader formatOf(byte[] head, Path file) {
        if (head.length == 0) {
            throw new SyrinxException(file + " is empty.");
        }
        return formats.stream()
                .filter(format -> format.recognises(head))
                .findFirst()
                .orElseThrow(() -> new SyrinxException(
                        "No plugin reads " + file + " as audio. 'syrinx plugins' lists the formats."));
    }

    private AudioStream resampled(AudioStream mono, int rate) {
        return services.extensions(Resampler.class).stream()
                .findFirst()
                .orElseThrow(() -> new SyrinxException(
                        "The audio is at " + mono.sampleRate() + " Hz, not " + rate + " Hz, and no plugin resamples."))
                .resample(mono, rate, services);
    }

    /** Gathers chunks and joins them once, which at its peak takes twice the result; a growing array takes more. */
    private static float[] readAll(AudioStream stream, Object source) throws IOException {
        long limit = Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / (3 * Float.BYTES));
        List<float[]> chunks = new ArrayList<>();
        float[] buffer = new float[CHUNK_SAMPLES];
        int length = 0;
        for (int read = stream.read(buffer); read > 0; read = stream.read(buffer)) {
            chunks.add(Arrays.copyOf(buffer, read));
            length += read;
            if (length > limit) {
                throw new SyrinxException(source + " is longer than the " + limit / stream.sampleRate() / 60
                        + " minutes that fit in memory. Cut it into segments, or raise -Xmx in SYRINX_JAVA_OPTS.");
            }
        }
        float[] samples = new float[length];
        int at = 0;
        for (float[] chunk : chunks) {
            System.arraycopy(chunk, 0, samples, at, chunk.length);
            at += chunk.length;
        }
        return samples;
    }
}
