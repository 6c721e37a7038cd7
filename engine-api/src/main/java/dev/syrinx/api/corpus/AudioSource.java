package dev.syrinx.api.corpus;

import java.nio.file.Path;

/** Where a recording comes from. */
public sealed interface AudioSource {
    /** An audio file, whose content decides its format. */
    record File(Path path) implements AudioSource {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** A shell command that prints an audio file. The engine runs it only if the user allows that. */
    record Command(String line) implements AudioSource {
        @Override
        public String toString() {
            return line + " |";
        }
    }
}
