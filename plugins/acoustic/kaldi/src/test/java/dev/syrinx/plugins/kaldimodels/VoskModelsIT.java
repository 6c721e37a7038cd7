package dev.syrinx.plugins.kaldimodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Dictation;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import dev.syrinx.plugins.kaldi.fst.NgramFst;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled model, and others that are made of its parts with Kaldi's programs, on real speech. */
class VoskModelsIT {
    private static final String SAID = "for the twentieth time that evening the two men shook hands";

    private final Path speech = SharedData.resolve("corpora/arctic/arctic_a0003.flac");
    private final Corpus corpus = Corpus.of(List.of(Utterance.ofFile(speech)));
    private final RecordingReporter reporter = new RecordingReporter();

    @AutoClose
    private final Engine engine = TestEngine.open(reporter);

    @TempDir
    Path folder;

    @Test
    void liveWordsDependNeitherOnThePiecesNorOnPartialResults() {
        GraphModels.Search english = open(GraphPlan.of("en-us-tdnn").withDecision(Decision.BEST_PATH_WITH_CONFIDENCES));
        float[] samples = engine.readAudio(corpus.utterances().get(0)).samples();
        List<List<Transcript.Word>> heard = new ArrayList<>();
        Set<String> partials = new HashSet<>();
        for (int size : List.of(samples.length, 333)) {
            try (Dictation dictation = english.listen(16_000)) {
                List<Transcript.Word> words = new ArrayList<>();
                for (int from = 0; from < samples.length; from += size) {
                    words.addAll(dictation.accept(
                            Arrays.copyOfRange(samples, from, from + size), Math.min(size, samples.length - from)));
                    partials.add(size == 333 ? text(dictation.partial()) : "");
                }
                words.addAll(dictation.flush());
                heard.add(words);
            }
        }
        assertThat(heard.get(0))
                .isEqualTo(heard.get(1))
                .allMatch(word -> word.confidence().isPresent());
        assertThat(text(heard.get(0))).isEqualTo(SAID);
        assertThat(partials).contains("for the twentieth time that evening").hasSizeGreaterThan(6);
    }

    @Test
    void aGrammarReplacesTheNgramAndOtherSpeechIsRejected() throws IOException {
        GraphPlan fitting =
                withGrammar("for the (first | twentieth) time that evening the two men shook (heads | hands)");
        assertThat(words(fitting.withRejection(1))).isEqualTo(SAID);
        GraphPlan unrelated = withGrammar("turn (on | off) the (light | radio | qwzrtk)");
        assertThat(open(unrelated).warnings()).singleElement().asString().contains("qwzrtk");
        assertThat(words(unrelated)).startsWith("turn");
        assertThat(words(unrelated.withRejection(1))).isEqualTo(DecodingPlan.REJECTED);
        assertThat(reporter.warnings()).anyMatch(warning -> warning.contains("qwzrtk"));
    }

