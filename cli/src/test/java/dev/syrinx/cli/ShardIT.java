package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The outputs of shards, joined, are those of one command. */
class ShardIT {
    private static final int SHARDS = 3;

    @TempDir
    Path folder;

    @Test
    void decodingAndRescoringJoinEndToEnd() throws IOException {
        Function<String, Object[]> decode = name -> new Object[] {
            "decode", "--model", Digits.MODEL, "--adapt", "fmllr", "--lattices", folder.resolve(name), Digits.TEST
        };
        assertHypothesesJoin(decode);
        Outputs.assertSameFiles(folder.resolve("parts"), folder.resolve("whole"));

        String acoustic = "acoustic:model=" + Digits.MODEL + ",corpus=" + Digits.TEST;
        assertHypothesesJoin(name -> new Object[] {
            "rescore", "--with", acoustic, "--lattices", folder.resolve(name + "-2"), folder.resolve("whole")
        });
        Outputs.assertSameFiles(folder.resolve("parts-2"), folder.resolve("whole-2"));
    }

    @Test
    void featuresAreThoseOfTheWholeThoughAStageIsFitted() throws IOException {
        runWholeAndInParts("features", "--frontend", "mfcc+cmvn+pca:dimension=5", "--format", "npy", Digits.TEST);
        Outputs.assertSameFiles(folder.resolve("parts"), folder.resolve("whole"));
    }

    @Test
    void archivesAndJointAlignmentsShareAFolderAndJoinInOrderOfName() throws IOException {
        runWholeAndInParts("features", "--format", "ark", Digits.TEST);
        runWholeAndInParts("align", "--model", Digits.MODEL, "--format", "ctm", Digits.TEST);
        Map<String, String> joined = new HashMap<>();
        Outputs.filesIn(folder.resolve("parts"))
                .forEach((name, text) -> joined.merge(name.replaceFirst("\\.\\d-of-3", ""), text, String::concat));
        Map<String, String> whole = Outputs.filesIn(folder.resolve("whole"));
        assertThat(joined.keySet()).isEqualTo(whole.keySet());
        assertThat(List.of("feats.ark", "words.ctm", "phones.ctm"))
                .allMatch(name -> joined.get(name).equals(whole.get(name)));
    }

    @Test
    void aPlainRunCollectsTheCellsOfItsShardsAndComputesNothing() throws IOException {
        Path file = Experiments.write(
                folder, Experiments.split(), "units = 'monophone:iterations=2,gaussians=79'\n'lm.order' = [1, 2]");
        Path out = folder.resolve("out");
        assertThat(Cli.ok("run", file, "--out", out, "--shard", "2/2").err())
                .contains("Cell 2 of 2")
                .doesNotContain("Cell 1");
        assertThat(out.resolve("report.html")).doesNotExist();
        assertThat(Cli.ok("run", file, "--out", out, "--shard", "1/2").err()).doesNotContain("Training");
        assertThat(Cli.ok("run", file, "--out", out).err()).contains("\n0 steps computed");
        assertThat(Experiments.rows(out, "test")).hasSize(2);
    }

    @Test
    void aShardTooManyHasAnEmptyOutputAndNoError() {
        Path out = folder.resolve("hyp");
        assertThat(Cli.ok("decode", "--model", Digits.MODEL, "--shard", "99/99", "--out", out, Digits.TEST)
                        .err())
                .contains("nothing to do");
        assertThat(out).isEmptyFile();
    }

    @Test
    void aShardWhoseOnlyFileIsDamagedStillGivesItsLine() throws IOException {
        Path out = folder.resolve("hyp");
        Path damaged = Files.writeString(folder.resolve("zz.wav"), "RIFF");
        Object[] decode = {
            "decode",
            "--model",
            Digits.MODEL,
            "--out",
            out,
            Digits.audio(Digits.TEST).values().iterator().next(),
            damaged
        };
        assertThat(run(decode, "--shard", "2/2").err()).contains("skips all", "zz.wav");
        assertThat(out).hasContent("zz");
    }

    @Test
    void shardsAreNotWrittenBesideTheListOfAnotherRun() {
        Cli.ok("features", "--format", "ark", "--out", folder, Digits.TEST);
        assertThat(Cli.failing(1, "features", "--format", "ark", "--shard", "1/2", "--out", folder, Digits.TEST))
                .contains("feats.scp is from");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/4", "5/4", "1/0", "2", "1/2/3", "a/b", "-1/2", "1/99999999999"})
    void aShardThatCannotBeIsRefused(String shard) {
        assertThat(Cli.failing(2, "features", "--shard=" + shard, "--out", folder, Digits.TEST))
                .contains(shard);
    }

    private void runWholeAndInParts(Object... command) {
        run(command, "--out", folder.resolve("whole"));
        for (int shard = 1; shard <= SHARDS; shard++) {
            run(command, "--out", folder.resolve("parts"), "--shard", shard + "/" + SHARDS);
        }
    }

    private void assertHypothesesJoin(Function<String, Object[]> command) throws IOException {
        Path out = folder.resolve("hyp");
        StringBuilder joined = new StringBuilder();
        for (int shard = 1; shard <= SHARDS; shard++) {
            assertThat(run(command.apply("parts"), "--out", out, "--shard", shard + "/" + SHARDS)
                            .err())
                    .doesNotContain("did not write");
            assertThat(out).isNotEmptyFile();
            joined.append(Files.readString(out));
        }
        run(command.apply("whole"), "--out", out);
        assertThat(out).hasContent(joined.toString());
    }

    private static Cli run(Object[] command, Object... further) {
        return Cli.ok(Stream.concat(Stream.of(command), Stream.of(further)).toArray());
    }
}
