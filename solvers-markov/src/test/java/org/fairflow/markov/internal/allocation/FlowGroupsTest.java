package org.fairflow.markov.internal.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.markov.internal.Report;
import org.junit.jupiter.api.Test;

class FlowGroupsTest {
    private static int[] joinable(FlowGroups groups, int trafficClass, int... flows) {
        int[] joined = new int[groups.groupCount(trafficClass)];
        return Arrays.copyOf(joined, groups.joinable(trafficClass, flows, joined));
    }

    @Test
    void anArrivalJoinsTheLinkWithFewestFlowsOfAnyClass() {
        FlowGroups groups =
                FlowGroups.of(Report.packet(0.3).splitBy(Split.SHORTEST_QUEUE).problem());
        assertThat(groups.count()).isEqualTo(4);
        assertThat(groups.classOf(1)).isZero();
        assertThat(joinable(groups, 0, 0, 1, 2, 0)).containsExactly(1);
        assertThat(joinable(groups, 0, 0, 1, 2, 1)).containsExactly(0, 1);
        assertThat(joinable(groups, 2, 0, 1, 2, 9)).containsExactly(3);
    }

    @Test
    void aLinkOfEveryRouteDoesNotMakeThemTie() {
        Network network = Network.builder()
                .link("up", 2)
                .link("a", 1, "up")
                .link("b", 1, "up")
                .trafficClass(
                        "c",
                        c -> c.routes(Route.of("a"), Route.of("b"))
                                .split(Split.SHORTEST_QUEUE)
                                .load(1))
                .build();
        assertThat(joinable(FlowGroups.of(Problem.of(network)), 0, 2, 3)).containsExactly(0);
    }
}
