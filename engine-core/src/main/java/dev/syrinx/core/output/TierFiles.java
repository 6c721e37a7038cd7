package dev.syrinx.core.output;

import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.corpus.Tier;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.TierFormat;
import dev.syrinx.core.files.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A file of alignments for each utterance, such as {@code DIR/ID.TextGrid}.
 *
 * @param format names a {@link TierFormat}
 * @param states whether they are written besides words and phones
 */
public record TierFiles(Path folder, Spec format, boolean states) {
    /** A thread-safe sink. */
    public Consumer<AlignedSpeech> open(Services services) {
        TierFormat writer = services.configure(TierFormat.class, format).extension();
        return speech -> OutputFile.at(folder.resolve(OutputFile.safeName(speech.id()) + "." + writer.fileExtension()))
                .writeText(out -> writer.write(tiersOf(speech, states), speech.seconds(), out));
    }

    public static List<Tier> tiersOf(AlignedSpeech speech, boolean states) {
        return List.of(speech.words(), speech.phones(), speech.states()).subList(0, states ? 3 : 2);
    }
}
