package dev.syrinx.cli;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;

/** Starts the command, and turns whatever goes wrong into a sentence and an exit status. */
public final class Main {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        loadVectorApi();
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    /** Runs a command, with results to {@code out} and all else to {@code err}, and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Root root = new Root();
        CommandLine commandLine = Commands.parserFor(root, List.of(arguments))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((e, ignored) -> wrongUsage(e))
                .setExecutionExceptionHandler((e, command, ignored) -> failure(e, err, root.verbose));
        int status;
        try {
            status = commandLine.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            status = failure(e, err, root.verbose);
        }
        if (out.checkError() && status == 0) {
            err.println("error: Cannot write to standard output.");
            status = FAILED;
        }
        err.flush();
        return status;
    }

    private static int wrongUsage(CommandLine.ParameterException e) {
        PrintWriter err = e.getCommandLine().getErr();
        err.println("error: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return WRONG_USAGE;
    }

    private static int failure(Throwable e, PrintWriter err, boolean verbose) {
        if (e instanceof SyrinxException) {
            err.println("error: " + e.getMessage());
        } else if (e instanceof OutOfMemoryError) {
            err.println("error: The heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB is full. Give Java more, as in SYRINX_JAVA_OPTS=-Xmx8g, or use fewer --threads.");
        } else {
            err.println("error: A fault in Syrinx or a plugin: " + e + ". Run with --verbose to see where.");
        }
        if (verbose) {
            e.printStackTrace(err);
        }
        return e instanceof UsageException ? WRONG_USAGE : FAILED;
    }

    /**
     * With {@code --add-modules}, the JVM warns of the incubator module at every start, and no flag stops it. Loading
     * the module afterwards, as the JVM does for its own agents, is silent.
     */
    static boolean loadVectorApi() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException e) {
            // The module may be there anyway. If not, the engine falls back to scalar code and says what flag to add.
            return false;
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }
}
