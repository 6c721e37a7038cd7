package dev.syrinx.core.base.plugin;

import dev.syrinx.api.engine.PluginInfo;
import dev.syrinx.api.engine.Plugins;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every extension that loaded, and what went wrong with the rest. Immutable. */
public final class Registry implements Plugins {
    /** What to do about an engine that lacks the bundled plugins. */
    public static final String REMEDY = "Put an installation's lib/* or dev.syrinx:bundle on the class path,"
            + " or name the folder of the bundled plugins with Settings.withPlugins.";

    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

    private final List<PluginInfo> plugins;
    private final List<LazyEntry> entries;
    private final List<String> problems;

    /** An extension, which is made when it is first asked for, and where it came from. Thread-safe. */
    private static final class LazyEntry implements Entry {
        private final ExtensionIndex.Line line;
        private final PluginInfo plugin;
        private final Supplier<NamedExtension> maker;
        private @Nullable NamedExtension extension;

        private LazyEntry(ExtensionIndex.Line line, PluginInfo plugin, Supplier<NamedExtension> maker) {
            this.line = line;
            this.plugin = plugin;
            this.maker = maker;
        }

        @Override
        public String kind() {
            return line.kind().label();
        }

        @Override
        public String name() {
            return line.name();
        }

        @Override
        public PluginInfo plugin() {
            return plugin;
        }

        @Override
        public synchronized NamedExtension extension() {
            if (extension == null) {
                extension = maker.get();
            }
            return extension;
        }

        private boolean is(Class<?> type) {
            return line.types().contains(type.getName());
        }
    }

    private Registry(Builder builder) {
        plugins = List.copyOf(builder.plugins);
        entries = builder.entries.stream()
                .sorted(Comparator.comparing((LazyEntry entry) -> entry.line.kind())
                        .thenComparing(Entry::name))
                .toList();
        problems = List.copyOf(builder.problems);
    }

    @Override
    public List<PluginInfo> loaded() {
        return plugins;
    }

    @Override
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    @Override
    public List<Path> classPath() {
        return Libraries.ofEngine();
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    public <E extends NamedExtension> List<E> extensions(Class<E> type) {
        return entries.stream()
                .filter(entry -> entry.is(type))
                .map(Entry::extension)
                .map(type::cast)
                .toList();
    }

    @Override
    public Optional<Entry> find(Class<? extends NamedExtension> type, String name) {
        return entries.stream()
                .filter(entry -> entry.name().equals(name) && entry.is(type))
                .map(Entry.class::cast)
                .findFirst();
    }

    public <E extends NamedExtension> Configured<E> configure(Class<E> type, Spec spec) {
        if (plugins.isEmpty() && find(type, spec.name()).isEmpty()) {
            throw new UsageException("There is no '" + spec.name() + "', since no plugin is loaded. " + REMEDY);
        }
        Entry entry = find(type, spec.name())
                .orElseThrow(() -> UsageException.unknown(
                        ExtensionKind.of(type).map(ExtensionKind::label).orElse("extension"),
                        spec.name(),
                        extensions(type).stream().map(NamedExtension::name).toList()));
        return new Configured<>(type.cast(entry.extension()), Options.of(entry.extension(), spec));
    }

    static final class Builder {
        private final List<PluginInfo> plugins = new ArrayList<>();
        private final List<LazyEntry> entries = new ArrayList<>();
        private final List<String> problems = new ArrayList<>();

        void addPlugin(PluginInfo plugin) {
            plugins.add(plugin);
        }

        void addProblem(String problem) {
            problems.add(problem);
        }

        /** Adds an extension, or throws a {@link SyrinxException} that says why not. */
        ExtensionIndex.Line addExtension(NamedExtension extension, PluginInfo plugin) {
            ExtensionKind kind = ExtensionKind.of(extension.getClass())
                    .orElseThrow(() -> new SyrinxException("it implements none of the extension points"));
            String name = extension.name();
            if (!NAME.matcher(name).matches()) {
                throw new SyrinxException("its name '" + name + "' is not lower-case letters, digits and hyphens");
            }
            if (extension.summary().isBlank()) {
                throw new SyrinxException("it has no summary");
            }
            if (extension.options().stream().map(Option::name).distinct().count()
                    < extension.options().size()) {
                throw new SyrinxException("it declares an option twice");
            }
            for (LazyEntry other : entries) {
                if (other.line.kind() == kind && other.name().equals(name)) {
                    throw new SyrinxException("there is already a " + kind.label() + " named '" + name + "' in "
                            + other.plugin().origin() + ", which is used. Rename one of them");
                }
            }
            Class<?> type = extension.getClass();
            ExtensionIndex.Line line = new ExtensionIndex.Line(
                    plugin.id(),
                    type.getName(),
                    kind,
                    name,
                    typesOf(type).distinct().toList());
            addChecked(line, plugin, () -> extension);
            return line;
        }

        /** Adds an extension that {@link #addExtension} has accepted before. */
        void addChecked(ExtensionIndex.Line line, PluginInfo plugin, Supplier<NamedExtension> maker) {
            entries.add(new LazyEntry(line, plugin, maker));
        }

        private static Stream<String> typesOf(Class<?> type) {
            Stream<Class<?>> above =
                    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
            return Stream.concat(Stream.of(type.getName()), above.flatMap(Builder::typesOf));
        }

        Registry build() {
            return new Registry(this);
        }
    }
}
