package dev.syrinx.core.runner;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.core.errors.ErrorReport;
import dev.syrinx.core.errors.PhoneMap;
import dev.syrinx.core.errors.Punctuation;
import dev.syrinx.core.experiment.Cell;
import dev.syrinx.core.results.CellResult;
import dev.syrinx.core.results.Results;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pools a cell's folds, and counts its errors. */
record CellScoring(Services services, Optional<PhoneMap> phoneMap) {
    CellResult of(Cell cell, String folder, List<FoldRun.Outcome> outcomes) {
        FoldRun.Outcome first = outcomes.get(0);
        List<CellResult.SetResult> sets = IntStream.range(0, first.sets().size())
                .mapToObj(index -> pool(outcomes, index))
                .toList();
        List<Results.Fact> facts = new ArrayList<>(facts(cell));
        for (FoldRun.Outcome outcome : outcomes) {
            Passes.Search search = outcome.search();
            facts.add(new Results.Fact(
                    ("First pass " + outcome.fold().name()).strip(),
                    String.format(
                            Locale.ROOT,
                            "--lm-scale %.4g --word-penalty %.4g --beam-scale %.3g",
                            search.weights().lmScale(),
                            search.weights().wordPenalty(),
                            search.beamScale())));
        }
        return new CellResult(
                folder,
                cell.values(),
                snr(cell),
                Optional.empty(),
                Optional.of(first.search().model().training()),
                sets,
                facts);
    }

    CellResult failed(Cell cell, String reason) {
        return new CellResult(
                "", cell.values(), snr(cell), Optional.of(reason), Optional.empty(), List.of(), facts(cell));
    }

    private CellResult.SetResult pool(List<FoldRun.Outcome> outcomes, int index) {
        List<Transcript> references = new ArrayList<>();
        List<Transcript> hypotheses = new ArrayList<>();
        Map<String, String> speakers = new HashMap<>();
        double audioSeconds = 0;
        double cpuSeconds = 0;
        for (FoldRun.Outcome outcome : outcomes) {
            FoldRun.Recognised recognised = outcome.sets().get(index);
            // Each utterance is tested once, but may be tuned on in several folds.
            String prefix = index == 0 && outcomes.size() > 1 ? outcome.fold().name() + "/" : "";
            UnaryOperator<Transcript> renamed = text -> new Transcript(prefix + text.id(), text.words());
            recognised.set().corpus().transcripts().stream().map(renamed).forEach(references::add);
            recognised.chosen().transcripts().stream().map(renamed).forEach(hypotheses::add);
            recognised
                    .set()
                    .corpus()
                    .utterances()
                    .forEach(u -> u.speaker().ifPresent(speaker -> speakers.put(prefix + u.id(), speaker)));
            audioSeconds += recognised.decoded().audioSeconds();
            cpuSeconds +=
                    recognised.decoded().cpuSeconds() + recognised.chosen().cpuSeconds();
        }
        // In a phone's name, such as 3:, nothing is punctuation.
        Punctuation punctuation = phoneMap.isPresent() ? Punctuation.KEEP : Punctuation.IGNORE;
        ErrorReport errors =
                ErrorReport.of(folded(references), folded(hypotheses), speakers, punctuation, services.reporter());
        return new CellResult.SetResult(
                outcomes.get(0).sets().get(index).set().name(),
                errors,
                outcomes.get(0).weights(),
                audioSeconds,
                cpuSeconds);
    }

    private List<Transcript> folded(List<Transcript> transcripts) {
        return phoneMap.map(map -> PhoneTask.folded(transcripts, map)).orElse(transcripts);
    }

    private List<Results.Fact> facts(Cell cell) {
        Stream<String> rescoring = Stream.concat(
                cell.rescorers().stream().map(Spec::toString),
                cell.decision() == Decision.MINIMUM_RISK ? Stream.of("mbr") : Stream.empty());
        return Stream.of(
                        new Results.Fact(
                                "Front end",
                                complete(FrontEndStage.class, cell.frontEnd().specs())),
                        new Results.Fact(
                                "Units",
                                complete(TrainingStage.class, cell.units().specs())),
                        new Results.Fact("Decoder", complete(DecoderExtension.class, List.of(cell.decoder()))),
                        new Results.Fact("Adaptation", adaptation(cell.adaptation())),
                        new Results.Fact("Language model", cell.languageModel().toString()),
                        new Results.Fact("Rescoring", rescoring.collect(Collectors.joining("+"))),
                        new Results.Fact("Condition", complete(FrontEndStage.class, cell.condition())),
                        new Results.Fact("Training condition", complete(FrontEndStage.class, cell.trainCondition())))
                .filter(fact -> !fact.value().isEmpty())
                .toList();
    }

    private String adaptation(AdaptationPlan plan) {
        if (plan.adapters().isEmpty()) {
            return plan.rounds() == 0 ? "none" : "auto";
        }
        return complete(Adapter.class, plan.adapters());
    }

    private String complete(Class<? extends NamedExtension> kind, List<Spec> specs) {
        return specs.stream()
                .map(spec -> services.configure(kind, spec).options().spec().toString())
                .collect(Collectors.joining("+"));
    }

    /** The value of an option named snr in the condition, which is the convention for stages that add noise. */
    private OptionalDouble snr(Cell cell) {
        return cell.condition().stream()
                .map(spec -> services.configure(FrontEndStage.class, spec)
                        .options()
                        .spec()
                        .arguments()
                        .getOrDefault("snr", ""))
                .filter(value -> value.matches("-?[\\d.]+"))
                .mapToDouble(Double::parseDouble)
                .findFirst();
    }
}
