package dev.syrinx.plugins.report;

import static dev.syrinx.plugins.report.SampleResults.cell;
import static dev.syrinx.plugins.report.SampleResults.failed;
import static dev.syrinx.plugins.report.SampleResults.results;
import static dev.syrinx.plugins.report.SampleResults.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.tool.experiment.Results;
import dev.syrinx.plugins.report.svg.Svg;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** report.html, read as the XML that it also is. */
class PageIT {
    @TempDir
    Path folder;

    @Test
    void usersTextStaysText() throws Exception {
        Document page = page(SampleResults.planted());
        assertThat(all(page, "//script | //img")).isEmpty();
        assertThat(all(page, "//h1 | //head/title")).containsExactly(SampleResults.MARKUP, SampleResults.MARKUP);
        assertThat(all(page, "//*[@id='findings']//li/bdi")).contains(SampleResults.ARABIC, SampleResults.MARKUP);
    }

    @Test
    void oneCellHasNothingToCompare() throws Exception {
        Document page = page(results(List.of("units"), cell(List.of("word"), set("test", 7))));
        assertThat(all(page, "//section/@id"))
                .containsExactly("findings", "rates", "training", "speakers", "confusions", "utterances", "facts");
        assertThat(all(page, "//*[@id='findings']//li")).containsExactly("#1 has a WER of 0.70%.");
        assertThat(all(page, "//table[@class='commonest']/tbody//td")).containsExactly("one", "nine", "7");
        assertThat(all(page, "//table[@class='matrix']//th")).startsWith("nine");
        assertThat(all(page, "//table[@class='matrix']/tbody/tr[th='one']/td"))
                .startsWith("7")
                .endsWith("193");
        assertThat(all(page, "//span[@class='substitution']/span")).hasSize(14).startsWith("one", "nine");
        assertThat(all(page, "//table[@class='speakers']//tr[td='speaker0']/td"))
                .containsExactly("speaker0", "100", "1.0");
    }

    @Test
    void withoutErrorsThereAreNoneToShow() throws Exception {
        Document page =
                page(results(List.of("units"), cell(List.of("a"), set("test", 0)), cell(List.of("b"), set("test", 0))));
        assertThat(all(page, "//section/@id")).containsExactly("findings", "rates", "speed", "training", "facts");
        assertThat(all(page, "//circle/@cx")).containsExactly("7.0%", "7.0%");
    }

    @Test
    void whenEveryCellFailedEachReasonIsGivenOnce() throws Exception {
        Document page = page(results(List.of("units"), failed("No frames.", "a"), failed("No frames.", "b")));
        assertThat(all(page, "//section/@id")).containsExactly("findings", "failures", "facts");
        assertThat(all(page, "//*[@id='failures']//*[self::p or self::li]"))
                .containsExactly("No frames.", "#1 a", "#2 b");
    }

    @Test
    void aSystemsLineRunsFromTheLoudestNoiseToCleanSpeech() throws Exception {
        Document page = page(results(
                List.of("condition"),
                cell(List.of("clean"), set("test", 10)),
                cell(List.of("noise:file=car.wav,snr=20"), set("test", 50)),
                cell(List.of("noise:file=car.wav,snr=0"), set("test", 130))));
        assertThat(all(page, "//*[@id='noise']//figcaption")).containsExactly("noise:file=car.wav");
        List<double[]> points = all(page, "//*[@id='noise']//polyline/@points").stream()
                .flatMap(line -> Stream.of(line.split(" ")))
                .distinct()
                .map(point -> Stream.of(point.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(points.stream().map(point -> point[0]).toList()).hasSize(3).isSorted();
        assertThat(points.get(1)[1] - points.get(0)[1])
                .isPositive()
                .isCloseTo(2 * (points.get(2)[1] - points.get(1)[1]), within(0.5));
    }

    @Test
    void phonesAreCalledPhonesAndAllAreInTheMatrix() throws Exception {
        Document page = page(SampleResults.large(1, SampleResults.vocabulary(40), true));
        assertThat(all(page, "//body").get(0)).contains("PER", "phones").doesNotContain("WER", "word");
        assertThat(all(page, "//table[@class='matrix dense']/tbody//bdi")).isEqualTo(SampleResults.vocabulary(40));
    }

    @Test
    @Tag("slow")
    void aHundredCellsWithALargeVocabularyMakeAModestPage() throws Exception {
        Document page = page(SampleResults.large(5, SampleResults.vocabulary(28_000), false));
        assertThat(all(page, "//table[@class='rates']//circle")).hasSize(100);
        assertThat(all(page, "//table[@class='matrix']/tbody//bdi")).hasSize(20);
        assertThat(all(page, "//*[@id='findings']//li")).hasSizeLessThan(30);
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(400_000);
    }

    @Test
    void labelsThatHaveNoRoomAreLeftOut() {
        Chart chart = Chart.wide(Scale.linear(0, 1, 5), Scale.linear(0, 1, 5));
        Chart.Point middle = chart.at(0.5, 0.5);
        PointLabels labels = new PointLabels(chart, List.of(middle));
        Svg svg = new Svg("svg");
        IntStream.range(0, 9).forEach(i -> labels.place(svg, middle, "#" + i));
        assertThat(svg.toString()).contains("#0", "#1", "#2", "#3").doesNotContain("#4");
    }

    private Document page(Results results) throws Exception {
        SampleResults.write(results, folder);
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("report.html").toFile());
    }

    private static List<String> all(Document page, String path) throws XPathExpressionException {
        NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, page, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }
}
