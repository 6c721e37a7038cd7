package dev.syrinx.api.tool.experiment;

import java.nio.file.Path;

/** The tool that tests the differences between an experiment's cells, and writes them up. Thread-safe. */
public interface Reports {
    /** Writes {@code results.tsv}, {@code results.json}, {@code report.html} and {@code paper/} into a folder. */
    Report write(Results results, Path folder);
}
