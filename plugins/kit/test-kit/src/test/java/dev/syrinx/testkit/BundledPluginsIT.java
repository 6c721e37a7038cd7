package dev.syrinx.testkit;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.api.training.TrainingPreset;
import dev.syrinx.api.training.TrainingStage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every bundled extension of these kinds keeps its contract. A new one is tested without being listed. */
class BundledPluginsIT {
    private static final String BASE = "monophone:iterations=3,gaussians=70+";

    private static List<String> namesOf(Class<? extends NamedExtension> kind) {
        return namesOf(kind, any -> true);
    }

    private static List<String> namesOf(Class<? extends NamedExtension> kind, Predicate<NamedExtension> wanted) {
        Settings settings = Settings.defaults().withPlugins(Path.of(System.getProperty("syrinx.plugins")));
        try (Syrinx syrinx = Syrinx.open(settings)) {
            return syrinx.services().extensions(kind).stream()
                    .filter(wanted)
                    .map(NamedExtension::name)
                    .toList();
        }
    }

    private static <E extends NamedExtension> E find(Syrinx syrinx, Class<E> kind, String name) {
        return syrinx.services().extensions(kind).stream()
                .filter(found -> found.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Nested
    @ParameterizedClass
    @MethodSource("names")
    class FrontEnds extends FrontEndContract {
        @Parameter
        String name;

        /** One stage reads files in place of audio, and so has no processor to call. */
        static Stream<String> names() {
            return namesOf(FrontEndStage.class).stream().filter(name -> !name.equals("stored"));
        }

        @Override
        protected FrontEndStage factory() {
            return find(syrinx(), FrontEndStage.class, name);
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }

        @Override
        protected Spec spec() {
            return switch (name) {
                case "noise" -> Spec.parse("noise:snr=10");
                case "weight" -> Spec.parse("weight:by=2");
                case "lda", "mllt" -> Spec.named(name).with("units", "monophone:iterations=2");
                case "detectors" ->
                    Spec.parse("detectors:hidden=2,merger-hidden=2,epochs=1,frames=500,units=monophone:iterations=2");
                default -> Spec.named(name);
            };
        }

        @Override
        protected Chain chain() {
            return name.equals("detectors") ? Chain.parse("mfcc+stc:terms=2+" + spec()) : super.chain();
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("names")
    class Units extends UnitsContract {
        @Parameter
        String name;

        /** A preset trains nothing itself, and its stages are tested under their own names. */
        static List<String> names() {
            return namesOf(TrainingStage.class, stage -> !(stage instanceof TrainingPreset));
        }

        @Override
        protected TrainingStage factory() {
            return find(syrinx(), TrainingStage.class, name);
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }

        @Override
        protected Chain chain() {
            String found = "acoustic-units:features=mfcc,units=20,iterations=1";
            String own = name
                    + (factory().options().stream().anyMatch(o -> o.name().equals("iterations"))
                            ? ":iterations=1"
                            : "");
            return Chain.parse(
                    switch (name) {
                        case "monophone", "word" -> own;
                        case "acoustic-units" -> found;
                        case "discovered" -> found + "+" + own + ",rounds=1,aligner=monophone:iterations=2";
                        case "triphone-interp" -> "monophone:mixtures=1,iterations=3+" + own;
                        case "tdnn" -> BASE + "tdnn:width=32,layers=1,epochs=2";
                        case "hms", "soft-tying" -> BASE + "triphone-tree:iterations=1+" + own;
                        default -> BASE + own;
                    });
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("names")
    class Decoders extends DecoderContract {
        @Parameter
        String name;

        /** The contract is for searches that are built from a lexicon, and wfst is given its graph. */
        static List<String> names() {
            return namesOf(DecoderExtension.class).stream()
                    .filter(name -> !name.equals("wfst"))
                    .toList();
        }

        @Override
        protected DecoderExtension factory() {
            return find(syrinx(), DecoderExtension.class, name);
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(strings = {"gmm", "tdnn"})
    class Scorers extends ScorerContract {
        @Parameter
        String name;

        @Override
        protected ScorerExtension factory() {
            return find(syrinx(), ScorerExtension.class, name);
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }

        @Override
        protected Chain chain() {
            String network = "+tdnn:width=32,layers=1,epochs=6,warp=0,learning-rate=0.03";
            return Chain.parse("monophone:iterations=8,gaussians=100" + (name.equals("tdnn") ? network : ""));
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("names")
    class LanguageModels extends LanguageModelContract {
        @Parameter
        String name;

        static List<String> names() {
            return List.of("loop", "one-word", "ngram", "jsgf");
        }

        @Override
        protected LanguageModelExtension factory() {
            return find(syrinx(), LanguageModelExtension.class, name);
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }

        @Override
        protected Spec spec() {
            Path file = folder().resolve(name);
            if (name.equals("ngram")) {
                syrinx().tool(Ngrams.class).estimate(NgramPlan.ofOrder(3), List.of(folder().resolve("train")), file);
                return Spec.named(name).with("lm", file);
            }
            return name.equals("jsgf")
                    ? Spec.named(name)
                            .with("file", write(file, "#JSGF V1.0; grammar g; public <s> = one* (two | six)+;"))
                    : Spec.named(name);
        }
    }

    @Nested
    class CommandModel extends OnDemandContract {
        @Override
        protected OnDemandExtension factory() {
            return find(syrinx(), OnDemandExtension.class, "command-lm");
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }

        /** Words stand between quotes, after the id and the names of two fields. Each costs its length. */
        @Override
        protected Spec spec() {
            return Spec.named("command-lm")
                    .with(
                            "run",
                            "IFS='\"'; while read -r line; do set -- $line; shift 7; while [ $# -gt 2 ];"
                                    + " do echo -${#1}; shift 2; done; done");
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("names")
    class Rescorers extends RescorerContract {
        @Parameter
        String name;

        static List<String> names() {
            return namesOf(RescorerExtension.class);
        }

        @Override
        protected RescorerExtension factory() {
            return find(syrinx(), RescorerExtension.class, name);
        }

        @Override
        protected List<NamedExtension> extensions() {
            return List.of();
        }

        @Override
        protected Spec spec() {
            Spec named = Spec.named(name);
            return switch (name) {
                case "acoustic" -> named.with("model", modelFile()).with("corpus", folder().resolve("test"));
                case "command" -> named.with("n", 3).with("run", "while read -r line; do echo -${#line}; done");
                case "ngram" ->
                    named.with(
                            "lm",
                            write(
                                    folder().resolve("lm.arpa"),
                                    "\\data\\\nngram 1=4\n\\1-grams:\n"
                                            + "-1 </s>\n-99 <s>\n-0.5 one\n-1.5 <unk>\n\\end\\\n"));
                case "scores" -> named.with("file", write(folder().resolve("scores.jsonl"), scores()));
                default -> named;
            };
        }

        private String scores() {
            StringBuffer lines = new StringBuffer();
            syrinx().readLattices(
                            LatticeFiles.of(latticeFolder()),
                            lattice -> syrinx().services()
                                    .lattices()
                                    .nBest(lattice, 2)
                                    .forEach(path -> lines.append(
                                            "{\"id\": \"%s\", \"text\": \"%s\", \"scores\": {\"external\": -%d}}\n"
                                                    .formatted(
                                                            lattice.id(),
                                                            String.join(" ", path.texts()),
                                                            path.words().size()))));
            return lines.toString();
        }
    }

    private static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
