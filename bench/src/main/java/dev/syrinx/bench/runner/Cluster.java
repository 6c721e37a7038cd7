package dev.syrinx.bench.runner;

import dev.syrinx.testsupport.LoopbackCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What Spark costs: the LibriSpeech slice on two threads, and on a master and two one-core workers on this machine. */
final class Cluster {
    /** What {@code --verbose} says of a training pass. */
    private static final Pattern PASS =
            Pattern.compile("cluster: mixture-statistics on .* in (\\S+) s, (\\S+) s of CPU; "
                    + "(\\S+) bytes to each worker, (\\S+) between them, (\\S+) back");

    private static final int WORKERS = 2;

    private final Workspace workspace;
    private String trainingLog = "";

    private Cluster(Workspace workspace) {
        this.workspace = workspace;
    }

    static List<Trial> trials(Workspace workspace) {
        Cluster cluster = new Cluster(workspace);
        List<Trial> trials = new ArrayList<>();
        trials.add(Trial.of("Train", Contender.SYRINX, "two threads", () -> cluster.train("threads")));
        trials.add(Trial.of("Decode", Contender.SYRINX, "two threads", () -> cluster.decode("threads")));
        for (String shares : List.of("auto", "2")) {
            String setting = "Spark, `shares=" + shares + "`";
            Stream.of(
                            Trial.of("Train", Contender.SYRINX, setting, () -> cluster.onSpark(shares, cluster::train)),
                            Trial.of("Its last pass", Contender.SYRINX, setting, cluster::lastPass),
                            Trial.of(
                                    "Decode",
                                    Contender.SYRINX,
                                    setting,
                                    () -> cluster.onSpark(shares, cluster::decode)))
                    .forEach(trial -> trials.add(trial.needing(Contender.SPARK)));
        }
        return trials;
    }

    private interface Work {
        Figures on(String executor) throws IOException;
    }

    private Figures onSpark(String shares, Work work) throws IOException {
        Workspace.cleared(workspace.scratch("spark"));
        try (LoopbackCluster cluster = new LoopbackCluster(workspace.scratch("spark"))) {
            return work.on("spark:master=" + cluster.url() + ",workers=" + WORKERS + ",shares=" + shares);
        }
    }

    private Figures train(String executor) throws IOException {
        Dataset dataset = workspace.libriSpeech;
        Command command = command("train", executor)
                .with(
                        "--corpus",
                        dataset.corpus("train"),
                        "--lexicon",
                        dataset.lexicon,
                        "--out",
                        Workspace.cleared(model()));
        Figures wall = wallTime(command);
        trainingLog = command.errors();
        return wall;
    }

    private Figures decode(String executor) throws IOException {
        Dataset dataset = workspace.libriSpeech;
        Path hypotheses = Workspace.cleared(workspace.current.file("out.hyp"));
        return wallTime(command("decode", executor)
                        .with("--model", model(), "--lm", dataset.ngram(2), "--out", hypotheses)
                        .with(
                                "--lattices",
                                Workspace.cleared(workspace.current.file("lattices")),
                                dataset.corpus("test")))
                .with(Figure.WER, workspace.wer(dataset.corpus("test"), hypotheses));
    }

    /** Its overhead is the wall time beyond the workers' share of the CPU time. */
    private Figures lastPass() {
        MatchResult pass = PASS.matcher(trainingLog.replaceAll("(?<=\\d),(?=\\d)", ""))
                .results()
                .reduce((first, second) -> second)
                .orElseThrow();
        IntToDoubleFunction field = group -> Double.parseDouble(pass.group(group));
        return Figures.of(Figure.WALL_SECONDS, field.applyAsDouble(1))
                .with(Figure.OVERHEAD_SECONDS, field.applyAsDouble(1) - field.applyAsDouble(2) / WORKERS)
                .with(Figure.SENT_MEGABYTES, field.applyAsDouble(3) / 1e6)
                .with(Figure.MERGED_MEGABYTES, field.applyAsDouble(4) / 1e6)
                .with(Figure.RECEIVED_MEGABYTES, field.applyAsDouble(5) / 1e6);
    }

    private Command command(String name, String executor) throws IOException {
        return workspace
                .current
                .onThreads(WORKERS, name, "--verbose", "--executor", executor)
                .variable("SPARK_HOME", LoopbackCluster.HOME)
                .variable("SPARK_SCALA_VERSION", "2.13")
                .variable("SPARK_LOCAL_IP", "127.0.0.1");
    }

    /** The workers are not children of the command, so its CPU time and memory would mislead. */
    private static Figures wallTime(Command command) throws IOException {
        return Figures.of(Figure.WALL_SECONDS, command.measure().get(Figure.WALL_SECONDS));
    }

    private Path model() throws IOException {
        return workspace.current.file("cluster.model");
    }
}
