package dev.syrinx.bench.runner;

import dev.syrinx.api.extension.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Four systems on the LibriSpeech slice, each rescored by the trigram and the LSTM, and their combination. */
final class BestSystem {
    private static final String ON_PLP = "sat` on `plp";
    private static final List<String> MEMBERS = List.of("sat+tdnn", "tdnn", "sat", ON_PLP);

    /** How much each member counts. Dev chooses among these. */
    private static final List<String> SHARES = List.of("1,1,1,1", "2,1,1,1", "4,2,1,1");

    private final Workspace workspace;
    private final Build build;
    private final Dataset dataset;
    private String chosen = SHARES.get(0);

    private BestSystem(Workspace workspace) {
        this.workspace = workspace;
        build = workspace.current;
        dataset = workspace.libriSpeech;
    }

    static List<Trial> trials(Workspace workspace) {
        BestSystem best = new BestSystem(workspace);
        List<Trial> trials = new ArrayList<>();
        for (String set : List.of("dev", "test")) {
            MEMBERS.forEach(member ->
                    trials.add(Trial.of(set, Contender.SYRINX, "`" + member + "`", () -> best.recognise(member, set))));
            trials.add(Trial.of(set, Contender.SYRINX, "combined", () -> best.combine(set)));
        }
        return trials;
    }

    private Figures recognise(String member, String set) throws IOException {
        Path lstm = Workspace.made(build.file("lstm"), file -> Networks.trainLstm(build, dataset));
        Path first = Workspace.cleared(build.file("lattices"));
        build.command("decode", "--model", model(member), "--lm", dataset.ngram(2), "--lattices", first)
                .with("--out", hypotheses(), dataset.corpus(set))
                .run();
        build.command("rescore", "--with", Spec.named("ngram").with("lm", dataset.ngram(3)))
                .with("--with", Spec.named("lstm").with("lm", lstm), "--mbr")
                .with("--lattices", Workspace.cleared(lattices(member, set)), "--out", hypotheses(), first)
                .run();
        return Figures.of(Figure.WER, wer(set));
    }

    private Figures combine(String set) throws IOException {
        double least = Double.POSITIVE_INFINITY;
        for (String shares : set.equals("dev") ? SHARES : List.of(chosen)) {
            Command command = build.command("lattice", "combine", "--weights", shares, "--out", hypotheses());
            for (String member : MEMBERS) {
                command.with(lattices(member, set));
            }
            command.run();
            double wer = wer(set);
            if (wer < least) {
                least = wer;
                chosen = shares;
            }
        }
        return Figures.of(Figure.WER, least);
    }

    private Path model(String member) throws IOException {
        return member.equals(ON_PLP)
                ? Workspace.made(
                        build.file("plp-sat.model"),
                        file -> build.train(
                                dataset,
                                "plp-sat",
                                "--lexicon",
                                dataset.lexicon,
                                "--frontend",
                                "plp",
                                "--units",
                                "sat"))
                : Networks.model(build, dataset, member);
    }

    private Path lattices(String member, String set) throws IOException {
        return build.file(set + "-lattices-" + MEMBERS.indexOf(member));
    }

    private Path hypotheses() throws IOException {
        return Workspace.cleared(build.file("out.hyp"));
    }

    private double wer(String set) throws IOException {
        return workspace.wer(dataset.corpus(set), build.file("out.hyp"));
    }
}
