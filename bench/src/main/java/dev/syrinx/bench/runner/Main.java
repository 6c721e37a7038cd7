package dev.syrinx.bench.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code bench/run}. Its status is 1 if a trial failed, and 2 for a wrong command line. */
public final class Main {
    private static final Path CHECKOUT =
            Path.of(System.getProperty("syrinx.checkout", ".")).toAbsolutePath();

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        switch (String.join(" ", arguments)) {
            case "", "--help" -> System.out.print(Request.USAGE);
            case "list" -> list();
            case "tables" -> Manual.update(CHECKOUT, Results.read(CHECKOUT));
            default -> System.exit(run(List.of(arguments)));
        }
    }

    private static void list() {
        Comparison.ALL.forEach(each -> System.out.printf("%-17s %s%n", each.name(), each.summary()));
        Stream.of(Contender.values()).forEach(Main::isInstalled);
    }

    private static boolean isInstalled(Contender peer) {
        Optional<String> advice = peer.howToInstall(CHECKOUT);
        advice.ifPresent(how -> System.out.println(peer.title + " is not installed. To get it: " + how));
        return advice.isEmpty();
    }

    private static int run(List<String> arguments) throws IOException {
        Request request;
        try {
            request = Request.parse(arguments);
        } catch (IllegalArgumentException e) {
            System.err.print(e.getMessage() + "\n" + Request.USAGE);
            return 2;
        }
        Path data = CHECKOUT.resolve(System.getenv().getOrDefault("SYRINX_DATA", "../shared"))
                .normalize();
        if (!Files.isDirectory(data.resolve("corpora")) || !Files.isExecutable(Command.TIME)) {
            System.err.println(
                    "The runner needs GNU time (apt-get install time), and the corpora in $SYRINX_DATA/corpora.");
            return 1;
        }
        Rounds rounds = new Rounds(System.out);
        try (Workspace workspace = new Workspace(CHECKOUT, data, request)) {
            for (Comparison comparison : request.comparisons()) {
                compare(comparison, request, workspace, rounds);
            }
        }
        rounds.failures().forEach(label -> System.err.println("Failed: " + label));
        return rounds.failures().isEmpty() ? 0 : 1;
    }

    private static void compare(Comparison comparison, Request request, Workspace workspace, Rounds rounds)
            throws IOException {
        System.out.println("\n" + comparison.name());
        long start = System.nanoTime();
        Provenance provenance = Provenance.now(CHECKOUT);
        Map<Contender, Boolean> installed = new EnumMap<>(Contender.class);
        List<Trial> trials = comparison.trials().apply(workspace).stream()
                .filter(trial -> !request.without().contains(trial.label().contender()))
                .filter(trial ->
                        trial.needs().stream().allMatch(peer -> installed.computeIfAbsent(peer, Main::isInstalled)))
                .toList();
        List<Run.Row> rows =
                rounds.run(trials, request.rounds().orElse(workspace.isSample() ? 1 : comparison.rounds()));
        if (rows.isEmpty()) {
            return;
        }
        Run run = new Run(comparison.name(), provenance, rows);
        System.out.printf("%n%sThat took %.0f s.%n", Table.of(run), (System.nanoTime() - start) / 1e9);
        if (!workspace.isSample()) {
            Results results = Results.read(CHECKOUT).with(run);
            results.write(CHECKOUT);
            Manual.update(CHECKOUT, results);
        }
    }
}
