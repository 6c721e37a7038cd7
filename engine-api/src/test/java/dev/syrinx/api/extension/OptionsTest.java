package dev.syrinx.api.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    enum Shape {
        FLAT,
        HALF_ROUND
    }

    private static final Option<Integer> COUNT =
            Option.integer("count", 1, 9, "").byDefault(3);
    private static final Option<Double> GAIN = Option.real("gain", 0, 1000, "").byDefault(0.5);
    private static final Option<Shape> SHAPE =
            Option.choice("shape", Shape.class, "").byDefault(Shape.FLAT);
    private static final Option<Optional<Integer>> SIZE =
            Option.integer("size", 1, 9, "").optional("auto");
    private static final Option<Path> FILE = Option.file("file", "");

    private record Sample(String name, String summary, List<Option<?>> options) implements NamedExtension {}

    private static Options parse(String spec) {
        return Options.of(new Sample("sample", "", List.of(COUNT, GAIN, SHAPE, SIZE, FILE)), Spec.parse(spec));
    }

    @Test
    void valuesGetTheirTypesAndTheRestTheirDefaults() {
        Options options = parse("sample:file=a.txt,shape=Half-Round,size=4");
        assertThat(options.get(COUNT)).isEqualTo(3);
        assertThat(options.get(SHAPE)).isEqualTo(Shape.HALF_ROUND);
        assertThat(options.get(SIZE)).contains(4);
        assertThat(options.get(FILE)).isEqualTo(Path.of("a.txt"));
        assertThat(parse("sample:file=a").get(SIZE)).isEmpty();
    }

    @Test
    void equalSettingsHaveOneSpellingThatParsesBack() {
        Spec complete = parse("sample:gain=1e2,file='a+b'").spec();
        assertThat(complete).hasToString("sample:count=3,gain=100,shape=flat,size=auto,file='a+b'");
        assertThat(parse(complete.toString()).spec()).isEqualTo(complete);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "sample                  | needs the option 'file'",
                "sample:file=a,cuont=2   | Did you mean 'count'?",
                "sample:file=a,count=10  | a whole number from 1 to 9",
                "sample:file=a,gain=NaN  | a number from 0 to 1000",
                "sample:file=a,size=big  | or auto",
                "sample:file=a,shape=x   | flat or half-round",
                "sample:file=a,file=b    | given twice",
                "sample:file             | has no value",
                "sample:file='a          | not closed",
                "sample:file='a'b        | out of place",
                "sample:file=a+b         | is a chain",
                "sample+                 | a name is missing"
            })
    void aMistakeIsNamedWithItsRemedy(String spec, String message) {
        assertThatThrownBy(() -> parse(spec)).isInstanceOf(UsageException.class).hasMessageContaining(message);
    }

    @Test
    void aChainSplitsAtTheFirstColonAndEqualsSignOutsideQuotes() {
        Chain chain = Chain.parse("noise:file='a+b,c.wav',note=C:x=y + mfcc");
        assertThat(chain.specs())
                .containsExactly(new Spec("noise", Map.of("file", "a+b,c.wav", "note", "C:x=y")), Spec.named("mfcc"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " x ", "it's", "'", "\"a\"", "a,b+c", "''"})
    void anyValueSurvivesPrinting(String value) {
        Spec spec = Spec.named("name").with("key", value);
        assertThat(Spec.parse(spec.toString())).isEqualTo(spec);
    }
}
