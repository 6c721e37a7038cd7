package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A language model extension of either kind, with the options of expansion added to its own. Where two have the same
 * name, the user sets the extension's, and the other keeps its default.
 */
public final class ModelAsRescorer implements RescorerExtension {
    private static final Option<Optional<Path>> LEXICON = Option.file(
                    "lexicon", "The words of a model that takes them from a lexicon.")
            .optional("none");

    private record Declaration(String name, String summary, List<Option<?>> options) implements NamedExtension {}

    private final NamedExtension model;
    private final List<Option<?>> shared = new ArrayList<>();
    private final Function<Path, Lexicon> lexicons;

    private ModelAsRescorer(NamedExtension model, Function<Path, Lexicon> lexicons) {
        this.model = model;
        this.lexicons = lexicons;
        if (model instanceof OnDemandExtension onDemand) {
            shared.addAll(ExpansionOptions.withDefaultMix(onDemand.defaultMix()));
        } else {
            shared.addAll(ExpansionOptions.withDefaultMix(Optional.empty()));
            shared.addAll(List.of(ExpansionOptions.ON_DEMAND, LEXICON));
        }
    }

    /** The language model of a name that no rescorer has, or a {@link UsageException} that lists both. */
    public static RescorerExtension named(String name, Plugins plugins, Function<Path, Lexicon> lexicons) {
        return plugins.find(OnDemandExtension.class, name)
                .or(() -> plugins.find(LanguageModelExtension.class, name))
                .map(entry -> new ModelAsRescorer(entry.extension(), lexicons))
                .orElseThrow(() -> UsageException.unknown("rescorer", name, choices(plugins)));
    }

    private static List<String> choices(Plugins plugins) {
        return Stream.of(RescorerExtension.class, OnDemandExtension.class, LanguageModelExtension.class)
                .flatMap(kind -> plugins.entries().stream()
                        .map(Plugins.Entry::name)
                        .filter(name -> plugins.find(kind, name).isPresent()))
                .distinct()
                .toList();
    }

    @Override
    public String name() {
        return model.name();
    }

    @Override
    public String summary() {
        return model.summary();
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(model.options().stream(), shared.stream().filter(option -> !isOwn(option.name())))
                .toList();
    }

    @Override
    public List<Path> furtherFiles(Options options) {
        return model instanceof OnDemandExtension onDemand ? onDemand.furtherFiles(part(options, true)) : List.of();
    }

    @Override
    public Rescorer create(Options options, RescoringServices rescoring) {
        Options expansion = part(options, false);
        LanguageModelRescorer rescorer = new LanguageModelRescorer(expansion, rescoring);
        if (model instanceof OnDemandExtension onDemand) {
            return rescorer.of(onDemand.create(part(options, true), rescoring.services()));
        }
        return rescorer.of(
                new PluginAutomaton(
                        new Configured<>((LanguageModelExtension) model, part(options, true)),
                        expansion.get(LEXICON).map(lexicons).map(Lexicon::vocabulary),
                        rescoring.services()),
                expansion.get(ExpansionOptions.ON_DEMAND));
    }

    /** The extension's own options, or the others. */
    private Options part(Options all, boolean own) {
        Map<String, String> arguments = new LinkedHashMap<>(all.spec().arguments());
        arguments.keySet().removeIf(name -> isOwn(name) != own);
        return Options.of(own ? model : new Declaration(name(), summary(), shared), new Spec(name(), arguments));
    }

    private boolean isOwn(String option) {
        return model.options().stream().anyMatch(declared -> declared.name().equals(option));
    }
}