    @Test
    void theOlderLayoutIsReadFromAZip() throws IOException {
        shell("mkdir flat; cp -R $vosk/{am/final.mdl,conf/mfcc.conf,ivector,graph/{*.fst,*.int,phones/*}} flat");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("old.zip")));
                Stream<Path> files = Files.walk(folder.resolve("flat"))) {
            zip.setLevel(0);
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
        GraphPlan plan = GraphPlan.of(folder.resolve("old.zip").toString());
        assertThat(open(plan).transcribe(corpus))
                .isEqualTo(open(GraphPlan.of("en-us-tdnn")).transcribe(corpus));
        Files.write(folder.resolve("old.zip"), Arrays.copyOf(Files.readAllBytes(folder.resolve("old.zip")), 100_000));
        assertThatThrownBy(() -> open(plan)).hasMessageContaining("old.zip is cut short");
    }

    /** The two n-grams differ only in that the second all but forbids "hands". */
    @ParameterizedTest
    @ValueSource(strings = {"composed", "static"})
    void aModelWithItsOwnGraphIsRescoredByItsConstArpa(String kind) throws IOException {
        for (String name : List.of("small", "large")) {
            Files.writeString(
                    folder.resolve(name + ".arpa"),
                    "\\data\\\nngram 1=13\nngram 2=1\n\n\\1-grams:\n-99 <s> 0\n-1 </s>\n"
                            + Stream.of(SAID.split(" "))
                                    .distinct()
                                    .map(word -> (name.equals("large") && word.equals("hands") ? "-30 " : "-1 ") + word
                                            + "\n")
                                    .collect(Collectors.joining())
                            + "-1 hand\n\n\\2-grams:\n-1 <s> for\n\n\\end\\\n");
        }
        Path bundled = bundled();
        SymbolTable words =
                new NgramFst(bundled.resolve("graph/Gr.fst")).words().orElseThrow();
        Files.write(
                folder.resolve("words.txt"),
                words.labels().entrySet().stream()
                        .map(word -> word.getKey() + " " + word.getValue())
                        .toList());
        shell("""
                echo "<s> 152215" >>words.txt
                mkdir -p m/graph m/rescore; cp -R $vosk/{am,conf,ivector} m; cp -R words.txt $vosk/graph/phones m/graph
                "$CHECKOUT/bench/kaldi-recipe" lms words.txt small.arpa large.arpa; mv G.fst G.carpa m/rescore
                export LD_LIBRARY_PATH=$(dirname "$(command -v fstinfo)")/../lib/fst
                if [ %s = static ]; then
                    fstcompose $vosk/graph/HCLr.fst m/rescore/G.fst |
                        fstrmsymbols $vosk/graph/disambig_tid.int >m/graph/HCLG.fst
                else
                    cp $vosk/graph/{HCLr.fst,disambig_tid.int} m/graph; fstarcsort m/rescore/G.fst m/graph/Gr.fst
                fi
                """.formatted(kind));
        GraphPlan plan = GraphPlan.of(folder.resolve("m").toString());
        GraphPlan wide = new GraphPlan(
                plan.parts(),
                plan.languageModel(),
                plan.rejection(),
                new GraphPlan.SearchSettings(Spec.parse("wfst:beam=30,lattice-beam=25"), 1, OptionalDouble.empty(), 0),
                plan.decision(),
                List.of());
        assertThat(words(wide)).isEqualTo(SAID.replace("hands", "hand"));
        Files.delete(folder.resolve("m/rescore/G.carpa"));
        assertThat(words(plan)).isEqualTo(SAID);
    }

    @ParameterizedTest
    @ValueSource(strings = {"am/final.mdl", "graph/HCLr.fst", "graph/Gr.fst", "ivector/final.ie"})
    void aCutFileIsRefusedByName(String name) throws IOException {
        shell("cp -R $vosk m");
        Path file = folder.resolve("m").resolve(name);
        byte[] whole = Files.readAllBytes(file);
        for (int length : List.of(whole.length - 100, whole.length / 2, 50)) {
            Files.delete(file);
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> open(GraphPlan.of(folder.resolve("m").toString())))
                    .isInstanceOf(SyrinxException.class)
                    .hasMessageContainingAll(file.toString(), "cut short");
        }
    }

    private GraphPlan withGrammar(String rule) throws IOException {
        Path file = Files.writeString(
                Files.createTempFile(folder, "grammar", ".gram"), "#JSGF V1.0; grammar g; public <s> = " + rule + ";");
        return GraphPlan.of("en-us-tdnn").withLanguageModel(Spec.named("jsgf").with("file", file));
    }

    private GraphModels.Search open(GraphPlan plan) {
        return engine.tool(GraphModels.class).open(plan);
    }

    private String words(GraphPlan plan) {
        return text(open(plan)
                .decode(corpus, LatticeFolder.DISCARD)
                .transcripts()
                .get(0)
                .words());
    }

    private static String text(List<Transcript.Word> words) {
        return words.stream().map(Transcript.Word::text).collect(Collectors.joining(" "));
    }

    private Path bundled() {
        return new ModelFolders(engine.services())
                .modelFile(Path.of("en-us-tdnn"))
                .getParent()
                .getParent()
                .toAbsolutePath();
    }

    private void shell(String script) throws IOException {
        SharedData.assumeKaldi();
        ProcessBuilder builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("vosk", bundled().toString());
        builder.environment().put("CHECKOUT", System.getProperty("syrinx.checkout"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
    }
}
