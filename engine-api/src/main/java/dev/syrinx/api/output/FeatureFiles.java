package dev.syrinx.api.output;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.FeatureWriter;
import dev.syrinx.api.io.OutputFile;
import java.nio.file.Path;

/**
 * A folder of features: a file for each utterance or one archive, and their list if the format has one.
 *
 * @param format names a {@link FeatureWriter}
 * @param suffix ends the names of the archive and the list, so that several writers can share the folder
 */
public record FeatureFiles(Path folder, Spec format, String suffix) {
    /** How the name of every archive begins. */
    public static final String ARCHIVE = "feats";

    /** The file of one utterance, in a format that is no archive. */
    public Path file(String id, FeatureWriter writer) {
        return folder.resolve(OutputFile.safeName(id) + "." + writer.fileExtension());
    }

    /** The one file of all utterances, in a format that is an archive. */
    public Path archive(FeatureWriter writer) {
        return file(ARCHIVE + suffix, writer);
    }

    /** The list of the utterances, such as {@code feats.scp}. */
    public Path list(FeatureWriter.Listed writer) {
        String name = writer.listName();
        int end = name.contains(".") ? name.lastIndexOf('.') : name.length();
        return folder.resolve(name.substring(0, end) + suffix + name.substring(end));
    }
}
