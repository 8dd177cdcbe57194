package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.testing.ExampleVariant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
    private static final String TREE = "../examples/corpus/tree-unlimited.yaml";

    @TempDir
    Path folder;

    @Test
    void theExampleVariantDoesWhatItsGuideShows() throws IOException {
        ExampleVariant.jarIn(folder);
        String guide = Files.readString(ManualPage.ROOT.resolve("docs/guides/embedding-and-benchmarking.md"));

        new ManualPage(folder)
                .follow(guide.substring(guide.indexOf("variant.jar"))
                        .replaceAll("(?s)^.*?```\n", "")
                        .replaceAll("<!-- not run:.*", ""));

        assertThat(Files.readString(folder.resolve("corpus.svg"))).contains("Error against time", "spare-capacity");
    }

    @Test
    void theMethodsAreOverlaidAlongAnAxisAndEveryResultIsWritten() throws IOException {
        Path svg = folder.resolve("methods.svg");
        Path rows = folder.resolve("rows.csv");
        Run run = Run.of(
                "compare",
                TREE,
                "--vary=utilization=0.2:1.2:6",
                "--methods=tree,bounds,contour",
                "--classes=vil*",
                "--metrics=throughput,store_and_forward",
                "--format=json",
                "--plot",
                svg,
                "-o",
                rows);

        assertThat(run.json().get("models")).isEqualTo(4);
        assertThat(run.err()).contains("left out 2 of 6", "utilization=1: unstable");
        assertThat(Files.readString(svg))
                .contains(">village<", ">tree<", ">bounds<", ">bounds, store and forward<", ">unstable<")
                .doesNotContain(">contour<", ">tree, store", ">east<");
        assertThat(Files.readAllLines(rows))
                .hasSize(9)
                .first()
                .isEqualTo(
                        "file,point,utilization,method,accuracy,seconds,class,deviation,throughput,store_and_forward");
    }

    @Test
    void samplesOfSeveralFilesAreCountedTogether() {
        assertThat(Run.of(
                                "compare",
                                TREE,
                                "../examples/corpus/mesh-line.yaml",
                                "--methods=tree",
                                "--format=csv",
                                "--samples=3",
                                "--sample=classes.*.load*=uniform(0.5,1)")
                        .succeeded()
                        .out())
                .hasLineCount(2)
                .contains("\ntree,3,3,0,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--methods=tre|did you mean 'tree'",
                "--methods=tree --method=series|list them all under --methods",
                "--sharing --vary=scale=1,2|sweep over the policy",
                "--classes=east|add one of those",
                "missing.yaml|missing.yaml",
                "--vary=scale=0.1:1:9 --vary=links.core.capacity=1G:2G:9 --plot=never.svg|list fewer values"
            })
    void aBadRequestIsRefusedBeforeAnyWork(String flags, String message) {
        Run run = Run.of((Object[]) ("compare " + TREE + " " + flags).split(" ", -1));

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
