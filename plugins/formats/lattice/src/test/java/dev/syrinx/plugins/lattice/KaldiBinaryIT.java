package dev.syrinx.plugins.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KaldiBinaryIT extends FormatFixture {
    /** What Kaldi's lattice-copy makes of an empty lattice e, and of f: "0 1 3 1,2,7_8" and "1 0.5,0,9". */
    private static final byte[] KALDIS = HexFormat.of().parseHex("""
        6520d6fdb27e06000000766563746f7210000000636f6d706163746c6174746963653434020000000000000003 00955a6a950000
        ffffffffffffffff00000000000000000000000000000000
        6620d6fdb27e06000000766563746f7210000000636f6d706163746c6174746963653434020000000000000003 00815a69000000
        000000000000000002000000000000000000000000000000
        0000807f0000807f00000000 0100000000000000 03000000030000000000803f00000040020000000700000008000000 01000000
        0000003f000000000100000009000000 0000000000000000""".replaceAll("\\s", ""));

    private final Path folder;

    KaldiBinaryIT(@TempDir Path folder) {
        super(folder);
        this.folder = folder;
    }

    @Test
    void anArchiveOfKaldisIsReadWithItsTransitionIds() throws IOException {
        Map<String, Lattice> lattices = new TreeMap<>();
        assertThat(read(LatticeFiles.of(Files.write(folder.resolve("a.ark"), KALDIS)), lattices))
                .extracting(Skipped::id)
                .containsExactly("e");
        assertThat(formats.write("kaldi", lattices.get("f")))
                .isEqualTo("f \n0\t1\t3\t1,2,7_8\n1\t2\t0\t0.5,0,9\n2\n\n");

        Path list = Files.writeString(folder.resolve("lat.scp"), "renamed " + folder.resolve("a.ark") + ":78\n");
        read(LatticeFiles.of(list), lattices);
        assertThat(Formats.describe(lattices.get("renamed")))
                .isEqualTo(Formats.describe(lattices.get("f").withId("renamed")));
    }

    @Test
    void whatIsWrittenDiffersFromKaldisOnlyInItsProperties() throws IOException {
        Map<String, Lattice> lattices = new TreeMap<>();
        read(LatticeFiles.of(Files.write(folder.resolve("a.ark"), KALDIS)), lattices);
        formats.engine
                .latticeWriter(Spec.parse("kaldi:binary=true"), folder)
                .accept(formats.operations.prune(lattices.get("f"), 1));
        byte[] expected = Arrays.copyOfRange(KALDIS, 76, KALDIS.length);
        Arrays.fill(expected, 45, 52, (byte) 0);
        assertThat(folder.resolve("f.ark")).hasBinaryContent(expected);
    }

    @Test
    void transitionIdsSurviveTheWayThroughSlf() throws IOException {
        String archive = "f \n0\t1\t3\t1,2,7_8\n0\t1\t4\t2,2,5_6\n1\t2\t0\t0.5,0,9\n2\n\n";
        Lattice copy = formats.parse("slf", formats.write("slf", formats.parse("kaldi", archive)));
        assertThat(formats.write("kaldi", copy)).isEqualTo(archive);
    }

    @Test
    void damageIsNamedByItsKeyAndByte() throws IOException {
        Path file = Files.write(folder.resolve("cut.ark"), Arrays.copyOf(KALDIS, 180));
        assertThatThrownBy(() -> read(LatticeFiles.of(file), new TreeMap<>()))
                .hasMessageContaining("'f' is cut short, at byte 180");
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] damaged = KALDIS.clone();
            random.ints(2, 0, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt());
            Files.write(file, damaged);
            String said;
            try {
                said = read(LatticeFiles.of(file), new TreeMap<>()).toString();
            } catch (SyrinxException e) {
                said = e.getMessage();
            }
            assertThat(said).doesNotContain("A fault in Syrinx");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "an4/tri1/decode, an4/tri1/graph/words.txt, 0.083333",
        "an4/tri3/decode, an4/tri3/graph/words.txt, 0.083333",
        "librispeech, librispeech/words.txt, 0.083333",
        "chain/decode, chain/words.txt.gz, auto"
    })
    void eachDecodeGivesKaldisBestPathsAlsoAfterBeingWrittenAgain(String decode, String words, String scale)
            throws IOException {
        Path reference = SharedData.resolve("reference/kaldi");
        Spec reader = Spec.named("kaldi")
                .with("words", reference.resolve(words))
                .with("acoustic-scale", scale)
                .with("align", false);
        Map<String, Lattice> lattices = new ConcurrentSkipListMap<>();
        assertThat(read(LatticeFiles.of(reference.resolve(decode)).withReader(reader), lattices))
                .isEmpty();
        assertThat(lattices.values().stream()
                        .map(lattice -> Transcript.untimed(
                                lattice.id(),
                                formats.operations.bestPath(lattice).texts())))
                .containsExactlyInAnyOrderElementsOf(
                        formats.engine.readTranscripts(reference.resolve(decode).resolve("best.txt")));

        Lattice first = lattices.values().iterator().next();
        String audio = (decode.startsWith("an4") ? "an4" : "librispeech") + "/test";
        Utterance said = formats.engine
                .readCorpus(SharedData.resolve("corpora/" + audio))
                .utterances()
                .get(0);
        assertThat(first.seconds(first.end()))
                .isCloseTo(formats.engine.readAudio(said).endSeconds(), within(0.05));
        Spec writer = Spec.parse("kaldi:binary=true").with("words", reference.resolve(words));
        formats.engine.latticeWriter(writer, folder).accept(first);
        read(LatticeFiles.of(folder.resolve(first.id() + ".ark")).withReader(reader), lattices);
        assertThat(lattices.get(first.id())).isNotSameAs(first);
        Lattice copy = lattices.get(first.id()).withWeights(first.weights());
        assertThat(transitionIds(copy)).isEqualTo(transitionIds(first));
        assertThat(formats.operations.bestPath(copy).scores())
                .isEqualTo(formats.operations.bestPath(first).scores());
    }

    private List<Skipped> read(LatticeFiles files, Map<String, Lattice> lattices) {
        return formats.engine.readLattices(files, lattice -> lattices.put(lattice.id(), lattice));
    }

    private static List<String> transitionIds(Lattice lattice) {
        return IntStream.range(0, lattice.arcs())
                .mapToObj(lattice::alignment)
                .filter(ids -> ids.length > 0)
                .map(Arrays::toString)
                .sorted()
                .toList();
    }
}
