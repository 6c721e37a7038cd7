package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The comparisons between Syrinx's own methods, all at default weights. */
final class Accuracy {
    private static final String GRAMMAR = """
            #JSGF V1.0;
            grammar commands;
            public <command> = yes | no | stop | go | help | start | repeat | enter <number>+;
            <number> = zero | oh | one | two | three | four | five | six | seven | eight | nine | ten | eleven | twelve
                | thirteen | fourteen | fifteen | sixteen | seventeen | eighteen | nineteen | twenty | thirty | forty
                | fifty | sixty | seventy | eighty | ninety | hundred | thousand;
            """;

    private Accuracy() {}

    static List<Trial> adaptation(Workspace workspace) {
        Dataset libriSpeech = workspace.libriSpeech;
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        return List.of(
                trial(
                        "Train on LibriSpeech",
                        "",
                        () -> build.train(libriSpeech, "sat", "--lexicon", libriSpeech.lexicon, "--units", "sat")),
                trial(
                        "Decode it in three passes",
                        "",
                        () -> build.decodeToLattices(libriSpeech, build.file("sat.model"))),
                trial("Rescore with the trigram", "", () -> build.rescore(libriSpeech)),
                trial("Train on AN4", "", () -> build.train(an4, "sat", "--lexicon", an4.lexicon, "--units", "sat")),
                trial("Decode AN4", "by speaker", () -> build.decode(an4, build.file("sat.model"))),
                trial(
                        "Decode AN4",
                        "`--adapt none`",
                        () -> build.decode(an4, build.file("sat.model"), "--adapt", "none")),
                trial("Decode AN4", "each file by itself", () -> {
                    List<Path> files =
                            an4.utterances("test").stream().map(Dataset::fileOf).toList();
                    return build.recognise(
                            an4.corpus("test"),
                            List.of("decode", "--model", build.file("sat.model"), "--lm", an4.ngram(2)),
                            files.get(0),
                            files);
                }));
    }

    /** Each corpus's monophones, and the triphones that its own rules and the other corpus's make of them. */
    static List<Trial> interpolation(Workspace workspace) {
        Build build = workspace.current;
        List<Dataset> both = List.of(workspace.an4, workspace.libriSpeech);
        List<Trial> trials = new ArrayList<>();
        for (Dataset dataset : both) {
            String name = dataset.name + "-monophones";
            trials.add(trial(dataset.title, "monophones", () -> {
                build.train(dataset, name, "--lexicon", dataset.lexicon, "--units", "monophone:mixtures=1");
                Figures figures = build.decode(dataset, build.file(name + ".model"));
                Files.move(build.file("out.hyp"), Workspace.cleared(build.file(name + ".hyp")));
                return Figures.of(Figure.WER, figures.get(Figure.WER));
            }));
            trials.add(trial(
                    dataset.title,
                    "its own rules",
                    () -> interpolate(workspace, dataset, "own", Spec.parse("triphone-interp:weights=diagonal"))));
        }
        for (Dataset dataset : both) {
            Dataset other = both.get(1 - both.indexOf(dataset));
            trials.add(trial(
                    dataset.title,
                    other.title + "'s rules",
                    () -> interpolate(
                            workspace,
                            dataset,
                            "borrowed",
                            Spec.named("triphone-interp").with("rules", build.file(other.name + "-own.model")))));
        }
        return trials;
    }

    private static Figures interpolate(Workspace workspace, Dataset dataset, String rules, Spec units)
            throws IOException {
        Build build = workspace.current;
        String name = dataset.name + "-" + rules;
        build.train(dataset, name, "--from", build.file(dataset.name + "-monophones.model"), "--units", units);
        build.decode(dataset, build.file(name + ".model"));
        return workspace.against(
                build.file(dataset.name + "-monophones.hyp"), dataset.corpus("test"), build.file("out.hyp"));
    }

    /** The times are those of training. */
    static List<Trial> discoveredWords(Workspace workspace) {
        List<Trial> trials = new ArrayList<>();
        for (Dataset dataset : List.of(workspace.an4, workspace.fsdd)) {
            trials.add(trial(
                    dataset.title,
                    "`discovered`, with no lexicon",
                    () -> words(workspace, dataset, "--units", "discovered")));
            for (String units : List.of("discovered", "monophone", "triphone-tree")) {
                trials.add(trial(
                        dataset.title,
                        "`" + units + "`",
                        () -> words(workspace, dataset, "--units", units, "--lexicon", dataset.lexicon)));
            }
        }
        return trials;
    }

    /** AN4's bigram is made without the lexicon, so no system can recognise the test words that training lacks. */
    private static Figures words(Workspace workspace, Dataset dataset, Object... options) throws IOException {
        Build build = workspace.current;
        Figures training = build.train(dataset, "words", options);
        List<Object> language = dataset.equals(workspace.fsdd)
                ? List.of("--language-model", "loop")
                : List.of(
                        "--lm",
                        Workspace.made(
                                build.file("words.arpa"),
                                file -> build.command(
                                                "lm", "train", "--order", 2, "--out", file, dataset.corpus("train"))
                                        .run()));
        return training.with(
                Figure.WER,
                build.decodeWith(dataset, List.of("--model", build.file("words.model"), language))
                        .get(Figure.WER));
    }

    static List<Trial> rejection(Workspace workspace) {
        Map<Boolean, List<Utterance>> an4 = workspace.an4.utterances("test").stream()
                .collect(Collectors.partitioningBy(
                        each -> String.join(" ", each.words().orElseThrow())
                                .matches("YES|NO|STOP|GO|HELP|START|REPEAT|ENTER .*")));
        Map<String, List<Utterance>> kinds = new LinkedHashMap<>();
        kinds.put("commands of AN4's test set", an4.getOrDefault(true, List.of()));
        kinds.put("sentences of LibriSpeech dev", workspace.libriSpeech.utterances("dev"));
        kinds.put(
                "other test utterances of AN4: spelled letters, numbers and dates", an4.getOrDefault(false, List.of()));
        kinds.values().removeIf(List::isEmpty);
        List<Trial> trials = new ArrayList<>();
        kinds.forEach((kind, speech) -> {
            String work = speech.size() + " " + kind;
            for (String model : List.of("en-us-tdnn", "en-us")) {
                trials.add(trial(work, "`" + model + "`", () -> rejected(workspace, model, speech)));
            }
            trials.add(trial(
                    work,
                    "triphones trained on AN4",
                    () -> rejected(workspace, workspace.current.model(workspace.an4), speech)));
        });
        return trials;
    }

    private static Figures rejected(Workspace workspace, Object model, List<Utterance> speech) throws IOException {
        Build build = workspace.current;
        Path hypotheses = Workspace.cleared(build.file("out.hyp"));
        build.command("decode", "--model", model, "--grammar", Files.writeString(build.file("commands.gram"), GRAMMAR))
                .with(
                        "--reject",
                        "--out",
                        hypotheses,
                        workspace.an4.corpus("from-" + speech.get(0).id(), speech))
                .run();
        long count = workspace.syrinx.readTranscripts(hypotheses).stream()
                .filter(each -> each.texts().contains("[unk]"))
                .count();
        return Figures.of(Figure.REJECTED, 100.0 * count / speech.size());
    }

    private static Trial trial(String work, String setting, Trial.Measurement measurement) {
        return Trial.of(work, Contender.SYRINX, setting, measurement);
    }
}
