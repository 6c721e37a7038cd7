package dev.syrinx.bench.runner;

import dev.syrinx.api.extension.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Hain's protocol for a large vocabulary: each model rescores the trigram lattices of the tied triphones. */
final class HmsVariants {
    /** The settings of his Switchboard runs. */
    private static final String THESIS =
            "hms:iterations=9,right-context=everywhere,spread=unseen,scale=4,renormalise=false,seeding=even";

    private final Workspace workspace;
    private final Build build;
    private final Dataset dataset;

    /** Makes a model, and returns its file. */
    private interface Maker {
        Path make() throws IOException;
    }

    private HmsVariants(Workspace workspace) {
        this.workspace = workspace;
        build = workspace.current;
        dataset = workspace.libriSpeech;
    }

    static List<Trial> trials(Workspace workspace) {
        HmsVariants hms = new HmsVariants(workspace);
        Map<String, Maker> models = new LinkedHashMap<>();
        models.put("the tied triphones", hms::tied);
        models.put("`hms`", () -> hms.from(hms.tied(), "hms", "hms"));
        models.put("the thesis's settings", () -> hms.from(hms.tied(), "thesis", THESIS));
        models.put(
                "those, then skips",
                () -> hms.from(
                        hms.build.file("thesis.model"),
                        "skips",
                        THESIS.replace("iterations=9", "iterations=0,skips=0.1")));
        models.put("`hms` without singletons", () -> hms.from(hms.tied(), "variant", "hms:discount=witten-bell-ev1"));
        models.put("`hms` with even sharing", () -> hms.from(hms.tied(), "variant", "hms:share=2,seeding=even"));
        models.put("soft tying, best member", () -> hms.from(hms.tied(), "variant", "soft-tying"));
        models.put("soft tying, summed", () -> hms.from(hms.tied(), "variant", "soft-tying:scoring=sum"));
        models.put("single pronunciations", () -> hms.from(hms.tied(), "single", "single-pronunciation+triphone-tree"));
        models.put("those, with `hms`", () -> hms.from(hms.build.file("single.model"), "variant", "hms"));
        models.put("`hms` with the states of a `dctc` system", () -> hms.with(hms.onDctc()));
        models.put("`hms` with those of AN4", () -> hms.with(hms.build.model(workspace.an4)));
        return models.entrySet().stream()
                .map(each -> Trial.of(
                        "Rescore with",
                        Contender.SYRINX,
                        each.getKey(),
                        () -> hms.rescore(each.getValue().make())))
                .toList();
    }

    private Figures rescore(Path model) throws IOException {
        Path test = dataset.corpus("test");
        Path lattices = Workspace.made(build.file("trigram-lattices"), folder -> {
            build.decodeToLattices(dataset, tied());
            build.command("rescore", "--with", Spec.named("ngram").with("lm", dataset.ngram(3)), "--lattices", folder)
                    .with("--out", Workspace.cleared(build.file("tied.hyp")), build.file("lattices"))
                    .run();
        });
        Path hypotheses = Workspace.cleared(build.file("out.hyp"));
        build.command(
                        "rescore",
                        "--with",
                        Spec.named("acoustic").with("model", model).with("corpus", test),
                        "--out",
                        hypotheses,
                        lattices)
                .run();
        return workspace.against(build.file("tied.hyp"), test, hypotheses);
    }

    private Path tied() throws IOException {
        return build.model(dataset);
    }

    private Path onDctc() throws IOException {
        build.train(
                dataset, "dctc", "--lexicon", dataset.lexicon, "--frontend", "dctc:window-ms=25,shift-ms=10+cmvn+dcsc");
        return build.file("dctc.model");
    }

    private Path with(Path other) throws IOException {
        return from(tied(), "variant", Spec.named("hms").with("with", other));
    }

    private Path from(Path start, String name, Object units) throws IOException {
        build.train(dataset, name, "--from", start, "--units", units);
        return build.file(name + ".model");
    }
}
