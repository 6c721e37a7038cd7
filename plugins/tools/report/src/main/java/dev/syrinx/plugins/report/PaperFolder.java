package dev.syrinx.plugins.report;

import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.report.svg.Svg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the table and the plots as files for a paper. */
final class PaperFolder {
    /** All that it ever writes. A plot that an earlier run left would pass for one of this run. */
    private static final Pattern OWN = Pattern.compile("table\\.(tex|md|csv)|(rates|speed|noise|training)-\\d+\\.svg");

    private final Path folder;
    private final Map<String, Integer> plots = new HashMap<>();

    private PaperFolder(Path folder) {
        this.folder = folder;
    }

    static void write(Grid grid, List<TestSet> sets, Path folder) {
        PaperFolder paper = new PaperFolder(folder);
        paper.clear();
        if (sets.isEmpty()) {
            return;
        }
        PaperTable table = PaperTable.of(grid, sets);
        paper.write("table.tex", Latex.of(table));
        paper.write("table.md", PlainTables.markdown(table));
        paper.write("table.csv", PlainTables.csv(table));
        sets.forEach(set -> paper.plot(grid, set, sets.size() > 1 ? set.name() : ""));
        if (TrainingCurves.suits(grid)) {
            TrainingCurves curves = TrainingCurves.of(grid);
            curves.figures()
                    .forEach(figure -> paper.plot(
                            "training",
                            title("Training", figure.system()),
                            figure.chart(),
                            Optional.of(curves.legend())));
        }
    }

    private void plot(Grid grid, TestSet set, String setName) {
        String name = grid.results().name();
        for (List<Score> ranking : grid.systemAxes().isEmpty() ? List.of(set.scores()) : set.rankings()) {
            String condition =
                    grid.systemAxes().isEmpty() ? "" : ranking.get(0).cell().condition();
            plot("rates", title(name, setName, condition), RateChart.of(grid, set, ranking), Optional.empty());
        }
        if (SpeedChart.suits(set)) {
            SpeedChart speed = SpeedChart.of(grid, set);
            plot("speed", title(name, setName), speed.chart(), Optional.of(speed.legendWithCells()));
        }
        if (NoiseChart.suits(set)) {
            NoiseChart noise = NoiseChart.of(grid, set);
            noise.figures()
                    .forEach(figure ->
                            plot("noise", title(name, setName, figure.kind()), figure.chart(), noise.legend()));
        }
    }

    private void plot(String kind, String title, Svg chart, Optional<Legend> legend) {
        write(kind + "-" + plots.merge(kind, 1, Integer::sum) + ".svg", Sheet.of(title, chart, legend));
    }

    private void write(String name, String text) {
        OutputFile.at(folder.resolve(name)).writeText(out -> out.write(text));
    }

    private void clear() {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            for (Path file : files.toList()) {
                if (OWN.matcher(String.valueOf(file.getFileName())).matches()) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(folder, e);
        }
    }

    private static String title(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(Grid.SEPARATOR));
    }
}
