package dev.syrinx.testsupport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A standalone Spark master and two workers of one core, each a process, from the jars that Maven fetched. */
public final class LoopbackCluster implements AutoCloseable {
    public static final Path HOME =
            Path.of(System.getProperty("syrinx.plugins")).resolveSibling("spark");
    private static final String HOST = "127.0.0.1";
    private static final Pattern STARTED = Pattern.compile("Starting Spark master at (spark://\\S+)\\s");

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();
    private final String url;

    public LoopbackCluster(Path folder) throws IOException {
        this.folder = folder;
        try {
            start("master", "master.Master", "--port", "0");
            url = await(folder.resolve("master.log"), STARTED);
            for (String name : List.of("first", "second")) {
                start(
                        name,
                        "worker.Worker",
                        "--cores",
                        "1",
                        "--memory",
                        "2g",
                        "--work-dir",
                        folder.resolve(name).toString(),
                        url);
            }
        } catch (IOException | RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    public String url() {
        return url;
    }

    /** Waits until a file holds a pattern, and gives its first group. */
    public static String await(Path file, Pattern pattern) throws IOException {
        for (Instant end = Instant.now().plusSeconds(180); Instant.now().isBefore(end); ) {
            Matcher found = pattern.matcher(Files.exists(file) ? Files.readString(file) : "");
            if (found.find()) {
                return found.group(1);
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
        throw new AssertionError(file + " never held " + pattern);
    }

    /** Kills the worker that started this process, and the process, with no warning to anyone. */
    public void killWorkerOf(long pid) {
        kill(processes.stream()
                .filter(process -> process.descendants().anyMatch(child -> child.pid() == pid))
                .findFirst()
                .orElseThrow());
    }

    @Override
    public void close() {
        processes.forEach(LoopbackCluster::kill);
    }

    private static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private void start(String name, String mainClass, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy." + mainClass,
                "--host",
                HOST,
                "--webui-port",
                "0"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", System.getProperty("java.home"),
                        "SPARK_HOME", HOME.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", HOST,
                        "SPARK_LOCAL_DIRS",
                                Files.createDirectories(folder.resolve(name + "-local"))
                                        .toString()));
        processes.add(builder.start());
    }
}
