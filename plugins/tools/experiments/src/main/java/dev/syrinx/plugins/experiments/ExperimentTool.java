package dev.syrinx.plugins.experiments;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.corpus.Corpora;
import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Experiments;
import dev.syrinx.api.tool.experiment.Report;
import dev.syrinx.api.tool.experiment.Reports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Claims the output folder, runs an experiment, and has its report written. */
record ExperimentTool(Engine engine) implements Experiments {
    /** Marks a folder as one that an experiment wrote, and so may write in again. */
    private static final String MARKER = ".syrinx-run";

    private static final String DEMO = """
            # Written by 'syrinx demo'. Change a copy of it, and run that with 'syrinx run'.
            name = %s
            notes = %s

            [corpus]
            train = %s
            %stest = %s
            lexicon = %s

            [names]
            triphones = "triphone-tree"
            discovered = "acoustic-units:features='mfcc+cmvn',iterations=0+discovered"

            [grid]
            frontend = ["mfcc", "plp", "dctc"]
            units = ["triphones", "hms", "discovered"]
            lm = ["ngram:order=2"]
            """;

    @Override
    public Report run(Path file, Path folder) {
        Reports reports = engine.tool(Reports.class);
        try (ExperimentRun run = new ExperimentRun(file, engine.settings())) {
            claim(folder);
            return reports.write(run.run(folder), folder);
        }
    }

    @Override
    public List<CellResult> runShard(Path file, Shard shard, Path folder) {
        try (ExperimentRun run = new ExperimentRun(file, engine.settings())) {
            claim(folder);
            return run.run(shard, folder);
        }
    }

    @Override
    public List<String> dryRun(Path file) {
        try (ExperimentRun run = new ExperimentRun(file, engine.settings())) {
            return run.plan();
        }
    }

    @Override
    public Path writeDemo(Configured<CorpusSource> corpus, Path folder) {
        claim(folder);
        Path data = engine.tool(Corpora.class).obtain(corpus, Optional.empty()).toAbsolutePath();
        String text = DEMO.formatted(
                quoted("Demo on " + corpus.extension().name()),
                quoted(corpus.extension().notice()),
                quoted(data.resolve("train")),
                Files.exists(data.resolve("dev")) ? "dev = " + quoted(data.resolve("dev")) + "\n" : "",
                quoted(data.resolve("test")),
                quoted(data.resolve("lexicon.txt")));
        Path file = folder.resolve("demo.toml");
        OutputFile.at(file).writeText(out -> out.write(text));
        return file;
    }

    /** Makes sure that a folder is new, empty or an earlier run's, and can be written. */
    private static void claim(Path folder) {
        // Hidden temporary files are those of another run that is claiming it just now.
        String[] names = folder.toFile().list((parent, name) -> !name.startsWith(".syrinx-"));
        if (names != null && names.length > 0 && !Files.exists(folder.resolve(MARKER))) {
            throw new SyrinxException(folder
                    + " holds files that no experiment made, and they are left alone. Name a new folder with --out.");
        }
        OutputFile.at(folder.resolve(MARKER)).writeText(text -> text.write("Syrinx writes results in this folder.\n"));
    }

    private static String quoted(Object value) {
        return '"'
                + value.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
                + '"';
    }
}
