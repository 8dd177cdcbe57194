package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailuresCommandTest {
    private static final String SQUARE = """
        links:
          - {between: [a, b], capacity: 10}
          - {between: [b, d], capacity: 10}
          - {between: [a, c], capacity: 10, risk_groups: ['=duct']}
          - {between: [c, d], capacity: 20}
          - {between: [d, spur], capacity: 10}
        classes:
          - {name: main, from: a, to: d, load: 12}
          - {name: back, from: spur, to: d, load: 1}
        """;

    @TempDir
    Path folder;

    private Path square() throws IOException {
        return Files.writeString(folder.resolve("square.yaml"), SQUARE);
    }

    @Test
    void jsonHasEachFailureAndTheWorstOfEachLinkAndClass() throws IOException {
        Map<?, ?> json = Run.of("failures", square(), "--format", "json").json();
        List<?> failures = (List<?>) json.get("failures");
        assertThat(failures).hasSize(5);
        assertThat(failures.get(0).toString())
                .startsWith("{name=a-b, utilization=1.2, worst_class=main, worst_throughput=0")
                .contains("overloaded=[a-c], cut_off=[]");
        assertThat(failures.get(4).toString())
                .startsWith("{name=d-spur, utilization=0.6, worst_class=back")
                .contains("cut_off=[back]");
        assertThat(((List<?>) json.get("links")).get(0).toString())
                .isEqualTo("{name=a-b, worst_utilization=1.2, worst_failure=a-c}");
        assertThat(((List<?>) json.get("classes")).get(1).toString()).contains("worst_failure=d-spur");
    }

    @Test
    void theTableAndCsvRankThem() throws IOException {
        assertThat(Run.of("failures", square()).succeeded().out())
                .contains("5: 4 with overload, 1 with a class cut off");
        assertThat(Run.of("failures", square(), "--at-once", 2, "--format", "csv")
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(11);
        assertThat(Run.of("failures", square(), "--of", "groups", "--format", "csv")
                        .succeeded()
                        .out())
                .doesNotContain("\n=duct")
                .contains("=duct");
    }

    @Test
    void badFlagsAreNamed() throws IOException {
        assertThat(Run.of("failures", square(), "--of", "node").err()).contains("--of", "did you mean 'nodes'");
        assertThat(Run.of("failures", square(), "--at-once", 3).code()).isEqualTo(2);
    }
}
