package dev.syrinx.plugins.text;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Transcript.Word;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.signal.TimeSpan;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.pf4j.Extension;

/** HTK's master label files. Of several alternatives it reads the first, and of several levels the highest. */
@Extension
public final class MlfTranscriptFormat implements TranscriptFormat {
    private static final String MAGIC = "#!MLF!#";
    private static final String END = ".";
    private static final String ALTERNATIVE = "///";
    private static final String ANY_FOLDER = "*/";
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)++\"");

    @Override
    public String name() {
        return "mlf";
    }

    @Override
    public String summary() {
        return "HTK's master label files.";
    }

    @Override
    public String fileExtension() {
        return "mlf";
    }

    @Override
    public List<Transcript> read(TextReader text) {
        if (!MAGIC.equals(text.nextLine())) {
            throw text.error("a master label file must begin with the line " + MAGIC + ". Add it, or check the path.");
        }
        UniqueIds ids = new UniqueIds(text);
        List<Transcript> transcripts = new ArrayList<>();
        for (String line = text.nextLine(); line != null; line = text.nextLine()) {
            // Files that were joined by cat have the magic line in the middle too.
            if (!line.equals(MAGIC)) {
                String id = ids.claim(id(line, text));
                transcripts.add(new Transcript(id, words(firstAlternative(id, text))));
            }
        }
        return transcripts;
    }

    @Override
    public void write(List<Transcript> transcripts, Writer out) throws IOException {
        boolean timed = transcripts.stream()
                .flatMap(transcript -> transcript.words().stream())
                .anyMatch(word -> word.time().isPresent());
        out.write(MAGIC + "\n");
        for (Transcript transcript : transcripts) {
            out.write(HtkStrings.quote(ANY_FOLDER + transcript.id() + (timed ? ".rec" : ".lab")) + "\n");
            for (Word word : transcript.words()) {
                String times = word.time()
                        .map(time -> ticks(time.startSeconds()) + " " + ticks(time.endSeconds()) + " ")
                        .orElse("");
                out.write(times + HtkStrings.encode(word.text()) + "\n");
            }
            out.write(END + "\n");
        }
    }

    private static long ticks(double seconds) {
        return Math.round(seconds * MlfLabel.TICKS_PER_SECOND);
    }

    /** What follows the wildcard folder, or else the file's name; without the extension, and with _ for spaces. */
    private static String id(String line, TextReader text) {
        if (!QUOTED.matcher(line).matches()) {
            throw text.error("a file name in quotes, such as \"*/id.lab\", must stand alone here, with its labels on"
                    + " the lines below.");
        }
        String pattern = HtkStrings.decode(line);
        int folderEnd = Math.max(pattern.lastIndexOf('/'), pattern.lastIndexOf('\\')) + 1;
        int start = pattern.startsWith(ANY_FOLDER) ? ANY_FOLDER.length() : folderEnd;
        int dot = pattern.lastIndexOf('.');
        String stem = pattern.substring(start, dot >= folderEnd ? dot : pattern.length());
        return String.join("_", TextReader.fields(start == 0 && stem.startsWith("*") ? stem.substring(1) : stem));
    }

    private static List<MlfLabel> firstAlternative(String id, TextReader text) {
        List<MlfLabel> labels = new ArrayList<>();
        boolean inFirst = true;
        for (String line = text.nextLine(); !END.equals(line); line = text.nextLine()) {
            if (line == null || line.startsWith('"' + ANY_FOLDER)) {
                throw text.error("the labels of '" + id + "' do not end. Put a line with a full stop after them.");
            }
            inFirst &= !line.equals(ALTERNATIVE);
            if (inFirst) {
                labels.add(MlfLabel.parse(line, text));
            }
        }
        return labels;
    }

    /** A word is named on the line where it begins, and lasts until the next is. */
    private static List<Word> words(List<MlfLabel> labels) {
        int levels =
                labels.stream().mapToInt(label -> label.names().size()).max().orElse(0);
        List<Word> words = new ArrayList<>();
        for (MlfLabel label : labels) {
            if (label.names().size() == levels) {
                words.add(new Word(label.names().get(levels - 1), label.time()));
            } else if (!words.isEmpty()) {
                words.add(extended(words.remove(words.size() - 1), label));
            }
        }
        words.removeIf(word -> Spelling.isSentenceMark(word.text()));
        return words;
    }

    private static Word extended(Word word, MlfLabel part) {
        double end = part.time().map(TimeSpan::endSeconds).orElse(0.0);
        return new Word(
                word.text(),
                word.time().map(time -> new TimeSpan(time.startSeconds(), Math.max(time.endSeconds(), end))));
    }
}
