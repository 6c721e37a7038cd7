package dev.syrinx.core.base.model;

import dev.syrinx.api.engine.PluginInfo;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.lexicon.StoredLexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.unit.UnitModel;
import dev.syrinx.api.unit.UnitModelReader;
import dev.syrinx.core.base.plugin.Registry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns a model into sections. {@link ModelReader} is its mirror, and docs/formats/models.md describes the layout. */
public final class ModelWriter {
    private final Registry registry;
    private final List<Container.Section> sections = new ArrayList<>();

    private ModelWriter(Registry registry) {
        this.registry = registry;
    }

    public static void write(Model model, Registry registry, OutputFile file) {
        ModelWriter writer = new ModelWriter(registry);
        writer.addAll(model);
        // A reader of format 1 would pass over the scorer's section, and use the mixtures in silence.
        int version = model.scorer().isMixtures() ? Container.MIXTURES_VERSION : Container.VERSION;
        file.write(new Container(version, writer.sections)::write);
    }

    private void addAll(Model model) {
        add("audio", PluginInfo.CORE, out -> out.writeInt(model.frontEnd().sampleRate()));
        for (FrontEnd.Link link : model.frontEnd().links()) {
            PluginInfo plugin = owner(FrontEndStage.class, link.spec().name());
            add("stage", plugin, out -> out.writeString(link.spec().toString()).writeBytes(link.learned()));
        }
        add("lexicon", PluginInfo.CORE, out -> StoredLexicon.write(model.lexicon(), out));
        add(
                "pauses",
                PluginInfo.CORE,
                out -> out.writeDouble(model.pauses().atEdges())
                        .writeDouble(model.pauses().betweenWords()));
        UnitModel units = model.units().model();
        add("units", owner(UnitModelReader.class, units.format()), out -> UnitModel.writeNamed(units, out));
        add("transitions", PluginInfo.CORE, out -> ParameterCodec.writeTransitions(model.transitions(), out));
        add("mixtures", PluginInfo.CORE, out -> ParameterCodec.writeMixtures(model.mixtures(), out));
        if (!model.scorer().isMixtures()) {
            add("scorer", owner(ScorerExtension.class, model.scorer().spec().name()), model.scorer()::write);
        }
        model.adaptation().ifPresent(adaptation -> {
            adaptation
                    .adapters()
                    .forEach(spec ->
                            add("adapter", owner(Adapter.class, spec.name()), out -> out.writeString(spec.toString())));
            add("adapted mixtures", PluginInfo.CORE, out -> ParameterCodec.writeMixtures(adaptation.mixtures(), out));
        });
        add(
                "history",
                PluginInfo.CORE,
                out -> out.writeList(model.history(), spec -> out.writeString(spec.toString())));
    }

    private void add(String name, PluginInfo plugin, Consumer<BinaryWriter> content) {
        BinaryWriter out = new BinaryWriter();
        content.accept(out);
        sections.add(new Container.Section(name, plugin.id(), plugin.version(), out.toBytes()));
    }

    private PluginInfo owner(Class<? extends NamedExtension> type, String name) {
        return registry.find(type, name)
                .orElseThrow(() -> new SyrinxException("The model cannot be saved: no plugin has a "
                        + type.getSimpleName() + " named '" + name + "' that could read it back."))
                .plugin();
    }
}
