package dev.syrinx.core.rescoring;

import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.core.lattice.LatticeInput;
import dev.syrinx.core.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;

/** Carries out one rescoring plan, from files of lattices to transcripts. */
public final class RescoringRun {
    private final RescoringPlan plan;
    private final RescoringServices services;
    private final Workers workers;
    private final List<Configured<RescorerExtension>> extensions;
    private final Map<String, List<Transcript.Word>> results = new ConcurrentHashMap<>();

    /** Checks the rescorers' names and options, all of them before any loads a model. */
    public RescoringRun(RescoringPlan plan, int threads, RescoringServices services) {
        this.plan = plan;
        this.services = services;
        workers = new Workers(threads);
        extensions = plan.rescorers().stream()
                .map(spec -> services.services().configure(RescorerExtension.class, spec))
                .toList();
    }

    /** Hands each rescored lattice, with its final weights, to {@code sink} from any thread. */
    public Rescored rescore(LatticeInput input, Consumer<Lattice> sink) {
        Optional<Rescored.Tuning> tuning = Optional.empty();
        if (plan.references().isEmpty()) {
            withRescorers(new ArrayList<>(), all -> input.forEach("Rescoring", all::rescore, this::decide, sink));
        } else {
            tuning = Optional.of(tune(input, sink));
        }
        List<Transcript> transcripts = input.ids().stream()
                .map(id -> new Transcript(id, results.getOrDefault(id, List.of())))
                .toList();
        return new Rescored(transcripts, input.skipped(), tuning);
    }

    private Rescored.Tuning tune(LatticeInput input, Consumer<Lattice> sink) {
        Map<String, Lattice> byId = new ConcurrentSkipListMap<>();
        withRescorers(
                new ArrayList<>(),
                all -> input.forEach(
                        "Rescoring", all::rescore, lattice -> lattice, lattice -> byId.put(lattice.id(), lattice)));
        List<Lattice> lattices = List.copyOf(byId.values());
        Rescored.Tuning tuning = WeightTuner.tune(lattices, plan.references(), workers, services.services());
        workers.forEach(
                lattices.size(), index -> sink.accept(decide(lattices.get(index).withWeights(tuning.weights()))));
        return tuning;
    }

    /** Opens the remaining rescorers, each inside the last so that all get closed, and runs a job with their chain. */
    private void withRescorers(List<Rescorer> opened, Consumer<Rescorer> job) {
        if (opened.size() == extensions.size()) {
            job.accept(lattice -> {
                Lattice rescored = lattice;
                for (Rescorer rescorer : opened) {
                    rescored = rescorer.rescore(rescored);
                }
                return rescored;
            });
            return;
        }
        Configured<RescorerExtension> next = extensions.get(opened.size());
        try (Rescorer rescorer = next.extension().create(next.options(), services)) {
            opened.add(rescorer);
            withRescorers(opened, job);
        }
    }

    /** Notes the lattice's words, and returns it. */
    private Lattice decide(Lattice lattice) {
        LatticeOperations operations = services.services().lattices();
        results.put(lattice.id(), plan.decision().words(lattice, operations));
        return lattice;
    }
}
