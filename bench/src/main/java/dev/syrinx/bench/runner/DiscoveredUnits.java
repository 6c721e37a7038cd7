package dev.syrinx.bench.runner;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Interval;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.scoring.SegmentReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Olfati's experiments on the LibriSpeech slice, and how the units relate to phones there and on CMU ARCTIC. */
final class DiscoveredUnits {
    private static final List<Integer> PENALTIES = List.of(8, 14, 22);

    private final Workspace workspace;
    private final Build build;

    /** By the number of units. Its first model chooses the penalty on dev, and cuts the references for all. */
    private final Map<Integer, Integer> penalties = new HashMap<>();

    private DiscoveredUnits(Workspace workspace) {
        this.workspace = workspace;
        build = workspace.current;
    }

    static List<Trial> recognition(Workspace workspace) {
        DiscoveredUnits units = new DiscoveredUnits(workspace);
        List<Trial> trials = new ArrayList<>();
        for (int size : List.of(128, 512)) {
            for (String setting :
                    List.of("start=labels,mixtures=1", "start=labels,mixtures=3", "start=flat,mixtures=3")) {
                trials.add(Trial.of(
                        size + " units", Contender.SYRINX, "`" + setting + "`", () -> units.recognise(size, setting)));
            }
        }
        return trials;
    }

    static List<Trial> boundaries(Workspace workspace) {
        DiscoveredUnits units = new DiscoveredUnits(workspace);
        Path arctic = workspace.data.resolve("corpora/arctic");
        List<Trial> trials = new ArrayList<>();
        for (int rate : List.of(12, 19)) {
            for (String cut : List.of("cepstra", "detectors")) {
                String setting = cut + ", `speech-rate=" + rate + "`";
                trials.add(Trial.of("CMU ARCTIC", Contender.SYRINX, setting, () -> {
                    Spec spec =
                            Spec.parse("acoustic-units:units=128,iterations=0").with("speech-rate", rate);
                    units.train(
                            cut.equals("cepstra")
                                    ? spec.with("features", "mfcc+cmvn")
                                    : spec.with("detectors", units.detectors()));
                    return units.compare(arctic, arctic);
                }));
                trials.add(Trial.of(
                        "LibriSpeech test",
                        Contender.SYRINX,
                        setting,
                        () -> units.compare(workspace.libriSpeech.corpus("test"), units.alignedPhones())));
            }
        }
        return trials;
    }

    private Figures recognise(int size, String setting) throws IOException {
        train(Spec.parse("acoustic-units:" + setting).with("units", size).with("detectors", detectors()));
        if (!penalties.containsKey(size)) {
            segment(thinned("dev"), "dev.txt");
            segment(thinned("test"), "test.txt");
            TreeMap<Double, Integer> byAccuracy = new TreeMap<>();
            for (int penalty : PENALTIES) {
                byAccuracy.put(decode("dev", penalty).overall().accuracy(), penalty);
            }
            penalties.put(size, byAccuracy.lastEntry().getValue());
        }
        ErrorReport report = decode("test", penalties.getOrDefault(size, 0));
        ErrorCounts counts = report.overall();
        Interval errorRate = workspace.syrinx.tool(Scoring.class).interval(report);
        return Figures.of(Figure.CORRECT, 100 * counts.correctRate())
                .with(Figure.ACCURACY, 100 * counts.accuracy())
                .with(Figure.ACCURACY_LOW, 100 * (1 - errorRate.high()))
                .with(Figure.ACCURACY_HIGH, 100 * (1 - errorRate.low()));
    }

    /** Only the best word end matters in a loop, so the beams are narrow. */
    private ErrorReport decode(String set, int penalty) throws IOException {
        Path hypotheses = Workspace.cleared(build.file("out.hyp"));
        Spec decoder = Spec.parse("tree:min-active=0,lattice-beam=0")
                .with("beam", penalty + 25)
                .with("word-beam", penalty + 4);
        build.command("decode", "--model", build.file("units.model"), "--lm-scale", 0, "--word-penalty", -penalty)
                .with("--decoder", decoder, "--out", hypotheses, thinned(set))
                .run();
        Syrinx syrinx = workspace.syrinx;
        return workspace.errors(syrinx.readTranscripts(build.file(set + ".txt")), syrinx.readTranscripts(hypotheses));
    }

    private Figures compare(Path corpus, Path phones) throws IOException {
        List<Transcript> units = workspace.syrinx.readTranscripts(segment(corpus, "units.ctm"));
        Scoring scoring = workspace.syrinx.tool(Scoring.class);
        SegmentReport report = scoring.scoreSegments(phones, units, 20);
        SegmentReport close = scoring.scoreSegments(phones, units, 10);
        return Figures.of(Figure.SEGMENTS_PER_PHONE, (double) report.hypothesisSegments() / report.referenceSegments())
                .with(Figure.F_SCORE, 100 * report.boundaries().f())
                .with(Figure.EVEN_F_SCORE, 100 * report.even().f())
                .with(Figure.R_VALUE, 100 * report.boundaries().rValue())
                .with(Figure.CLOSE_F_SCORE, 100 * close.boundaries().f())
                .with(Figure.CLOSE_EVEN_F_SCORE, 100 * close.even().f())
                .with(Figure.PURITY, 100 * report.agreement().purity())
                .with(Figure.NMI, 100 * report.agreement().normalisedMutualInformation());
    }

    private void train(Spec units) throws IOException {
        build.train(workspace.libriSpeech, "units", "--units", units);
    }

    private Path segment(Path corpus, String name) throws IOException {
        Path segments = Workspace.cleared(build.file(name));
        build.command("segment", "--model", build.file("units.model"), "--out", segments, corpus)
                .run();
        return segments;
    }

    private Path detectors() throws IOException {
        Dataset dataset = workspace.libriSpeech;
        return Workspace.made(
                build.file("detectors.model"),
                file -> build.train(
                        dataset, "detectors", "--lexicon", dataset.lexicon, "--units", "acoustic-units:iterations=0"));
    }

    private Path alignedPhones() throws IOException {
        Dataset dataset = workspace.libriSpeech;
        return Workspace.made(
                build.file("phones.ctm"),
                file -> build.command(
                                "corpus",
                                "phones",
                                "--model",
                                build.model(dataset),
                                "--out",
                                file,
                                dataset.corpus("test"))
                        .run());
    }

    /** Every third utterance of a set, which is still 8,000 units of the test set. */
    private Path thinned(String set) throws IOException {
        List<Utterance> all = workspace.libriSpeech.utterances(set);
        return workspace.libriSpeech.corpus(
                set + "-thinned",
                IntStream.range(0, all.size())
                        .filter(i -> i % 3 == 0)
                        .mapToObj(all::get)
                        .toList());
    }
}
