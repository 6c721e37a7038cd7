package dev.syrinx.plugins.experiments;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.PhoneMap;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.scoring.ScoringOptions;
import dev.syrinx.api.tool.scoring.ScoringPlan;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.plugins.experiments.file.Cell;
import dev.syrinx.plugins.experiments.file.CellGroup;
import dev.syrinx.plugins.experiments.file.Fold;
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
record CellScoring(Services services, Scoring scoring, Optional<PhoneMap> phoneMap) {
    CellResult of(Cell cell, String folder, List<FoldRun.Outcome> outcomes) {
        FoldRun.Outcome first = outcomes.get(0);
        List<CellResult.SetResult> sets = pool(
                outcomes.stream().map(FoldRun.Outcome::fold).toList(),
                outcomes.stream().map(FoldRun.Outcome::hypotheses).toList(),
                Optional.of(first.weights()));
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

    CellResult of(
            CellGroup group,
            String folder,
            List<GroupRun.Member> members,
            List<Fold> folds,
            List<List<Hypotheses>> byFold) {
        List<CellResult.Training> trainings = members.stream()
                .map(member -> member.outcomes().get(0).search().model().training())
                .toList();
        String labels = members.stream().map(member -> member.cell().label()).collect(Collectors.joining("\n"));
        return new CellResult(
                folder,
                group.values(),
                snr(group.members().get(0)),
                Optional.empty(),
                Optional.of(CellResult.Training.sum(trainings)),
                pool(folds, byFold, Optional.empty()),
                Stream.concat(
                                Stream.of(new Results.Fact("Combination of", labels)),
                                facts(group.members().get(0)).stream()
                                        .filter(fact -> fact.label().equals(CellResult.CONDITION)))
                        .toList());
    }

    CellResult failed(CellGroup group, String reason) {
        return new CellResult(
                "",
                group.values(),
                snr(group.members().get(0)),
                Optional.of(reason),
                Optional.empty(),
                List.of(),
                List.of());
    }

    private List<CellResult.SetResult> pool(
            List<Fold> folds, List<List<Hypotheses>> byFold, Optional<Weights> weights) {
        return IntStream.range(0, byFold.get(0).size())
                .mapToObj(index -> pool(folds, byFold, weights, index))
                .toList();
    }

    private CellResult.SetResult pool(
            List<Fold> folds, List<List<Hypotheses>> byFold, Optional<Weights> weights, int index) {
        List<Transcript> references = new ArrayList<>();
        List<Transcript> hypotheses = new ArrayList<>();
        Map<String, String> speakers = new HashMap<>();
        double audioSeconds = 0;
        double cpuSeconds = 0;
        for (int fold = 0; fold < folds.size(); fold++) {
            Hypotheses words = byFold.get(fold).get(index);
            // Each utterance is tested once, but may be tuned on in several folds.
            String prefix = words.set().name().equals(CellResult.DEV) && folds.size() > 1
                    ? folds.get(fold).name() + "/"
                    : "";
            UnaryOperator<Transcript> renamed = text -> new Transcript(prefix + text.id(), text.words());
            words.set().corpus().transcripts().stream().map(renamed).forEach(references::add);
            words.transcripts().stream().map(renamed).forEach(hypotheses::add);
            words.set()
                    .corpus()
                    .utterances()
                    .forEach(u -> u.speaker().ifPresent(speaker -> speakers.put(prefix + u.id(), speaker)));
            audioSeconds += words.audioSeconds();
            cpuSeconds += words.cpuSeconds();
        }
        ErrorReport errors =
                scoring.score(ScoringPlan.of(references, speakers).with(ScoringOptions.of(phoneMap)), hypotheses);
        return new CellResult.SetResult(
                byFold.get(0).get(index).set().name(), errors, weights, audioSeconds, cpuSeconds);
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
                        new Results.Fact(CellResult.CONDITION, complete(FrontEndStage.class, cell.condition())),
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
