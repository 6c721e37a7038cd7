package dev.syrinx.api.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.TimeSpan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SpokenWordsTest {
    @Test
    void spellingsOfOneWordCountTogetherAndCompoundsStayWhole() {
        Utterance said = new Utterance(
                "u",
                new AudioSource.File(Path.of("u.wav")),
                TimeSpan.ALL,
                Optional.empty(),
                Optional.of(List.of("Yes,please", "YES.", "x-ray", "X-ray!", "3.5", "--")));

        assertThat(SpokenWords.of(List.of(said)).counts())
                .isEqualTo(Map.of("Yes", 2, "please", 1, "x-ray", 2, "3.5", 1));
    }
}
