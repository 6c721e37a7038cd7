package dev.syrinx.bench.runner;

import dev.syrinx.bench.OpenBlasBenchmark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Syrinx, and what it is compared with. */
enum Contender {
    SYRINX("Syrinx"),
    RELEASE("Syrinx 1.0.0"),
    KALDI("Kaldi"),
    VOSK("Vosk"),
    POCKETSPHINX("PocketSphinx"),
    SPHINXTRAIN("SphinxTrain"),
    SPHINX4("Sphinx4"),
    OPENBLAS("OpenBLAS"),
    PYTORCH("PyTorch"),
    SPARK("Spark"),
    FLAC("`flac -t`"),
    SCALAR("Scalar kernel"),
    PEAK("The core's FMA peak");

    final String title;

    Contender(String title) {
        this.title = title;
    }

    /** Its name after {@code --without}. */
    String option() {
        return this == RELEASE ? "1.0.0" : name().toLowerCase(Locale.ROOT);
    }

    /** Says how to get it, or nothing if it is there. Maven fetches Vosk and Sphinx4 with this module. */
    Optional<String> howToInstall(Path checkout) {
        return switch (this) {
            case RELEASE ->
                unless(
                        Build.releaseIsAvailable(checkout),
                        "git fetch --unshallow, or name a checkout of " + Build.RELEASE_COMMIT + " in $"
                                + Build.RELEASE_VARIABLE);
            case KALDI ->
                unless(
                        onPath("gmm-latgen-faster"),
                        "micromamba create -p DIR -c conda-forge 'kaldi=5.5.1172=cpu*', and append DIR/bin to PATH");
            case POCKETSPHINX ->
                unless(
                        onPath("pocketsphinx_batch") && Files.isDirectory(Sphinx.ENGLISH),
                        "apt-get install pocketsphinx pocketsphinx-en-us");
            case SPHINXTRAIN -> unless(onPath("sphinxtrain"), "apt-get install sphinxtrain");
            case OPENBLAS -> unless(OpenBlasBenchmark.isInstalled(), "apt-get install libopenblas0");
            case PYTORCH ->
                unless(
                        hasPyTorch(),
                        "micromamba create -p DIR -c conda-forge pytorch-cpu, and put DIR/bin first in PATH");
            case SPARK ->
                unless(Files.isDirectory(checkout.resolve("plugins/target/spark")), "mvn -Pspark -DskipTests package");
            case FLAC -> unless(onPath("flac"), "apt-get install flac");
            case SYRINX, VOSK, SPHINX4, SCALAR, PEAK -> Optional.empty();
        };
    }

    private static Optional<String> unless(boolean installed, String advice) {
        return installed ? Optional.empty() : Optional.of(advice);
    }

    private static boolean hasPyTorch() {
        try {
            return new Command("python3", "-c", "import importlib.util as u; print(u.find_spec('torch'))")
                    .output()
                    .contains("torch");
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean onPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":"))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
