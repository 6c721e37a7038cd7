package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.tool.experiment.Fingerprints;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The oracle throughout is the same work done from the audio. */
class StoredFeaturesIT {
    private static final String UNITS = "monophone:iterations=3,gaussians=60";
    private static final Path SPEECH = Digits.TRAIN.resolveSibling("dev");

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    @BeforeAll
    static void storeFeatures() throws IOException {
        Cli.ok("features", "--frontend", "mfcc+none", "--format", "npy", "--out", shared.resolve("npy"), SPEECH);
        Cli.ok("features", "--format", "ark", "--threads", 3, "--out", shared.resolve("kaldi"), shared.resolve("npy"));
        for (String list : List.of("text", "utt2spk")) {
            Files.copy(SPEECH.resolve(list), shared.resolve("kaldi").resolve(list));
        }
        train(SPEECH, "mfcc", shared.resolve("audio.model"));
        train(SPEECH, "stored:from=" + shared.resolve("npy") + "+cmvn+deltas", shared.resolve("stored.model"));
        Cli.ok("decode", "--model", shared.resolve("audio.model"), "--out", shared.resolve("audio.ctm"), SPEECH);
    }

    @Test
    void storedFeaturesGiveTheWordsAndTimesOfTheAudioWhereverTheyLie() throws IOException {
        Path kaldi = shared.resolve("kaldi");
        Path alone = train(kaldi, "stored+cmvn+deltas", folder.resolve("alone.model"));

        assertThat(decode(alone, kaldi))
                .isNotEmpty()
                .isEqualTo(words(shared.resolve("audio.ctm")))
                .isEqualTo(decode(shared.resolve("stored.model"), SPEECH))
                .isEqualTo(decode(shared.resolve("stored.model"), kaldi.resolve("feats.ark")))
                .isEqualTo(decode(alone, "--features", shared.resolve("npy"), SPEECH))
                .isEqualTo(decode(shared.resolve("audio.model"), "--features-after", "mfcc", kaldi));
        assertThat(refusal(2, alone, SPEECH)).contains("--features");
        Cli.ok("adapt", "--model", alone, "--corpus", kaldi, "--out", folder.resolve("adapted.model"));
    }

    @Test
    void featuresInTheInputComeBeforeThoseThatTheModelRemembers() throws IOException {
        Cli.ok("features", "--frontend", "mfcc", "--format", "npy", "--out", folder.resolve("wide"), SPEECH);

        assertThat(refusal(1, shared.resolve("stored.model"), folder.resolve("wide")))
                .contains("39 values a frame, and 13 values a frame are needed");
    }

    @Test
    void aStageTrainedInSpiteOfTheCorpussFeaturesGoesOnPassingThemOver() throws IOException {
        Cli.ok("features", "--frontend", "plp+none", "--format", "ark", "--out", folder, SPEECH);
        Files.copy(SPEECH.resolve("text"), folder.resolve("text"));
        Files.copy(SPEECH.resolve("utt2spk"), folder.resolve("utt2spk"));
        Path model = train(folder, "stored:from=" + shared.resolve("npy") + "+cmvn+deltas", folder.resolve("m"));

        assertThat(decode(model, folder)).isEqualTo(words(shared.resolve("audio.ctm")));
    }

    @Test
    void whatNeedsAudioIsRefusedWithTheReason() {
        Path kaldi = shared.resolve("kaldi");
        Path audioModel = shared.resolve("audio.model");

        assertThat(refusal(2, audioModel, kaldi))
                .contains("--features-after mfcc: 13 values", "--features-after deltas: 39 values");
        assertThat(refusal(1, audioModel, "--features-after", "deltas", kaldi))
                .contains("39 values a frame are needed");
        assertThat(refusal(2, audioModel, "--features-after", "mfcc", "--adapt", "vtln", kaldi))
                .contains("VTLN");
        assertThat(refusal(2, shared.resolve("stored.model"), "--adapt", "vtln", kaldi))
                .contains("analysis of the audio");
        assertThat(refusal(2, shared.resolve("stored.model"), "--condition", "noise:snr=10", SPEECH))
                .contains("changes the audio");
        assertThat(Cli.failing(2, "features", "--frontend", "plp", "--out", folder, kaldi))
                .contains("needs audio");
    }

    @Test
    void theKindOfHcopysFilesShowsWhereTheyEnterAFrontEnd() throws IOException {
        Path htk = SharedData.resolve("reference/htk/features");
        Path model = train(SPEECH, "htk:config=" + htk.resolve("config/MFCC_0_D_A_Z.cfg"), folder.resolve("m"));
        Path whole = htk.resolve("out/3_theo_1.MFCC_0_D_A_Z.htk");

        assertThat(Cli.ok("features", "--model", model, "--out", folder, whole).err())
                .contains("after 'deltas'");
        assertThat(Cli.ok("features", "--model", model, "--out", folder, htk.resolve("out/3_theo_1.MFCC_0_K.htk"))
                        .err())
                .contains("after 'mfcc'");
        assertThat(numbers(folder.resolve("3_theo_1.MFCC_0_K.csv")))
                .hasSize(26 * 40)
                .containsExactly(numbers(folder.resolve("3_theo_1.MFCC_0_D_A_Z.csv")), within(1e-4));
        Path other = htk.resolve("out/3_theo_1.PLP_0_D_A.htk");
        assertThat(refusal(2, model, other)).contains("PLP_0_D_A", "MFCC_0_D_A_Z");
        assertThat(refusal(1, model, "--features-after", "deltas", other)).contains("of kind MFCC_0_D_A_Z are needed");
    }

