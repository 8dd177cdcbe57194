package org.fairflow.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Scenario;
import org.fairflow.engine.Sweep;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the job jar through Spark's own SparkSubmit, with only Spark's jars on the class path. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ClusterIT {
    private static final Pattern FINISHED_TASK = Pattern.compile("Finished task .*\\(executor (\\d+)\\)");

    @TempDir
    Path folder;

    private Process driver;

    @AfterEach
    void endWhatTheTestStarted() throws IOException, InterruptedException {
        if (driver != null) {
            List<ProcessHandle> executors = driver.descendants().toList();
            driver.destroyForcibly().waitFor();
            executors.forEach(ProcessHandle::destroyForcibly);
            // JUnit would warn about each link that it deleted.
            Path jars = folder.resolve("spark/jars");
            for (String link : LocalRows.names(jars)) {
                Files.delete(jars.resolve(link));
            }
        }
    }

    @Test
    void theRowsAndCountsSurviveAKilledExecutor() throws Exception {
        Path scenario = Files.writeString(folder.resolve("link.yaml"), LocalRows.LINK);
        Path points = Files.writeString(folder.resolve("points.csv"), "links.up.capacity\n100\n400\n-1\n70\n");
        // Executors work in other folders, so the relative paths mean nothing to them. Naming the kernel makes them
        // fail if they lack the Vector API.
        submit(
                "--master local-cluster[2,1,1024] --conf " + Ranges.TASKS_SETTING + "=40",
                "link.yaml --points points.csv --vary scale=0.01:2:10000 -o out --kernel "
                        + Messages.key(Kernels.choose(Kernel.AUTO, Double.POSITIVE_INFINITY)));

        String killed = killABusyExecutor();
        int code = driver.waitFor();

        assertThat(code).as(log()).isZero();
        assertThat(log()).contains("ExecutorLostFailure (executor " + killed + " exited");
        List<Map<String, Object>> expected = new ArrayList<>();
        Sweep.Summary summary = Sweep.of(Scenario.read(scenario))
                .points(points)
                .vary("scale", "0.01:2:10000")
                .forEach(expected::add);
        assertThat(List.of(summary.ok(), summary.unstable(), summary.failed())).doesNotContain(0L);
        assertThat(log()).contains("40000 points: " + summary.ok() + " ok, " + summary.unstable() + " unstable, 10000");
        assertThat(LocalRows.in(folder.resolve("out"))).isEqualTo(expected);
        assertThat(LocalRows.names(folder)).noneMatch(name -> name.startsWith("out."));
    }

    @Test
    void badInputEndsTheJobBeforeSparkStarts() throws Exception {
        Files.writeString(folder.resolve("link.yaml"), LocalRows.LINK);
        submit("--master local", "link.yaml --vary links.down.capacity=1,2 -o out");

        assertThat(driver.waitFor()).isEqualTo(2);
        assertThat(log()).containsPattern("fairflow: .*down").doesNotContain("Running Spark version");
    }

    /** An executor that has just finished a task has been given another, since most are still to do. */
    private String killABusyExecutor() throws IOException, InterruptedException {
        Matcher finished = FINISHED_TASK.matcher(log());
        while (!finished.find()) {
            assertThat(driver.waitFor(20, TimeUnit.MILLISECONDS)).as(log()).isFalse();
            finished = FINISHED_TASK.matcher(log());
        }
        String flag = "--executor-id " + finished.group(1) + " ";
        List<ProcessHandle> executors = driver.children()
                .filter(child -> child.info().commandLine().orElse("").contains(flag))
                .toList();
        assertThat(executors).hasSize(1);
        executors.get(0).destroyForcibly();
        return finished.group(1);
    }

    private void submit(String sparkFlags, String jobFlags) throws IOException {
        Path home = installSpark();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + home,
                "-Dspark.master.rest.enabled=false",
                "-Dspark.executor.extraJavaOptions=-XX:+UseSerialGC -Djava.io.tmpdir=\"" + home + "\"",
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(List.of(sparkFlags.split(" ")));
        command.add(Path.of("target/fairflow-spark.jar").toAbsolutePath().toString());
        command.addAll(List.of(jobFlags.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("driver.log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
        driver = builder.start();
    }

    /** Lays out Spark's jars as an installation has them, which is where a worker looks to start an executor. */
    private Path installSpark() throws IOException {
        Path home = folder.resolve("spark");
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String jar : Files.readString(Path.of("target/spark.classpath")).split(File.pathSeparator, -1)) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        return home;
    }

    private String log() throws IOException {
        return new String(Files.readAllBytes(folder.resolve("driver.log")), StandardCharsets.UTF_8);
    }
}
