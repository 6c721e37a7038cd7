package dev.syrinx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the script that completes commands and flags in bash and zsh. The build runs it. */
public final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), AutoComplete.bash("syrinx", Commands.whole()));
    }
}
