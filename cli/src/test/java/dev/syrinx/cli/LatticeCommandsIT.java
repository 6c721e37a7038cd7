package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In each lattice here, "yes" has the better LM score by 1, and "no" the better acoustic score by some margin. */
class LatticeCommandsIT {
    @TempDir
    private Path folder;

    private Path lattices;
    private Path hypotheses;
    private Path references;

    @BeforeEach
    void writeLattices() throws IOException {
        lattices = folder.resolve("lattices");
        hypotheses = folder.resolve("hyp");
        references = Files.writeString(folder.resolve("ref"), "u1 Yes.\nu2 yes\n");
        write(lattices.resolve("u1.slf"), "u1", 5);
        write(lattices.resolve("u2.slf"), "u2", 15);
    }

    @Test
    void recordedWeightsAreTheDefaultsAndFlagsReplaceThem() {
        assertThat(rescored(lattices)).isEqualTo("u1 yes\nu2 no\n");
        assertThat(rescored("--lm-scale", 20, lattices)).isEqualTo("u1 yes\nu2 yes\n");
        assertThat(rescored("--scale", "acoustic=3", lattices)).isEqualTo("u1 no\nu2 no\n");
        assertThat(Cli.ok("rescore", "--scale", "nerual=2", "--out", hypotheses, lattices)
                        .err())
                .contains("warning", "nerual");
        Cli.failing(2, "rescore", "--lm-scale", "NaN", "--out", hypotheses, lattices);
    }

    @Test
    void tunedFlagsAndTunedLatticesGiveTheTunedResult() {
        Path tuned = folder.resolve("tuned");
        List<String> lines = Cli.ok("rescore", "--tune", references, "--lattices", tuned, "--out", hypotheses, lattices)
                .out()
                .lines()
                .toList();
        assertThat(lines.get(1)).contains("50.00% before", " 0.00% after");
        assertThat(hypotheses).hasContent("u1 yes\nu2 yes\n");
        assertThat(rescored(tuned)).isEqualTo("u1 yes\nu2 yes\n");
        assertThat(rescored(TextReader.fields(lines.get(0) + " " + lattices).toArray()))
                .isEqualTo("u1 yes\nu2 yes\n");
    }

    @Test
    void aBadLatticeIsReportedAndGetsAnEmptyLineAndOtherFilesAreLeftOut() throws IOException {
        Files.writeString(
                lattices.resolve("cut.slf"),
                Files.readString(lattices.resolve("u1.slf")).substring(0, 90));
        Files.writeString(lattices.resolve("empty.lat"), "");
        Files.writeString(lattices.resolve("notes.txt"), "Made on Tuesday.\n");
        assertThat(Cli.ok("rescore", "--out", hypotheses, lattices).err())
                .contains("Skipped 2 of 4", "cut.slf", "empty.lat", "notes.txt");
        assertThat(hypotheses).hasContent("cut\nempty\nu1 yes\nu2 no\n");
        assertThat(Cli.failing(1, "rescore", "--out", hypotheses, lattices.resolve("notes.txt")))
                .contains("not a lattice");
    }

    @Test
    void aRepeatedIdAMissingPathAndAnEmptyFolderAreErrors() throws IOException {
        write(lattices.resolve("copy.slf"), "u1", 5);
        assertThat(Cli.failing(1, "rescore", "--out", hypotheses, lattices)).contains("'u1'", "copy.slf", "u1.slf");
        assertThat(Cli.failing(1, "rescore", "--out", hypotheses, folder.resolve("absent")))
                .contains("absent");
        assertThat(Cli.failing(1, "rescore", "--out", hypotheses, Files.createDirectory(folder.resolve("bare"))))
                .contains("no lattices");
        assertThat(hypotheses).doesNotExist();
    }

    @Test
    void formatsCanBeMixedAndGzipped() {
        Path mixed = folder.resolve("mixed");
        for (String format : List.of("slf", "kaldi", "nbest", "jsonl")) {
            Path other = mixed.resolve(format);
            Cli.ok("lattice", "convert", "--format", format, "--gzip", "--id", "u1", "--out", other, lattices);
            assertThat(rescored(other, lattices.resolve("u2.slf"))).as(format).isEqualTo("u1 yes\nu2 no\n");
        }
    }

    @Test
    void listsComeInOrderOfIdWhateverTheOrderOfTheFiles() {
        String listed = Cli.ok("lattice", "nbest", lattices.resolve("u2.slf"), lattices.resolve("u1.slf"))
                .out();
        assertThat(listed.lines().filter(line -> !line.startsWith("#")).map(line -> line.replaceAll("\t.*\t", " ")))
                .containsExactly("u1 yes", "u1 no", "u2 no", "u2 yes");
        Path file = folder.resolve("best.jsonl");
        Cli.ok("lattice", "nbest", "-n", 1, "--format", "jsonl", "--out", file, lattices);
        assertThat(file).content().hasLineCount(2);
    }

    @Test
    void pruningCostsOracleErrorsAndDensity() {
        assertThat(Cli.ok("lattice", "oracle", references, lattices).out())
                .contains("Oracle WER 0.00%", "Best-path WER 50.00%", "Density 2.0");
        Path pruned = folder.resolve("pruned");
        Cli.ok("lattice", "prune", "--beam", 4, "--out", pruned, lattices);
        assertThat(Cli.ok("lattice", "oracle", "--json", references, pruned).out())
                .contains("\"oracleWer\" : 50.0", "\"density\" : 1.0");
    }