    @Test
    void anArchiveIsTheSameOnOneThreadAndLeavesOtherListsAlone() throws IOException {
        Object[] command = {
            "features", "--frontend", "mfcc+none", "--format", "ark", "--threads", 1, "--out", folder, SPEECH
        };
        Cli.ok(command);
        Cli.ok(command);
        assertThat(folder.resolve("feats.ark")).hasSameBinaryContentAs(shared.resolve("kaldi/feats.ark"));

        Files.writeString(folder.resolve("feats.scp"), "a /data/raw_mfcc.1.ark:2\n");
        assertThat(Cli.failing(1, command)).contains("feats.scp exists");
    }

    @Test
    void rangesAreCutAndCommandsRunOnlyIfAllowed() throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), "time,f1,f2\n0.01,1,2\n0.02,3,4\n0.03,5,6\n");
        Cli.ok("features", "--format", "htk", "--out", folder.resolve("h t k"), table);
        Path mark = folder.resolve("ran");
        Path list = Files.writeString(
                folder.resolve("x.scp"),
                "part=h t k/a.htk[1,2]\nlate=h t k/a.htk[1,9]\npiped touch " + mark + "; cat " + table + " |\n");

        assertThat(Cli.ok("features", "--out", folder, list).err()).contains("--allow-commands", "past the last frame");
        assertThat(mark).doesNotExist();
        assertThat(folder.resolve("part.csv")).hasContent("time,f1,f2\n0.0125,3.0,4.0\n0.0225,5.0,6.0\n");
        Cli.ok("features", "--allow-commands", "--out", folder, list);
        assertThat(numbers(folder.resolve("piped.csv"))).isEqualTo(numbers(table));
        assertThat(Cli.ok("features", "--out", folder.resolve("back"), folder.resolve("h t k/files.scp"))
                        .err())
                .contains("Wrote 1 file");
    }

    @Test
    void transposedArraysAreNoticed() throws IOException {
        for (int width = 1; width <= 3; width++) {
            Files.writeString(folder.resolve(width + ".csv"), "time" + ",f".repeat(width) + "\n0" + ",1".repeat(width));
        }
        assertThat(Cli.failing(1, "features", "--out", folder.resolve("out"), folder))
                .contains("transpose");
    }

    @Test
    void theCacheNoticesAChangeInTheArchiveThatAListNames() throws IOException {
        Path archive = Files.copy(shared.resolve("kaldi/feats.ark"), folder.resolve("x.ark"));
        Path list = Files.writeString(
                folder.resolve("x.scp"),
                Files.readString(shared.resolve("kaldi/feats.scp"))
                        .replace(shared.resolve("kaldi/feats.ark").toString(), "x.ark"));
        CacheKey before = keyOf(list);
        assertThat(keyOf(list)).isEqualTo(before);

        byte[] bytes = Files.readAllBytes(archive);
        bytes[bytes.length - 2] ^= 1;
        Files.write(archive, bytes);
        assertThat(keyOf(list)).isNotEqualTo(before);
    }

    @Test
    void anExperimentHasStoredFeaturesBesideComputedOnes() throws IOException {
        Cli.ok(
                "features",
                "--frontend",
                "mfcc+none",
                "--format",
                "npy",
                "--out",
                folder.resolve("npy"),
                SPEECH,
                Digits.TEST);
        Path file = Experiments.write(
                folder,
                "train = '" + SPEECH + "'\ntest = '" + Digits.TEST + "'",
                "frontend = ['mfcc', 'stored:from=npy+cmvn+deltas']\nunits = ['" + UNITS + "']");
        Cli.ok("run", file, "--out", folder.resolve("out"));

        List<Map<String, String>> rows = Experiments.rows(folder.resolve("out"), "test");
        assertThat(rows)
                .hasSize(2)
                .map(row -> row.get("errors"))
                .containsOnly(rows.get(0).get("errors"))
                .doesNotContain("");
    }

    private static CacheKey keyOf(Path from) {
        try (Engine engine = Engine.open(TestEngine.settings())) {
            return engine.tool(Fingerprints.class)
                    .extension(FrontEndStage.class, Spec.named("stored").with("from", from));
        }
    }

    private static Path train(Path corpus, String frontEnd, Path model) {
        Cli.ok(
                "train",
                "--corpus",
                corpus,
                "--lexicon",
                Digits.LEXICON,
                "--frontend",
                frontEnd,
                "--units",
                UNITS,
                "--out",
                model);
        return model;
    }

    private List<String> decode(Path model, Object... rest) throws IOException {
        Cli.ok(decoding(model, rest));
        return words(folder.resolve("hyp.ctm"));
    }

    private String refusal(int status, Path model, Object... rest) {
        return Cli.failing(status, decoding(model, rest));
    }

    private Object[] decoding(Path model, Object... rest) {
        return Stream.concat(Stream.of("decode", "--model", model, "--out", folder.resolve("hyp.ctm")), Stream.of(rest))
                .toArray();
    }

    /** Each word with its start and confidence. Only the audio knows how far it runs past its last frame. */
    private static List<String> words(Path ctm) throws IOException {
        return Files.readAllLines(ctm).stream()
                .map(line -> line.replaceFirst("^(\\S+ \\S+ \\S+) \\S+", "$1"))
                .toList();
    }

    private static double[] numbers(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .flatMap(line -> Stream.of(line.split(",")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
