package dev.syrinx.plugins.report;

import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.tool.experiment.Report;
import dev.syrinx.api.tool.experiment.Reports;
import dev.syrinx.api.tool.experiment.Results;
import dev.syrinx.api.tool.scoring.Scoring;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;

/** Works out the intervals and significance tests once, and writes every form of the report from them. */
record ReportTool(Scoring scoring) implements Reports {
    @Override
    public Report write(Results results, Path folder) {
        Grid grid = new Grid(results);
        List<Score> scores = Score.all(grid, scoring);
        List<TestSet> sets = TestSet.all(grid, scores, scoring);
        Path page = folder.resolve("report.html");
        OutputFile.at(folder.resolve("results.tsv")).writeText(out -> ResultsTsv.write(grid, scores, out));
        OutputFile.at(folder.resolve("results.json")).writeText(out -> ResultsJson.write(grid, scores, sets, out));
        OutputFile.at(page).writeText(out -> out.write(Page.of(grid, scores, sets)));
        PaperFolder.write(grid, sets, folder.resolve("paper"));
        StringWriter summary = new StringWriter();
        TerminalSummary.print(grid, sets, new PrintWriter(summary));
        return new Report(results, summary.toString(), page);
    }
}
