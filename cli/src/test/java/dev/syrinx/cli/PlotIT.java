package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

class PlotIT {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSilence() throws IOException {
        // The header of 16-bit AU at 8 kHz, and half a second.
        byte[] header = HexFormat.of().parseHex("2e736e640000001800001f400000000300001f4000000001");
        Files.write(folder.resolve("a.au"), Arrays.copyOf(header, header.length + 8000));
    }

    @Test
    void eachFrontEndGetsAPanelAndWordsStayText() throws IOException, ParserConfigurationException, SAXException {
        Files.writeString(folder.resolve("wav.scp"), "u a.au\nlost absent.wav");
        Files.writeString(folder.resolve("text"), "u <script> R&D 100%s ]]> да\nlost x");
        Cli result = Cli.ok(
                "features",
                "--plot",
                "--frontend",
                "mfcc",
                "--frontend",
                "fbank+none",
                "--out",
                folder.resolve("out"),
                folder);

        assertThat(result.err()).contains("lost", "Wrote 1 plot");
        assertThat(folder.resolve("out").toFile().list()).containsExactly("u.svg");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/u.svg").toFile());
        assertThat(svg.getDocumentElement().getTextContent())
                .containsSubsequence(
                        "<script> R&D 100%s ]]> да",
                        "Frequency (kHz)", "mfcc+cmvn+deltas", "39 dimensions", "fbank", "26 dimensions", "Time (s)");
        assertThat(Files.readString(folder.resolve("out/u.svg"))).doesNotContain("NaN");
    }

    @Test
    void aPlotReplacesOnlyAPlotAndCanComeWithTheFeatures() throws IOException {
        Object[] command = {"features", "--plot", "--format", "npy", "--out", folder, folder.resolve("a.au")};
        Cli.ok(command);
        Cli.ok(command);

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.au", "a.npy", "a.svg");
        Files.writeString(folder.resolve("a.svg"), "<svg/>");
        assertThat(Cli.failing(1, command)).contains("left alone");
    }

    @Test
    void severalFrontEndsNeedAPlot() {
        assertThat(Cli.failing(2, "features", "--frontend", "mfcc", "--frontend", "fbank", "--out", folder, folder))
                .contains("--plot");
    }
}
