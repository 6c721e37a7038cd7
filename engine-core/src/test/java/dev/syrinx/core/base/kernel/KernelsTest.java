package dev.syrinx.core.base.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    @Test
    void simdScoresEqualScalarOnesAtAwkwardSizes() {
        new KernelTwins().compareScores();
    }

    @Test
    void simdLogSumExpEqualsScalarAtEverySpread() {
        new KernelTwins().compareLogSumExp();
    }

    @Test
    void simdSharedCodebooksEqualScalarOnes() {
        new KernelTwins().compareSharedCodebooks();
    }

    @Test
    void simdProductsEqualScalarOnesAndWriteNothingBeyond() {
        new KernelTwins().compareProducts();
    }

    @Test
    void simdLayersEqualScalarOnesAndWriteNothingBeyond() {
        new KernelTwins().compareLayers();
    }

    @Test
    void simdProductsOfViewsEqualScalarOnesAndWriteNothingBeyond() {
        new TrainingTwins().compareProducts();
    }

    @Test
    void simdElementwiseKernelsEqualScalarOnes() {
        new TrainingTwins().compareElementwise();
    }

    @Test
    void simdSumsEqualScalarOnesExactly() {
        new KernelTwins().compareSums();
    }

    @Test
    void compilingTheKernelsChangesNoBit() {
        KernelTwins twins = new KernelTwins();
        int interpreted = twins.digest();
        assertThat(IntStream.range(0, 30_000).map(i -> twins.digest()).distinct())
                .containsExactly(interpreted);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    @Tag("slow")
    void everyVectorWidthGivesTheSameBits(int mostBytes) throws IOException {
        assertThat(runWith(VECTOR_API, "-XX:MaxVectorSize=" + mostBytes))
                .contains("SIMD", "digest " + new KernelTwins().digest() + " " + new KernelTwins().layerDigest());
    }

    @Test
    void aProcessorWithoutFusedMultiplyAddStillUsesSimd() throws IOException {
        assertThat(runWith(VECTOR_API, "-XX:-UseFMA")).contains("SIMD", "digest");
    }

    @Test
    void withoutTheModuleItFallsBackAndNamesTheFlag() throws IOException {
        assertThat(runWith()).contains("--add-modules jdk.incubator.vector").endsWith("scalar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1"})
    void withoutTheOptimisingCompilerItFallsBackAndSaysWhy(String flag) throws IOException {
        assertThat(runWith(VECTOR_API, flag))
                .containsOnlyOnce("the C2 compiler is off")
                .endsWith("scalar");
    }

    private static String runWith(String... flags) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), KernelTwins.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }
}
