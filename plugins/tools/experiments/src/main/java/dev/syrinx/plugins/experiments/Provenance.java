package dev.syrinx.plugins.experiments;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.experiment.Fingerprints;
import dev.syrinx.api.tool.experiment.Results;
import dev.syrinx.plugins.experiments.file.Experiment;
import dev.syrinx.plugins.experiments.file.Fold;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader needs in order to trust a run, and to repeat it. */
record Provenance(Engine engine, Experiment experiment, List<Fold> folds) {
    /** How the speech was divided, in sentences. */
    List<String> method() {
        List<String> notes = new ArrayList<>();
        Fold first = folds.get(0);
        if (!experiment.data().isolated().isEmpty()) {
            notes.add("The words were cut out of their sentences by aligning with the default system,"
                    + " so their ends are model-labelled.");
        }
        if (experiment.data().perSpeaker()) {
            notes.add(
                    "Each speaker is tested with a system trained on that speaker alone, and their errors are pooled.");
        } else if (folds.size() > 1) {
            notes.add("The speakers are divided into " + folds.size()
                    + " folds. Each is tested with a system trained on the others, and their errors are pooled.");
        }
        notes.add(first.dev()
                .map(dev -> tuning(first, dev.corpus()))
                .orElse("Each utterance is one of some equally likely words, so no weights were tuned."));
        for (Fold.NamedSet test :
                folds.size() > 1 || experiment.data().perSpeaker() ? List.<Fold.NamedSet>of() : first.tests()) {
            long shared = Fold.speakers(test.corpus()).stream()
                    .filter(Set.copyOf(Fold.speakers(first.train()))::contains)
                    .count();
            if (shared > 0) {
                notes.add("The set '" + test.name() + "' shares " + Listing.count(shared, "speaker")
                        + " with the training data.");
            }
        }
        if (!experiment.groups().isEmpty()) {
            notes.add("A combined cell has the words with the fewest expected errors under its members' lattices."
                    + " Its costs are the sums of theirs.");
        }
        if (experiment.data().phones()) {
            notes.add("Errors are counted in phones, without pauses.");
        }
        return notes;
    }

    private static String tuning(Fold fold, Corpus dev) {
        String heldOut = Fold.speakers(fold.train()).size() > 1
                ? Listing.count(Fold.speakers(dev).size(), "speaker")
                : Listing.count(dev.utterances().size(), "utterance") + ", for want of speakers,";
        return fold.holdsOut()
                ? "Each cell's weights were tuned on " + heldOut
                        + " held out of the training data, with models trained on the"
                        + " rest. The models that are tested were then trained on all of it."
                : "Each cell's weights were tuned on dev.";
    }

    List<Results.Fact> facts() {
        Fingerprints fingerprints = engine.tool(Fingerprints.class);
        List<Results.Fact> facts = new ArrayList<>();
        facts.add(new Results.Fact("Experiment file", experiment.text()));
        facts.add(new Results.Fact("Syrinx", Syrinx.API_VERSION + ", " + fingerprints.engine()));
        facts.add(new Results.Fact(
                "Java",
                Runtime.version() + " on " + System.getProperty("os.name") + ", " + System.getProperty("os.arch")));
        facts.add(new Results.Fact("Kernel", engine.services().kernels().description()));
        engine.settings()
                .channel()
                .ifPresent(channel -> facts.add(new Results.Fact("Channel", String.valueOf(channel))));
        for (Fold fold : folds) {
            facts.add(corpus((fold.name() + " train").strip(), fold.train()));
            fold.sets().forEach(set -> facts.add(corpus((fold.name() + " " + set.name()).strip(), set.corpus())));
        }
        Stream.concat(
                        experiment.data().lexicon().stream(),
                        experiment.data().lmText().stream().filter(Files::isRegularFile))
                .forEach(file -> facts.add(new Results.Fact(
                        String.valueOf(file.getFileName()),
                        fingerprints.file(file).toString())));
        facts.add(new Results.Fact(
                "Plugins",
                engine.plugins().loaded().stream()
                        .map(plugin -> plugin.id() + " " + plugin.version() + " "
                                + fingerprints.plugin(plugin).digest().substring(0, 8))
                        .collect(Collectors.joining(", "))));
        return facts;
    }

    static String size(Corpus corpus) {
        int speakers = Fold.speakers(corpus).size();
        return Listing.count(corpus.utterances().size(), "utterance")
                + (speakers == 0 ? "" : " by " + Listing.count(speakers, "speaker"));
    }

    private Results.Fact corpus(String name, Corpus corpus) {
        CacheKey key = CacheKey.of(
                "corpus", engine.tool(Fingerprints.class).speech(corpus), TextKeys.text(corpus.transcripts()));
        return new Results.Fact("Corpus " + name, size(corpus) + ", " + key);
    }
}
