package org.fairflow.engine.internal.solve.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.junit.jupiter.api.Test;

class ChooserTest {
    private static final Options AUTO = Options.defaults();

    private final List<Method> asked = new ArrayList<>();

    private record Promise(double expectedError, double seconds) implements Plan {
        @Override
        public Solution solve() {
            Solution solution = new Solution(1, 1, 0);
            solution.classes().set(Metric.THROUGHPUT, 1);
            solution.classes().set(Metric.ERROR, expectedError);
            return solution;
        }
    }

    private Solver<String> solver(Method method, Function<Options, Verdict> verdict) {
        return new Solver<>() {
            @Override
            public Method method() {
                return method;
            }

            @Override
            public Verdict assess(String subject, Options options) {
                asked.add(method);
                return verdict.apply(options);
            }
        };
    }

    private Solver<String> solver(Method method, double error, double seconds) {
        return solver(method, options -> new Promise(error, seconds));
    }

    private static Choice choose(List<Solver<String>> solvers, Options options) {
        return new Chooser<>(solvers, "", options).choose(Set.of());
    }

    private static Solution annotated(Choice choice) {
        Solution solution = choice.plan().solve();
        choice.annotate(solution);
        return solution;
    }

    @Test
    void onlyAToleranceThatIsGivenLetsAFasterPlanBeatAnExactOne() {
        List<Solver<String>> solvers = List.of(solver(Method.MULTIRATE, 0, 3), solver(Method.TREE, 1e-6, 0.1));
        assertThat(choose(solvers, AUTO).method()).isEqualTo(Method.MULTIRATE);
        assertThat(choose(solvers, AUTO.withTolerance(1e-6)).method()).isEqualTo(Method.TREE);
        assertThat(choose(solvers, AUTO.withTolerance(1e-7)).method()).isEqualTo(Method.MULTIRATE);
    }

    @Test
    void anExactPlanStaysIfNoConvergedOneIsFaster() {
        List<Solver<String>> solvers = List.of(
                solver(Method.TREE, 0, 1), solver(Method.STATE_SPACE, 0.01, 2), solver(Method.LINK_TREES, 0.001, 0));
        assertThat(choose(solvers, AUTO.withTolerance(0.01)).method()).isEqualTo(Method.TREE);
        assertThat(asked).doesNotContain(Method.LINK_TREES);
    }

    @Test
    void methodsThatCannotWinAreNotAsked() {
        choose(
                List.of(
                        solver(Method.LINK_TREES, 0.002, 0.1),
                        solver(Method.SERIES, 0.01, 1),
                        solver(Method.BOUNDS, 0.1, 0),
                        solver(Method.SIMULATION, 0.01, 4)),
                AUTO);
        assertThat(asked).containsExactly(Method.LINK_TREES);
    }

    @Test
    void adviceNamesTheBestMethodThatCanBeWaitedFor() {
        Solver<String> hopeless = solver(Method.STATE_SPACE, 1e-6, 1e110);
        Solver<String> rough = solver(Method.BOUNDS, 0.2, 0);
        assertThat(annotated(choose(List.of(hopeless, rough), AUTO)).notes()).isEmpty();
        assertThat(annotated(choose(List.of(hopeless, solver(Method.SIMULATION, 0.01, 1200), rough), AUTO))
                        .notes())
                .containsExactly(
                        "Method simulation would be more accurate, in about 20 min; raise the budget to use it.");
        assertThatThrownBy(() -> choose(List.of(hopeless, rough), AUTO.withMethod(Method.STATE_SPACE)))
                .isInstanceOf(LimitException.class)
                .hasMessage("method state-space would take years, and the budget is 120 s; use bounds or auto");
    }

    @Test
    void aChoiceThatTheHeapForcedSaysSo() {
        Solver<String> hungry = solver(
                Method.TREE,
                options -> MemoryBudget.of(options).megabytes() > 100
                        ? new Promise(0, 1)
                        : new Verdict.Declined("too large", true));
        List<Solver<String>> solvers = List.of(hungry, solver(Method.BOUNDS, 0.2, 0));
        Solution solution = annotated(choose(solvers, AUTO.withMemory(1 << 20)));
        assertThat(solution.shortOfMemory(0)).isTrue();
        assertThat(solution.notes()).singleElement().asString().contains("method tree would be more accurate", "-Xmx");
        assertThat(choose(solvers, AUTO.withMemory(1 << 30)).shortOfMemory()).isFalse();
    }

    @Test
    void everyMethodHasASolverAndALineInTheManual() throws IOException {
        Set<Method> listed = EnumSet.of(Method.AUTO, Method.VARIANT);
        String manual = Files.readString(Path.of("..", "docs", "methods", "README.md"));
        Stream.of(Solvers.forNetworks(), Solvers.forCrossProtect(), Solvers.forContinuousClasses())
                .flatMap(List::stream)
                .forEach(solver -> {
                    listed.add(solver.method());
                    assertThat(manual).contains("| `" + Messages.key(solver.method()) + "` |");
                });
        assertThat(listed).containsExactlyInAnyOrder(Method.values());
    }
}
