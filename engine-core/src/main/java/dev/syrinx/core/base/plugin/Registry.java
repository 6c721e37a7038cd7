package dev.syrinx.core.base.plugin;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every extension that loaded, and what went wrong with the rest. Immutable. */
public final class Registry {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

    private final List<PluginInfo> plugins;
    private final List<Entry> entries;
    private final List<String> problems;

    /** An extension, which is made when it is first asked for, and where it came from. Thread-safe. */
    public static final class Entry {
        private final ExtensionIndex.Line line;
        private final PluginInfo plugin;
        private final Supplier<NamedExtension> maker;
        private @Nullable NamedExtension extension;

        private Entry(ExtensionIndex.Line line, PluginInfo plugin, Supplier<NamedExtension> maker) {
            this.line = line;
            this.plugin = plugin;
            this.maker = maker;
        }

        public ExtensionKind kind() {
            return line.kind();
        }

        public String name() {
            return line.name();
        }

        public PluginInfo plugin() {
            return plugin;
        }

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
                .sorted(Comparator.comparing(Entry::kind).thenComparing(Entry::name))
                .toList();
        problems = List.copyOf(builder.problems);
    }

    public List<PluginInfo> plugins() {
        return plugins;
    }

    /** In order of kind, then name. */
    public List<Entry> entries() {
        return entries;
    }

    /** A sentence for each plugin or extension that is left out. */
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

    public Optional<Entry> find(Class<? extends NamedExtension> type, String name) {
        return entries.stream()
                .filter(entry -> entry.name().equals(name) && entry.is(type))
                .findFirst();
    }

    public <E extends NamedExtension> Configured<E> configure(Class<E> type, Spec spec) {
        Entry entry = find(type, spec.name())
                .orElseThrow(() -> UsageException.unknown(
                        ExtensionKind.of(type).map(ExtensionKind::label).orElse("extension"),
                        spec.name(),
                        extensions(type).stream().map(NamedExtension::name).toList()));
        return new Configured<>(type.cast(entry.extension()), Options.of(entry.extension(), spec));
    }

    static final class Builder {
        private final List<PluginInfo> plugins = new ArrayList<>();
        private final List<Entry> entries = new ArrayList<>();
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
            for (Entry other : entries) {
                if (other.kind() == kind && other.name().equals(name)) {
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
            entries.add(new Entry(line, plugin, maker));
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
