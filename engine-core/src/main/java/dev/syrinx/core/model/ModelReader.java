package dev.syrinx.core.model;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.lexicon.StoredLexicon;
import dev.syrinx.api.model.Adaptation;
import dev.syrinx.api.model.Codebook;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraphs;
import dev.syrinx.api.unit.UnitModelFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the sections of a model file into a model. */
public final class ModelReader {
    private final Path file;
    private final Container container;
    private final Services services;

    private ModelReader(Path file, Services services) {
        this.file = file;
        this.services = services;
        container = Container.read(file);
    }

    public static Model read(Path file, Services services) {
        return new ModelReader(file, services).model();
    }

    private Model model() {
        List<FrontEnd.Link> links =
                sections("stage").map(section -> parse(section, this::link)).toList();
        return new Model(
                new FrontEnd(parse("audio", BinaryReader::readInt), links),
                parse("lexicon", in -> StoredLexicon.read(in, file.toString())),
                parse("pauses", in -> new Pauses(in.readDouble(), in.readDouble())),
                new UnitGraphs(parse(
                        "units",
                        in -> installed(UnitModelFormat.class, Spec.named(in.readString()))
                                .read(in, services))),
                parse("transitions", in -> new Transitions(in.readInts(), in.readFloats())),
                parse("mixtures", ModelReader::mixtures),
                parse("history", in -> in.readList(() -> Spec.parse(in.readString()))),
                adaptation());
    }

    private Optional<Adaptation> adaptation() {
        List<Spec> adapters = sections("adapter")
                .map(section -> parse(section, this::adapter))
                .toList();
        return adapters.isEmpty()
                ? Optional.empty()
                : Optional.of(new Adaptation(adapters, parse("adapted mixtures", ModelReader::mixtures)));
    }

    private Spec adapter(BinaryReader in) {
        Spec spec = Spec.parse(in.readString());
        installed(Adapter.class, spec);
        return spec;
    }

    private static List<Mixture> mixtures(BinaryReader in) {
        List<Codebook> codebooks = in.readList(() -> new Codebook(in.readInts(), in.readFloats(), in.readFloats()));
        return in.readList(() -> codebooks.isEmpty()
                ? new Mixture(in.readFloats(), in.readFloats(), in.readFloats(), in.readFloats())
                : codebooks.get(in.readInt()).weighted(in.readFloats()));
    }

    private FrontEnd.Link link(BinaryReader in) {
        Spec spec = Spec.parse(in.readString());
        installed(FrontEndStage.class, spec);
        return new FrontEnd.Link(spec, in.readBytes());
    }

    private <E extends NamedExtension> E installed(Class<E> type, Spec spec) {
        if (services.extensions(type).stream()
                .noneMatch(extension -> extension.name().equals(spec.name()))) {
            throw new SyrinxException(
                    "That plugin, which has '" + spec.name() + "', is not installed. Name its folder with --plugins.");
        }
        return services.configure(type, spec).extension();
    }

    private Stream<Container.Section> sections(String name) {
        return container.sections().stream().filter(section -> section.name().equals(name));
    }

    private <T> T parse(String name, Function<BinaryReader, T> parser) {
        Container.Section section = sections(name)
                .findFirst()
                .orElseThrow(() ->
                        new SyrinxException("The model " + file + " is damaged: it has no '" + name + "' section."));
        return parse(section, parser);
    }

    private <T> T parse(Container.Section section, Function<BinaryReader, T> parser) {
        try {
            return parser.apply(section.reader());
        } catch (RuntimeException e) {
            throw new SyrinxException(
                    "Cannot read the '" + section.name() + "' section of the model " + file + ", written by "
                            + section.writer() + ". " + e.getMessage(),
                    e);
        }
    }
}
