package org.fairflow.spark.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.engine.internal.flags.Commands;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.flags.SweepFlags;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The main class of the job jar. */
@Command(
        name = "fairflow-spark",
        description = "Solve a scenario at many points on Apache Spark, a row each.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  spark/run examples/link.yaml --vary utilization=0.1:0.95:100000 -o curve",
            "  spark-submit --master yarn fairflow-spark.jar link.yaml \\",
            "      --points demand.csv --vary scale=1:2:101 -o hdfs:///sweeps/growth"
        })
public final class SweepJob implements Callable<Integer> {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            description = "The folder of Parquet files, on storage that the driver and the executors share.")
    private String output = "";

    @Mixin
    private SweepFlags flags;

    @Spec
    private CommandSpec command;

    SweepJob() {}

    /** Runs the job. It exits only on failure, since YARN takes any exit of a driver for one. */
    public static void main(String[] arguments) {
        int code = Commands.execute(new CommandLine(new SweepJob()), arguments);
        if (code != 0) {
            System.exit(code);
        }
    }

    @Override
    public Integer call() throws Exception {
        PrintWriter err = command.commandLine().getErr();
        Consumer<String> warn = warning -> err.println("fairflow: warning: " + FlagNames.in(warning));
        SweepSpec spec = flags.spec(warn);
        ClusterSweep sweep = new ClusterSweep(spec);
        sweep.warnings().forEach(warn);
        for (Path jar : flags.scenario().plugins()) {
            if (Files.isDirectory(jar)) {
                throw new InvalidInputException(
                        "--plugin " + jar + ": Spark cannot send a folder to its executors; pack it in a jar");
            }
        }
        SparkSession spark = SparkSession.builder()
                .config(configuration(spec.chosenOptions().threads()))
                .getOrCreate();
        try (OutputFolder folder = new OutputFolder(output, spark.sparkContext().hadoopConfiguration())) {

            sweep.toleranceAdvice(spark).ifPresent(warn);
            StatusCounts counts = sweep.write(spark, folder);
            err.println(counts);
            flags.check(counts);
            return 0;
        } catch (Exception e) { // Spark throws checked exceptions without declaring them
            throw explained(e);
        } finally {
            spark.stop();
        }
    }

    private SparkConf configuration(int threads) {
        SparkConf conf = new SparkConf();
        if (conf.get("spark.master", "local[*]").equals("local[*]")) {
            conf.setMaster("local[" + threads + "]");
        }
        // A jar that is added once the session runs does not reach the class loader that its tasks get.
        for (Path jar : flags.scenario().plugins()) {
            String others = conf.get("spark.jars", "");
            conf.set("spark.jars", (others.isEmpty() ? "" : others + ",") + jar.toUri());
        }
        // Names of classes and links may differ only in case, and so then do columns.
        return conf.setIfMissing("spark.app.name", "fairflow").set("spark.sql.caseSensitive", "true");
    }

    /** Finds the fault behind Spark's wrappers, so that it gets its own message and exit code. */
    private Exception explained(Exception fault) {
        Throwable root = fault;
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof FairflowException || cause instanceof UncheckedIOException) {
                return (Exception) cause;
            }
            root = cause;
        }
        if (!(fault instanceof SparkException || fault instanceof IOException)) {
            return fault;
        }
        return new LimitException("Spark could not finish the sweep ("
                + root.toString().lines().findFirst().orElse("") + "); " + output
                + " is unchanged, and Spark's log says more");
    }
}
