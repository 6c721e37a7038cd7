package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.DoubleAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdaptIT {
    @TempDir
    Path folder;

    @Test
    void anAdaptedModelIsStoredAndFitsItsSpeechBetter() throws IOException {
        Path adapted = folder.resolve("adapted.model");

        Cli.ok("adapt", "--model", Digits.MODEL, "--corpus", Digits.TEST, "--out", adapted);

        assertThat(Cli.ok("model", "info", adapted).out()).contains("+mllr", "+map");
        assertThat(acoustic(adapted, "auto")).isGreaterThan(acoustic(Digits.MODEL, "auto"));
    }

    @Test
    void decodingAdaptsWhenAskedTo() throws IOException {
        assertThat(acoustic(Digits.MODEL, "mllr")).isGreaterThan(acoustic(Digits.MODEL, "none"));
    }

    @Test
    void wrongAdaptersAreFoundBeforeAnyWork() {
        Path out = folder.resolve("out");

        assertThat(Cli.failing(2, "decode", "--model", Digits.MODEL, "--adapt", "fmlr", "--out", out, Digits.TEST))
                .contains("fmllr");
        assertThat(Cli.failing(
                        2, "adapt", "--model", Digits.MODEL, "--corpus", Digits.TEST, "--with", "auto", "--out", out))
                .contains("--with mllr+map");
        assertThat(out).doesNotExist();
    }

    /** The acoustic score of the best paths through the test set. */
    private double acoustic(Path model, String adapters) throws IOException {
        Path lattices = Files.createTempDirectory(folder, "lattices");
        Cli.ok(
                "decode",
                "--model",
                model,
                "--adapt",
                adapters,
                "--adapt-rounds",
                1,
                "--lattices",
                lattices,
                "--out",
                folder.resolve("hyp"),
                Digits.TEST);
        DoubleAdder total = new DoubleAdder();
        try (Syrinx syrinx = TestEngine.open()) {
            syrinx.readLattices(
                    LatticeFiles.of(lattices),
                    lattice -> total.add(
                            syrinx.services().lattices().bestPath(lattice).score(Column.ACOUSTIC)));
        }
        return total.sum();
    }
}
