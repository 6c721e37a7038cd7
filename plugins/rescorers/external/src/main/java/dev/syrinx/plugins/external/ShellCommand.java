package dev.syrinx.plugins.external;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A line for the shell, and the folder in which it runs. */
record ShellCommand(String line, File folder) {
    /** A text option, because the cache would read every file below the folder of a file option. */
    static final Option<String> FOLDER = Option.text(
                    "folder", "Where it runs. In an experiment, this starts from the folder of the file.")
            .byDefault(".");

    static final Option<Optional<Path>> WATCH = Option.file(
                    "watch", "A file or folder that it reads but does not name, for the cache to watch.")
            .optional("none");

    /** A word, perhaps in quotes, and any redirection of output to it. */
    private static final Pattern WORD = Pattern.compile("(>\\s*)?(\"[^\"]*\"|'[^']*'|[^\\s\"'=;|&<>()]+)");

    static ShellCommand of(Option<String> run, Options options, Path workingFolder) {
        return new ShellCommand(
                options.get(run), workingFolder.resolve(options.get(FOLDER)).toFile());
    }

    /** Returns the readable files that the line names, such as a script, except the targets of output redirection. */
    List<Path> namedFiles() {
        return WORD.matcher(line)
                .results()
                .filter(word -> word.group(1) == null)
                .map(word -> word.group(2).replaceAll("^[\"']|[\"']$", ""))
                .map(name -> new File(name).isAbsolute() ? new File(name) : new File(folder, name))
                .filter(file -> file.isFile() && file.canRead())
                .map(File::toPath)
                .toList();
    }

    ProcessBuilder process() {
        boolean windows = System.getProperty("os.name", "").startsWith("Windows");
        return new ProcessBuilder(windows ? List.of("cmd", "/c", line) : List.of("sh", "-c", line)).directory(folder);
    }
}
