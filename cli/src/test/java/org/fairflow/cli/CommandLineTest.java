package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.fairflow.cli.Run.LINK;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    void theTableNamesTheBottleneckAndSummarisesALargeNetwork() {
        String network = "../examples/access-network.yaml";
        assertThat(Run.of("solve", network).succeeded().out())
                .contains("link 'core', at 60.7%", "of 384 classes")
                .hasLineCount(19);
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
        Map<?, ?> methods = Run.of("compare", "../examples/ring.yaml", "--format", "json", "--precision", "10%")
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
}