    @Test
    void aPictureIsOfOneLatticeAndCanBeDrawnAgain() {
        assertThat(Cli.failing(2, "lattice", "draw", lattices)).contains("--id");
        assertThat(Cli.ok("lattice", "draw", "--confusion-network", "--id", "u2", lattices)
                        .out())
                .contains("<svg", ">yes<", ">no<");
        assertThat(Cli.failing(1, "lattice", "draw", "--id", "u3", lattices)).contains("u3", "u1, u2");
        Path pictures = folder.resolve("pictures");
        Cli.ok("lattice", "draw", "--out", pictures, lattices);
        Cli.ok("lattice", "draw", "--out", pictures, lattices);
        assertThat(pictures.toFile().list()).containsExactlyInAnyOrder("u1.svg", "u2.svg");
    }

    @Test
    void systemsAreCombinedByTheirWeights() throws IOException {
        Path other = write(folder.resolve("other.slf"), "u1", 40);
        assertThat(Cli.ok("lattice", "combine", "--out", hypotheses, lattices, other)
                        .err())
                .contains("warning", "u2");
        assertThat(hypotheses).hasContent("u1 no\nu2 no\n");
        Cli.ok("lattice", "combine", "--weights", "9,1", "--out", hypotheses, lattices, other);
        assertThat(hypotheses).hasContent("u1 yes\nu2 no\n");
        Cli.failing(2, "lattice", "combine", "--weights", "1", "--out", hypotheses, lattices, other);
    }

    @Test
    void inputsAndStrangersFilesAreNotReplacedButEarlierOutputsAre() throws IOException {
        Cli.failing(1, "rescore", "--out", lattices.resolve("u1.slf"), lattices);
        Cli.failing(1, "rescore", "--tune", references, "--out", references, lattices);
        Cli.failing(2, "lattice", "prune", "--beam", 0, "--out", lattices, lattices);
        Path notes = Files.writeString(folder.resolve("u1.slf"), "My notes\n");
        Cli.failing(1, "lattice", "prune", "--beam", 0, "--out", folder, lattices);
        assertThat(notes).hasContent("My notes");
        for (String name : List.of("a.mlf", "a.json", "a.ctm", "a.trn")) {
            Cli.ok("rescore", "--out", folder.resolve(name), lattices);
            Cli.ok("rescore", "--out", folder.resolve(name), lattices);
        }
    }

    @Test
    void aMixtureFittedOnTextSwaysTheResult() throws IOException {
        Path yes = folder.resolve("yes.arpa");
        Path no = folder.resolve("no.arpa");
        Path mixed = folder.resolve("mix.arpa");
        Path noText = Files.writeString(folder.resolve("no.txt"), "no\n".repeat(20) + "yes\n");
        Cli.ok("lm", "train", "--out", yes, Files.writeString(folder.resolve("yes.txt"), "yes\n".repeat(20) + "no\n"));
        Cli.ok("lm", "train", "--out", no, noText);
        assertThat(Cli.ok("lm", "mix", "--dev", noText, "--out", mixed, yes, no).out())
                .matches("0\\.0\\d+ .*yes.arpa\n(0\\.9|1\\.0)\\d+ .*no.arpa\n");
        assertThat(rescored("--with", "ngram:lm=" + mixed, lattices)).isEqualTo("u1 no\nu2 no\n");
        Cli.ok("lm", "mix", "--weights", "99,1", "--out", mixed, yes, no);
        assertThat(rescored("--with", "ngram:lm=" + mixed, lattices)).isEqualTo("u1 yes\nu2 yes\n");
        Cli.failing(2, "lm", "mix", "--out", mixed, yes, no);
    }

    @Test
    void aProgramCanRescoreAndAnIdCannotLeaveItsFolder() throws IOException {
        Path file = write(folder.resolve("odd.slf"), "../x", 15);
        Path written = folder.resolve("written");
        try (Syrinx syrinx = TestEngine.open()) {
            Rescored rescored = syrinx.rescore(
                    RescoringPlan.of(),
                    LatticeFiles.of(file).withScale(Column.LM, 20),
                    syrinx.latticeWriter(Spec.named("slf"), written));
            assertThat(rescored.transcripts().get(0).texts()).containsExactly("yes");
        }
        assertThat(rescored(written)).isEqualTo("../x yes\n");
    }

    @Test
    void commonMistakesAreToldTheirRemedy() throws IOException {
        Path numbered = Files.writeString(
                folder.resolve("u1.slf"),
                Files.readString(lattices.resolve("u1.slf")).replaceAll("W=\\w+", "W=7"));
        assertThat(Cli.ok("lattice", "oracle", references, numbered).err()).contains("--words");
        assertThat(Cli.ok("lattice", "oracle", references, lattices).err()).doesNotContain("--words");
        assertThat(Cli.failing(2, "rescore", "--with", "ngram:order=4", "--out", hypotheses, lattices))
                .contains("lm train --order 4");
        assertThat(Cli.ok("rescore", "--condition", "noise:snr=5", "--out", hypotheses, lattices)
                        .err())
                .contains("--condition does nothing");
    }

    private String rescored(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of("rescore", "--out", hypotheses));
        command.addAll(List.of(arguments));
        Cli.ok(command.toArray());
        return contentOf(hypotheses.toFile());
    }

    private static Path write(Path file, String id, int margin) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, String.format(Locale.ROOT, """
                VERSION=1.0
                UTTERANCE=%s
                lmscale=10 wdpenalty=0
                N=2 L=2
                I=0 t=0
                I=1 t=0.5
                J=0 S=0 E=1 W=yes a=-%d l=-1
                J=1 S=0 E=1 W=no a=0 l=-2
                """, id, margin));
    }
}
