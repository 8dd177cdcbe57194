package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.fairflow.cli.Run.LINK;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import org.fairflow.core.Method;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.SolverVariant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private static Map<?, ?> item(Map<?, ?> json, String list, int index) {
        return (Map<?, ?>) ((List<?>) json.get(list)).get(index);
    }

    private static double number(Map<?, ?> json, String key) {
        return ((Number) json.get(key)).doubleValue();
    }

    @Test
    void jsonHasTheKeysThatScriptsRead() {
        Run run = Run.of("solve", LINK, "--format", "json", "--set", "links.uplink.capacity=20G");
        Map<?, ?> json = run.json();
        assertThat(run.err()).isEmpty();
        assertThat(List.of(json.get("accuracy"), json.get("unit"))).isEqualTo(List.of("exact", "Mbit/s"));
        assertClose(number(item(json, "classes", 4), "throughput"), 20_000 - 7800, 1e-12);
        assertThat(number(item(json, "links", 0), "utilization")).isEqualTo(0.39);
        assertThat(number(item(json, "links", 0), "congestion")).isBetween(0.0, 1.0);
    }

    @Test
    void theTableNamesTheBusiestAndTheLimitingLinkAndSummarisesALargeNetwork() {
        String network = "../examples/access-network.yaml";
        assertThat(Run.of("solve", network).succeeded().out())
                .contains("busiest link   core, at 60.7%", "limiting link  east-olt1-pon6", "of 384 classes")
                .hasLineCount(20);
        assertThat(Run.of("solve", network, "--all").out().lines().count()).isGreaterThan(384 + 112);
    }

    @Test
    void anApproximationShowsItsError() {
        Map<?, ?> json = Run.of(
                        "solve", "../examples/ring.yaml", "--method", "series", "--order", "2", "--format", "json")
                .json();
        assertThat(json.get("accuracy")).isEqualTo("approximate");
        assertThat(number(item(json, "classes", 0), "error")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 | solve missing.yaml                          | no such file
            2 | solve ../examples                           | this is a folder
            2 | solve                                       | name a scenario FILE
            2 | LINK                                        | A command comes first
            2 | help slove                                  | Did you mean
            2 | init acess                                  | did you mean 'access'?
            2 | solve ../pom.xml                            | fairflow import ../pom.xml > scenario.yaml
            2 | solve LINK --capacity 1G                    | --set links.NAME.capacity=1G
            2 | solve --load 1                              | add --capacity
            2 | solve --capacity 1                          | add --load or --erlangs
            2 | solve --capacity 1G --load 600              | --load: 600 has no unit
            2 | solve --capacity 1G --erlangs 6             | add --rate-limit
            2 | solve --capacity 0 --load 1                 | --capacity: must be a number above 0
            2 | solve LINK --set utilization=+10%           | only scale takes
            2 | solve LINK --plugin LINK                    | this is not a jar
            2 | solve LINK --plugin no.jar                  | no such file
            2 | solve LINK --plugin ../examples             | declares no solver variant
            2 | size LINK --max-blocking 1%                 | --min-throughput
            2 | slove                                       | Did you mean
            2 | solve LINK --method tre                     | did you mean 'tree'?
            2 | solve LINK --tolerance NaN                  | --tolerance: 'NaN' is not a finite number
            2 | solve LINK --threads 0                      | must be between 1 and
            2 | solve LINK --set scale                      | give a path, '=' and a value
            2 | solve LINK --set classes.basic.lod=1        | did you mean 'load'?
            2 | sweep LINK                                  | the sweep varies nothing
            2 | sweep LINK --vary scale=1,2 --resume        | name it with -o
            2 | sweep LINK --vary scale=1,2 -o LINK         | would replace an input
            2 | sweep LINK --vary scale=1,2 -o no/such.csv  | the folder does not exist
            2 | sweep LINK --vary scale=1 --metrics blocking | this model has no blocking
            2 | size LINK                                   | needs a target
            3 | solve LINK --set scale=2                    | the load on link 'uplink' is 15600 Mbit/s and the capacity is 10000 Mbit/s
            3 | compare LINK --set utilization=1            | unstable
            4 | solve LINK --method packet                  | does not apply
            4 | size LINK --min-throughput 60               | rate limit of 50 Mbit/s
            """)
    void everyFailureIsOneMessageAndItsExitCode(int code, String arguments, String message) {
        Run run = Run.of((Object[]) arguments.replace("LINK", LINK).split(" +", -1));
        assertThat(run.code()).isEqualTo(code);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void aNameStaysTextInCsvAndJson() throws IOException {
        Path file = Files.writeString(folder.resolve("s.json"), """
                {"links": [{"name": "@a", "capacity": 2}], "classes": [{"name": "=1+\\"x\\"", "load": 1}]}
                """);
        assertThat(Run.of("solve", file, "--format", "csv").out())
                .contains("\nclass,\"'=1+\"\"x\"\"\",", "\nlink,'@a,");
        assertThat(item(Run.of("solve", file, "--format", "json").json(), "classes", 0)
                        .get("name"))
                .isEqualTo("=1+\"x\"");
    }

    @Test
    void aSweepEndsWithTheCountOfEachStatus() {
        Run run = Run.of("--kernel", "scalar", "sweep", LINK, "--vary", "utilization=0.5:1:3", "--classes", "backup");
        assertThat(run.succeeded().out().lines()).hasSize(4).endsWith("2,1,unstable,,,");
        assertThat(run.err().strip()).isEqualTo("3 points: 2 ok, 1 unstable, 0 failed");
    }

    @Test
    void sizeGivesTheResultAtTheAnswer() {
        Map<?, ?> sized = Run.of("size", LINK, "--min-throughput", "backup=5G", "--format", "json")
                .json();
        assertThat(number(item(sized, "links", 0), "capacity")).isEqualTo(12_800);
        assertThat(sized.get("binding_class")).isEqualTo("backup");
        assertThat(number(
                        Run.of("size", LINK, "--headroom", "--min-throughput", "backup=61%", "--format", "json")
                                .json(),
                        "scale"))
                .isEqualTo(0.5);
    }

    @Test
    void comparePutsTheBestMethodFirstAndPoliciesSideBySide() {
        Map<?, ?> methods = Run.of(
                        "compare", "../examples/ring.yaml", "--format", "json", "--methods", "state-space,series")
                .json();
        assertThat(item(methods, "results", 0).get("method")).isEqualTo("state-space");
        assertThat(number(item(methods, "results", 1), "deviation")).isBetween(0.0, 0.05);
        String paths = "../examples/two-paths.yaml";
        assertThat(Run.of(
                                "compare",
                                paths,
                                "--sharing",
                                "balanced,max-min",
                                "--split",
                                "--format",
                                "csv",
                                "--tolerance",
                                "1e-3")
                        .out())
                .hasLineCount(7)
                .contains("max-min shortest-queue");
    }

    @Test
    void theCommandLineFindsTheVectorApiWithNoFlagAndFallsBackWithoutIt() throws Exception {
        List<String> manifest = List.of("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
        Run loaded = Run.ofProcess(Run.command(manifest, "--version"));
        assertThat(loaded.out()).contains("kernel simd");
        assertThat(loaded.err()).isEmpty();
        assertThat(Run.ofProcess(Run.command(List.of(), "--version")).out()).contains("kernel scalar");
        assertThat(Run.ofProcess(Run.command(List.of(), "solve", LINK, "--kernel", "simd"))
                        .code())
                .isEqualTo(4);
        List<String> noOptimiser = List.of(manifest.get(0), "-XX:TieredStopAtLevel=1");
        assertThat(Run.ofProcess(Run.command(noOptimiser, "--version")).out()).contains("kernel scalar");
    }

    @Test
    void theTrainingRunSucceeds() {
        assertThatNoException().isThrownBy(() -> CdsTrainingRun.main(new String[0]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve --capacity 1G --load 600M                        | classes | throughput | 400
            solve --capacity 1 --load 0.25 --rate-limit 1          | classes | throughput | 0.75
            solve --capacity 2 --erlangs 1                         | classes | blocking   | 0.2
            solve --capacity 2M --erlangs 1 --rate-limit 1M        | classes | throughput | 0.75
            solve --capacity 2 --erlangs 1 --set erlangs=2         | classes | blocking   | 0.4
            solve --capacity 8 --set utilization=25%               | classes | throughput | 6
            solve --capacity 8 --load 2 --set scale=+50%           | classes | throughput | 5
            size --erlangs 10 --max-blocking 2%                    | links   | capacity   | 17
            size --load 600M --min-throughput 150M                 | links   | capacity   | 750
            size --capacity 1G --load 600M --min-throughput 200M   | links   | capacity   | 800
            """)
    void oneLinkNeedsNoFile(String arguments, String list, String key, double expected) {
        Map<?, ?> json = Run.of((Object[]) (arguments + " --format json").split(" +", -1))
                .json();
        assertClose(number(item(json, list, 0), key), expected, 1e-6);
    }

    @Test
    void aSweepOfOneLinkNeedsNoFlagForWhatItVaries() {
        assertThat(Run.of("sweep", "--erlangs", "1", "--vary", "capacity=1,2")
                        .succeeded()
                        .out()
                        .lines()
                        .skip(1))
                .satisfiesExactly(
                        row -> assertThat(row).endsWith(",0.5"),
                        row -> assertThat(row).containsPattern(",0\\.(2|19999999)\\d*$"));
    }

    @Test
    void aDashIsStandardInput() throws IOException {
        assertThat(Run.reading(Files.readString(Path.of(LINK)), "solve", "-")).isEqualTo(Run.of("solve", LINK));
        assertThat(Run.reading("", "solve", "-").err()).contains("standard input: the scenario is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"link", "access", "backbone"})
    void theCommandsThatAStarterSuggestsRun(String kind) throws IOException {
        String starter = Run.of("init", kind).succeeded().out();
        Files.writeString(folder.resolve(kind + ".yaml"), starter);
        List<String> commands = starter.lines()
                .filter(line -> line.startsWith("#   fairflow "))
                .map(line -> line.substring(4))
                .toList();
        assertThat(commands).hasSize(3);
        new ManualPage(folder).follow("```sh\n" + String.join("\n", commands) + "\n```");
    }

    @Test
    void helpIsACommandAndListsEveryMethod() {
        assertThat(Run.of("help").succeeded()).isEqualTo(Run.of("--help"));
        Run help = Run.of("help", "solve").succeeded();
        assertThat(help).isEqualTo(Run.of("solve", "--help"));
        assertThat(help.out().replaceAll("\\s", ""))
                .contains(EnumSet.complementOf(EnumSet.of(Method.VARIANT)).stream()
                                .map(Messages::key)
                                .collect(Collectors.joining(","))
                        + ",or");
    }

    @Test
    void overloadedAndCutOffClassesAreMarkedInEveryFormat() {
        String scenario = """
                links: [{between: [a, b], capacity: 10}, {between: [b, c], capacity: 10}]
                classes: [{from: a, to: b, load: 12}, {from: b, to: a, load: 4}, {from: a, to: c, load: 1}]
                failed: [b-c]
                """;
        assertThat(Run.reading(scenario, "solve", "-").err()).contains("link 'a-b'", "--allow-overload");
        Map<?, ?> json = Run.reading(scenario, "solve", "-", "--allow-overload", "--format", "json")
                .json();
        assertThat(item(json, "classes", 0).get("overloaded")).isEqualTo(true);
        assertThat(item(json, "classes", 1))
                .isEqualTo(Map.of("name", "b-a", "load", 4, "throughput", 6, "mean_flows", 4.0 / 6));
        assertThat(item(json, "classes", 2).get("cut_off")).isEqualTo(true);
        assertThat(json.get("limiting_link")).isEqualTo("a-b");
        assertThat(Run.reading(scenario, "solve", "-", "--allow-overload", "--format", "csv")
                        .out()
                        .lines()
                        .limit(4)
                        .map(row -> row.replaceAll(".*(,.*,.*,.*)", "$1")))
                .containsExactly(
                        ",overloaded,cut_off,limiting_link", ",true,false,a-b", ",false,false,a-b", ",false,true,a-b");
        assertThat(Run.reading(scenario, "solve", "-", "--allow-overload").out())
                .containsPattern("(?m)^a-b .* overloaded$")
                .containsPattern("(?m)^a-c .* cut off$");
    }

    @Test
    void aPluginsVariantIsAMethodWhileItsCommandRuns() throws IOException {
        Path jar = folder.resolve("half.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + SolverVariant.class.getName()));
            out.write(Constant.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        Map<?, ?> json = Run.of("solve", LINK, "--method", "constant", "--plugin", jar, "--format", "json")
                .json();
        assertThat(List.of(json.get("method"), json.get("accuracy"))).isEqualTo(List.of("constant", "approximate"));
        assertThat(number(item(json, "classes", 0), "throughput")).isEqualTo(7);
        assertThat(Run.of("solve", LINK, "--method", "constant").err()).contains("unknown method");
    }

    /** Gives every class the same throughput. */
    public static final class Constant implements SolverVariant {
        @Override
        public String name() {
            return "constant";
        }

        @Override
        public double[] solve(Network network) {
            return network.classes().stream().mapToDouble(unused -> 7).toArray();
        }
    }

    @Test
    void completionOffersWordsAsFlagsTakeThem() throws IOException {
        Path script = folder.resolve("fairflow.bash");
        Completion.main(new String[] {script.toString()});
        assertThat(Files.readString(script))
                .contains("\"state-space\"", "\"mean_flows\"", "\"groups\"", "\"backbone\"")
                .doesNotContainPattern("_args=\\(\"[A-Z]");
    }
}
