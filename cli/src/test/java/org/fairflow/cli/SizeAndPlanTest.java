package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SizeAndPlanTest {
    private static final String TREE = """
            unit: Mbit/s
            equipment: [{type: port, capacity: 400, price: 120}]
            links:
              - {name: same, capacity: 100}
              - {name: wide, capacity: 400}
              - {name: '=narrow', capacity: 100, type: port}
            classes:
              - {name: a, route: [same], load: 5}
              - {name: b, route: [wide], load: 5}
              - {name: c, route: ['=narrow'], load: 70}
            """;

    private static Run run(String command) {
        return Run.reading(TREE, (Object[]) command.split(" "));
    }

    @Test
    void theCapacityThatIsNeededIsOneFigure() {
        String out = Run.of("size", "--erlangs", "32500", "--max-blocking", "0.1%")
                .succeeded()
                .out();
        assertThat(out)
                .containsPattern("link +32741\\n")
                .containsPattern("link +32741 +32500")
                .doesNotContain("32740");
        assertThat(Run.of("size", "--erlangs", "10", "--max-blocking", "2%").out())
                .containsPattern("link +17\\n");
    }

    @Test
    void aNumberThatLacksItsPercentSignIsPointedOut() {
        assertThat(Run.of("size", Run.LINK, "--min-throughput", "0.8")
                        .succeeded()
                        .err())
                .contains("0.8 Mbit/s", "write 80%");
        assertThat(Run.of("size", Run.LINK, "--min-throughput", "basic=0.8").err())
                .contains("write 80%");
        assertThat(Run.of("size", Run.LINK, "--min-throughput", "0.8M")
                        .succeeded()
                        .err())
                .isEmpty();
        assertThat(Run.of("size", "--load", "0.3", "--rate-limit", "1", "--min-throughput", "0.8")
                        .succeeded()
                        .err())
                .isEmpty();
        assertThat(Run.of("size", "--erlangs", "10", "--max-blocking", "2").err())
                .contains("--max-blocking", "write 2%");
        assertThat(run("plan - --years 1 --growth 1.25 --min-throughput 20").err())
                .contains("--growth", "25%");
        assertThat(run("plan - --years 1 --growth 25% --discount 8 --min-throughput 20")
                        .err())
                .contains("--discount", "8%");
    }

    @Test
    void allLinksShowsTodayBesideTheNewCapacityWithChangesFirst() {
        String sizing = "size - --all-links --min-throughput 50 --steps 100,400";
        assertThat(run(sizing).succeeded().out().lines().limit(4).map(line -> line.replaceAll(" +", " ")))
                .containsExactly(
                        "link today needs change",
                        "=narrow 100 Mbit/s 400 Mbit/s up",
                        "wide 400 Mbit/s 100 Mbit/s down",
                        "same 100 Mbit/s 100 Mbit/s none");
        assertThat((List<?>) run(sizing + " --format json").json().get("changes"))
                .hasSize(2);
    }

    @Test
    void aPlanIsPrintedInEveryFormat() {
        String plan = "plan - --growth 25% --years 2 --min-throughput 20 --discount 20%";
        Map<?, ?> json = run(plan + " --format json").json();
        assertThat(json.get("purchases")).hasToString("[{year=1, link==narrow, from=100, to=400, price=120}]");
        assertThat(json.get("total_price")).hasToString("120");
        assertThat(((List<?>) json.get("years")).get(0).toString())
                .contains("year=0", "scale=1", "utilization=0.7", "worst_class=c", "worst_throughput=30");
        assertThat(run(plan).out()).contains("The total price is 120, or 100 discounted");
        assertThat(run(plan + " --format csv").out().lines()).hasSize(5).noneMatch(line -> line.contains(",=narrow"));
    }

    @Test
    void aTargetThatNoEquipmentMeetsExitsWithFour() {
        Run run = run("plan - --growth 100% --years 5 --min-throughput 20");
        assertThat(run.code()).isEqualTo(4);
        assertThat(run.err()).contains("year 3", "class 'c'", "link '=narrow'");
    }

    @Test
    void theMostSubscribersAreATopLevelFigure() {
        String pon =
                "{speed_test: 80%, links: [{name: pon, capacity: 10}], classes: [{name: gig, rate_limit: 5, subscribers: 1, load_per_subscriber: 1}]}";

        // A test fails once two lines are busy, which has probability 0.04 with two of them and over 0.1 with three.
        assertThat(Run.reading(
                                pon,
                                "size",
                                "-",
                                "--max-subscribers",
                                "gig",
                                "--min-speed-test",
                                "90%",
                                "--format",
                                "json")
                        .json()
                        .get("subscribers"))
                .isEqualTo(2);
    }
}
