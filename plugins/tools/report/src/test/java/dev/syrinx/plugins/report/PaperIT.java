package dev.syrinx.plugins.report;

import static dev.syrinx.plugins.report.SampleResults.cell;
import static dev.syrinx.plugins.report.SampleResults.failed;
import static dev.syrinx.plugins.report.SampleResults.results;
import static dev.syrinx.plugins.report.SampleResults.set;
import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.tool.experiment.Results;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** The folder paper. */
class PaperIT {
    private static final String AWKWARD = "[a]*_b&c%d#e{f}\\input<g>|--$";
    private static final Results GRID = results(
            List.of("units", "condition"),
            cell(List.of("a", "clean"), set("test", 60)),
            cell(List.of("a", "noise:snr=5"), set("test", 150)),
            cell(List.of(AWKWARD, "clean"), set("test", 61)),
            cell(List.of(AWKWARD, "noise:snr=5"), set("test", 90)),
            cell(List.of("=c,d", "clean"), set("test", 120)),
            failed("No frames.", "=c,d", "noise:snr=5"));

    @TempDir
    Path folder;

    @Test
    void theTablesMarkTheBestAndThoseThatMayBeAsGood() throws IOException {
        SampleResults.write(GRID, folder);
        assertThat(Files.readAllLines(paper("table.md")))
                .startsWith(
                        "| System | clean | noise:snr=5 |",
                        "| --- | ---: | ---: |",
                        "| a | **6.00** | 15.00 |",
                        "| \\[a\\]\\*\\_b\\&c%d\\#e{f}\\\\input\\<g\\>\\|--\\$ | 6.10† | **9.00** |",
                        "| =c,d | 12.00 |  |");
        assertThat(Files.readAllLines(paper("table.csv")))
                .containsExactly(
                        "system,clean,clean standing,noise:snr=5,noise:snr=5 standing",
                        "a,6.00,best,15.00,worse",
                        AWKWARD + ",6.10,close,9.00,best",
                        "\"'=c,d\",12.00,worse,,");
    }

    @Test
    void theLatexCompilesAndPrintsNamesAsTheyWereWritten() throws Exception {
        SharedData.assumeInstalled("pdflatex");
        SharedData.assumeInstalled("pdftotext");
        SampleResults.write(GRID, folder);
        SampleResults.write(SampleResults.large(3, SampleResults.DIGITS, false), folder.resolve("large"));
        Files.writeString(folder.resolve("main.tex"), """
                \\documentclass{article}\\usepackage{booktabs}
                \\begin{document}\\input{paper/table}\\input{large/paper/table}\\end{document}
                """);
        assertThat(run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "main.tex"))
                .doesNotContain("Overfull \\hbox");
        // This font encoding draws an underscore as a rule, and a space may be read before or after any symbol.
        assertThat(run("pdftotext", "main.pdf", "-").replace(" ", "")).contains(AWKWARD.replace("_", ""), "15.00");
    }

    @Test
    void eachPlotIsAnSvgFileWithItsOwnStylesAndLegend() throws Exception {
        SampleResults.write(SampleResults.planted(), folder);
        for (String name : List.of("rates-1", "speed-1", "noise-1", "training-1")) {
            Document svg = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(paper(name + ".svg").toFile());
            assertThat(svg.getElementsByTagName("script").getLength()).isZero();
            assertThat(svg.getElementsByTagName("style").item(0).getTextContent())
                    .contains("polyline");
            assertThat(svg.getDocumentElement().getTextContent()).contains(SampleResults.ARABIC);
        }
    }

    @Test
    void aLaterRunRemovesStalePlotsAndNothingElse() throws IOException {
        SampleResults.write(GRID, folder);
        Files.writeString(paper("mine.svg"), "");
        assertThat(paper("noise-1.svg")).exists();
        SampleResults.write(results(List.of("units"), cell(List.of("a"), set("test", 1))), folder);
        assertThat(paper("noise-1.svg")).doesNotExist();
        assertThat(paper("mine.svg")).exists();
    }

    private Path paper(String name) {
        return folder.resolve("paper").resolve(name);
    }

    private String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
