package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Model;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

class SegmentIT {
    @TempDir
    Path folder;

    private Path plugins;
    private Path corpus;

    @BeforeEach
    void writeFiveSecondsWithLabels() throws IOException {
        plugins = MetronomePlugin.packInto(folder);
        corpus = Files.createDirectory(folder.resolve("corpus"));
        float[] samples = new float[5 * 16_000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (3000 * Math.sin(1e-5 * i * i));
        }
        Digits.wav(corpus.resolve("a.wav"), 16_000, samples);
        Files.writeString(corpus.resolve("wav.scp"), "a a.wav\nlost absent.wav");
        Files.writeString(corpus.resolve("text"), "a x\nlost x");
        Files.writeString(corpus.resolve("phones.ctm"), "a 1 1 0.55 R&D\na 1 1.55 2.45 iy\n");
    }

    @Test
    void aFileOfSegmentsCanBeScoredAgainstTheCorpus() {
        Path ctm = folder.resolve("units.ctm");
        assertThat(Cli.ok(segment(false, ctm)).err()).contains("Skipped 1 of 2", "of 1 utterance");

        // The cuts are 7.5 ms after each tenth of a second, so they find 1 and 4, and miss 1.55.
        assertThat(Cli.ok("score", "--segments", corpus, ctm).out())
                .containsIgnoringWhitespaces("Reference 4 0.80", "Hypothesis 50 10.00 4.08 66.67 7.69");
        assertThat(Cli.ok("score", "--segments", "--json", "--tolerance-ms", 50, corpus.resolve("phones.ctm"), ctm)
                        .out())
                .containsIgnoringWhitespaces("\"boundaries\":{\"precision\":6.1224,\"recall\":100.0,");
        assertThat(Cli.wer(ctm, ctm)).isZero();
    }

    @Test
    void aFolderGetsTiersAndAPosteriorgramInStrips() throws IOException, ParserConfigurationException, SAXException {
        Path out = folder.resolve("out");
        Cli.ok(segment(false, out, "--plot"));
        assertThat(out.resolve("a.svg")).content().contains("Dimension").doesNotContain("NaN");
        Cli.ok(segment(true, out, "--plot"));

        assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.TextGrid", "a.svg");
        assertThat(out.resolve("a.TextGrid"))
                .content()
                .containsSubsequence("\"units\"", "u100", "u149", "\"phones\"", "R&D");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(out.resolve("a.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .containsSubsequence("<detector 21>", "u100", "R&D", "iy", "<detector 21>", "u149", "iy");
    }

    @Test
    void somebodysOwnTextGridIsLeftAlone() throws IOException {
        Object[] command = segment(false, folder);
        Cli.ok(command);
        Path grid = folder.resolve("a.TextGrid");
        Files.writeString(grid, Files.readString(grid).replace("units", "tones"));

        assertThat(Cli.failing(1, command)).contains("left alone");
    }

    @Test
    void misuseIsExplained() throws IOException {
        Path ctm = corpus.resolve("phones.ctm");
        assertThat(Cli.failing(1, "segment", "--model", Digits.MODEL, "--out", folder, corpus))
                .contains("no discovered units");
        assertThat(Cli.failing(2, "segment", "--model", Digits.MODEL, "--plot", "--out", ctm, corpus))
                .contains("for a folder");
        assertThat(Cli.failing(1, "score", "--segments", Digits.copy(Digits.TEST, folder.resolve("bare")), ctm))
                .contains("no phone labels");
        assertThat(Cli.failing(1, "score", "--segments", ctm, corpus.resolve("text")))
                .contains("no times");
        assertThat(Cli.failing(2, "score", "--segments", "--tolerance-ms", "NaN", ctm, ctm))
                .contains("from 0");
        assertThat(Cli.failing(2, "score", "--segments", ctm, ctm, ctm)).contains("one HYP");
    }

    private Object[] segment(boolean named, Path out, Object... flags) {
        Path file = folder.resolve("metronome.model");
        try (Syrinx syrinx = Syrinx.open(TestEngine.settings().withPlugins(plugins))) {
            Model model = syrinx.readModel(Digits.MODEL);
            FrontEnd cut = named
                    ? model.frontEnd().then(new FrontEnd.Link(Spec.named("squash"), new byte[0]))
                    : model.frontEnd();
            MetronomePlugin.Units units =
                    new MetronomePlugin.Units(cut, model.units().model());
            syrinx.writeModel(model.withUnits(units, model.transitions(), model.mixtures()), file);
        }
        return Stream.concat(
                        Stream.of("segment", "--plugins", plugins, "--model", file, "--out", out, corpus),
                        Stream.of(flags))
                .toArray();
    }
}
