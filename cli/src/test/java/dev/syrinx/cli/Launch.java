package dev.syrinx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the shell launcher through a link, in another folder, in the C locale, on the JDK of the tests. */
record Launch(Process process, Path out, Path err) {
    /** Starts a command whose cache is {@code folder/cache}. */
    static Launch start(Path folder, String javaFlags, Object... arguments) throws IOException {
        Path streams = Files.createTempDirectory(folder, "launch");
        Path launcher = Path.of(System.getProperty("syrinx.checkout"), "cli", "syrinx");
        Path link = Files.createSymbolicLink(
                Files.createTempDirectory(Path.of("target").toAbsolutePath(), "bin")
                        .resolve("link"),
                launcher);
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(link), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(streams.resolve("out").toFile())
                .redirectError(streams.resolve("err").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SYRINX_JAVA_OPTS", javaFlags);
        builder.environment().put("SYRINX_CACHE", folder.resolve("cache").toString());
        builder.environment().put("LC_ALL", "C");
        return new Launch(builder.start(), streams.resolve("out"), streams.resolve("err"));
    }

    Cli await() throws IOException {
        int status = process.onExit().join().exitValue();
        return new Cli(status, Files.readString(out), Files.readString(err));
    }
}
