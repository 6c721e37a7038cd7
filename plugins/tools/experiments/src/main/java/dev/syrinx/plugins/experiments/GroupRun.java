package dev.syrinx.plugins.experiments;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.tool.lattice.LatticeTools;
import dev.syrinx.plugins.experiments.file.Cell;
import dev.syrinx.plugins.experiments.file.Fold;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Combines the final lattices of several cells, which carry the weights that each tuned on dev. */
record GroupRun(Engine engine, Steps steps) {
    /** A cell that finished, with an outcome for each fold. */
    record Member(Cell cell, List<FoldRun.Outcome> outcomes) {}

    /** For each fold, dev and then the test sets. */
    List<List<Hypotheses>> run(List<Member> members) {
        return IntStream.range(0, members.get(0).outcomes().size())
                .mapToObj(fold -> fold(members.stream()
                        .map(member -> member.outcomes().get(fold))
                        .toList()))
                .toList();
    }

    private List<Hypotheses> fold(List<FoldRun.Outcome> systems) {
        return IntStream.range(0, systems.get(0).sets().size())
                .mapToObj(set -> combine(
                        systems.stream().map(system -> system.sets().get(set)).toList()))
                .toList();
    }

    private Hypotheses combine(List<FoldRun.Recognised> systems) {
        Fold.NamedSet set = systems.get(0).set();
        CacheKey key = CacheKey.of(
                "combination",
                systems.stream().map(system -> system.chosen().key()).toArray());
        Steps.Result step = steps.run(key, "Combining " + set.name(), (folder, notes) -> {
            Map<String, Transcript> transcripts = Passes.withoutWords(set);
            engine.tool(LatticeTools.class)
                    .combine(
                            systems.stream()
                                    .map(system -> engine.openLattices(
                                            LatticeFiles.of(system.chosen().lattices())))
                                    .toList(),
                            Collections.nCopies(systems.size(), 1.0))
                    .forEach(transcript -> transcripts.put(transcript.id(), transcript));
            engine.writeTranscripts(List.copyOf(transcripts.values()), folder.resolve(Passes.WORDS));
        });
        List<Hypotheses> parts =
                systems.stream().map(FoldRun.Recognised::hypotheses).toList();
        return new Hypotheses(
                set,
                key,
                engine.readTranscripts(step.folder().resolve(Passes.WORDS)),
                parts.stream().mapToDouble(Hypotheses::audioSeconds).max().orElseThrow(),
                parts.stream().mapToDouble(Hypotheses::cpuSeconds).sum());
    }
}
