package dev.syrinx.bench.runner;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** A program to run. Its words may be given in collections. If it fails, the exception has the end of its log. */
final class Command {
    static final Path TIME = Path.of("/usr/bin/time");

    private final List<String> words = new ArrayList<>();
    private final ProcessBuilder builder = new ProcessBuilder();
    private String errors = "";

    Command(Object... words) {
        with(words);
        // The contenders run at their defaults.
        builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "SYRINX_JAVA_OPTS"));
    }

    /** A class of this module in a JVM of its own. */
    static Command java(Class<?> main) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        return new Command(java, "-cp", System.getProperty("java.class.path"), main.getName());
    }

    Command with(Object... more) {
        for (Object word : more) {
            if (word instanceof Collection<?> several) {
                with(several.toArray());
            } else {
                words.add(word.toString());
            }
        }
        return this;
    }

    Command in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    Command variable(String name, Object value) {
        builder.environment().put(name, value.toString());
        return this;
    }

    Command heap(String size) {
        return variable("SYRINX_JAVA_OPTS", "-Xmx" + size);
    }

    Command from(Path input) {
        builder.redirectInput(input.toFile());
        return this;
    }

    Command to(Path output) {
        builder.redirectOutput(output.toFile());
        return this;
    }

    void run() throws IOException {
        execute(List.of());
    }

    String output() throws IOException {
        return execute(List.of());
    }

    /** What its latest run wrote to standard error. */
    String errors() {
        return errors;
    }

    /** Runs it under GNU time. The CPU time is that of all its threads and children, and the memory their peak. */
    Figures measure() throws IOException {
        Path usage = Files.createTempFile("usage", ".txt");
        try {
            execute(List.of(TIME.toString(), "--output", usage.toString(), "--format", "%e %U %S %M"));
            double[] fields = Stream.of(Files.readString(usage).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return Figures.of(Figure.WALL_SECONDS, fields[0])
                    .with(Figure.CPU_SECONDS, fields[1] + fields[2])
                    .with(Figure.MEGABYTES, fields[3] / 1024);
        } finally {
            Files.delete(usage);
        }
    }

    private String execute(List<String> prefix) throws IOException {
        Path log = Files.createTempFile("command", ".log");
        try {
            Process process = builder.command(
                            Stream.concat(prefix.stream(), words.stream()).toList())
                    .redirectError(log.toFile())
                    .start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            errors = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            if (status != 0) {
                throw new IOException(String.join(" ", words.subList(0, Math.min(2, words.size())))
                        + " ended with status " + status + ":\n"
                        + errors.substring(Math.max(0, errors.length() - 1500)));
            }
            return output;
        } finally {
            Files.delete(log);
        }
    }
}
