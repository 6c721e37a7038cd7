package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** The outcome of a command that was run in this JVM, with the packaged plugins. */
record Cli(int status, String out, String err) {
    static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs a command that must succeed. */
    static Cli ok(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.status).as(result.err).isZero();
        return result;
    }

    /** Runs a command that must fail with this status and no stack trace, and gives what it said. */
    static String failing(int status, Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.status).as(result.err).isEqualTo(status);
        assertThat(result.err).contains("error: ").doesNotContain("\tat ", "Exception");
        return result.err;
    }

    /** The word error rate in percent. */
    static double wer(Path reference, Path hypotheses) {
        return Double.parseDouble(ok("score", reference, hypotheses).out.replaceFirst("(?s)WER ([\\d.]+)%.*", "$1"));
    }
}
