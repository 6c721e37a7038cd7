package dev.syrinx.bench.runner;

import dev.syrinx.api.Settings;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.extension.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Syrinx as a command: this checkout's, or release 1.0.0. Each has its own models and its own cache. */
final class Build {
    static final String RELEASE_COMMIT = "bf80b52";
    static final String RELEASE_VARIABLE = "SYRINX_RELEASE_CHECKOUT";

    /** Frozen with the release. */
    private static final Spec RELEASE_BEAMS = Spec.parse("tree:beam=160,word-beam=110,min-active=600,max-active=3500");

    final Contender contender;

    private final Workspace workspace;
    private final Set<Object> warm = new HashSet<>();
    private @Nullable Path launcher;

    Build(Workspace workspace, Contender contender) {
        this.workspace = workspace;
        this.contender = contender;
    }

    static boolean releaseIsAvailable(Path checkout) {
        try {
            String named = System.getenv(RELEASE_VARIABLE);
            return new Command("git", "rev-parse", "--verify", named == null ? RELEASE_COMMIT : "HEAD")
                    .in(named == null ? checkout : Path.of(named))
                    .output()
                    .startsWith(RELEASE_COMMIT);
        } catch (IOException e) {
            return false;
        }
    }

    /** A command on one thread, which fails if the SIMD kernel cannot be had. */
    Command command(Object... words) throws IOException {
        return onThreads(1, words);
    }

    Command onThreads(int threads, Object... words) throws IOException {
        return new Command(launcher())
                .with(words)
                .with("--threads", threads, "--kernel", "simd")
                .variable("SYRINX_CACHE", file("cache"));
    }

    /** Aligns a corpus into a folder with {@code words.ctm} and {@code phones.ctm}. */
    Command aligning(Path corpus, Path folder) throws IOException {
        return command("align", "--format", "ctm", "--out", Workspace.cleared(folder), corpus);
    }

    Path file(String name) throws IOException {
        return workspace.scratch(contender.option()).resolve(name);
    }

    Figures train(Dataset dataset) throws IOException {
        return training(dataset, dataset.corpus("train"), modelFile(dataset)).measure();
    }

    Command training(Dataset dataset, Path corpus, Path model) throws IOException {
        return command("train", "--corpus", corpus, "--lexicon", dataset.lexicon, "--out", Workspace.cleared(model));
    }

    /** The tied triphones. */
    Path model(Dataset dataset) throws IOException {
        return Workspace.made(modelFile(dataset), file -> train(dataset));
    }

    /** Trains {@code NAME.model} with other units or from another model. */
    Figures train(Dataset dataset, String name, Object... options) throws IOException {
        return command("train", "--corpus", dataset.corpus("train"), "--out", Workspace.cleared(file(name + ".model")))
                .with(options)
                .measure();
    }

    /** Decodes the test set with the bigram. */
    Figures decode(Dataset dataset, Path model, Object... options) throws IOException {
        return decodeWith(dataset, List.of("--model", model, "--lm", dataset.ngram(2)), options);
    }

    /** Decodes the test set with the model and the language model that some options name. */
    Figures decodeWith(Dataset dataset, List<Object> models, Object... options) throws IOException {
        Path test = dataset.corpus("test");
        Path small = Dataset.fileOf(dataset.utterances("test").get(0));
        return recognise(test, List.of("decode", models), small, List.of(options), test);
    }

    /** Runs a command on a small input unless it has run before, which compiles its n-gram into the cache. */
    void warmUp(List<Object> command, Path small) throws IOException {
        if (warm.add(command)) {
            command(command, "--out", Workspace.cleared(file("warm-up.hyp")), small)
                    .run();
        }
    }

    /** Measures a command that writes {@code out.hyp}, after a warm-up on a small input, and counts its errors. */
    Figures recognise(Path references, List<Object> command, Path small, Object... inputs) throws IOException {
        Path hypotheses = file("out.hyp");
        warmUp(command, small);
        Figures usage = command(command, "--out", Workspace.cleared(hypotheses))
                .with(inputs)
                .measure();
        return usage.with(Figure.WER, workspace.wer(references, hypotheses));
    }

    /** Decodes the same, and writes {@code lattices}. */
    Figures decodeToLattices(Dataset dataset, Path model, Object... options) throws IOException {
        return decode(dataset, model, "--lattices", Workspace.cleared(file("lattices")), List.of(options));
    }

    /** Rescores those lattices with the trigram, and then as any further options say. */
    Figures rescore(Dataset dataset, Object... further) throws IOException {
        List<Object> command = List.of("rescore", "--with", Spec.named("ngram").with("lm", dataset.ngram(3)));
        return recognise(dataset.corpus("test"), command, file("lattices"), List.of(further), file("lattices"));
    }

    /** The options for beams that are so many times the defaults. The limits on active paths follow the cube. */
    List<Object> beams(double factor) {
        Spec defaults = contender == Contender.RELEASE
                ? RELEASE_BEAMS
                : workspace
                        .syrinx
                        .services()
                        .configure(DecoderExtension.class, Spec.named("tree"))
                        .options()
                        .spec();
        Map<String, Integer> powers = Map.of("beam", 1, "word-beam", 1, "min-active", 3, "max-active", 3);
        return List.of(
                "--decoder",
                defaults.arguments().entrySet().stream()
                        .filter(option -> powers.containsKey(option.getKey()))
                        .map(option -> option.getKey() + "="
                                + Math.round(Double.parseDouble(option.getValue())
                                        * Math.pow(factor, powers.getOrDefault(option.getKey(), 0))))
                        .collect(Collectors.joining(",", "tree:", "")));
    }

    private Path modelFile(Dataset dataset) throws IOException {
        return contender == Contender.RELEASE
                ? workspace.kept(contender.option()).resolve(dataset.name + ".model")
                : file(dataset.name + ".model");
    }

    /** Its first call builds what is missing, and makes the archives of classes. */
    private Path launcher() throws IOException {
        if (launcher == null) {
            Path script =
                    (contender == Contender.RELEASE ? releaseCheckout() : workspace.checkout).resolve("cli/syrinx");
            new Command(script, "plugins")
                    .variable("SYRINX_CACHE", file("cache"))
                    .run();
            launcher = script;
        }
        return launcher;
    }

    private Path releaseCheckout() throws IOException {
        String named = System.getenv(RELEASE_VARIABLE);
        if (named != null) {
            return Path.of(named).toAbsolutePath();
        }
        Path clone = Workspace.made(Settings.defaults().cache().resolve("bench/1.0.0"), folder -> {
            System.out.println("  Building Syrinx 1.0.0 in " + folder);
            new Command("git", "clone", "--no-checkout", workspace.checkout, folder).run();
        });
        new Command("git", "checkout", "--detach", RELEASE_COMMIT).in(clone).run();
        return clone.toAbsolutePath();
    }
}
