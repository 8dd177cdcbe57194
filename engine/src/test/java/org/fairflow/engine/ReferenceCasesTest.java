package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Results that were computed independently or published. Each {@code expected.json} names its sources. */
class ReferenceCasesTest {
    private static final Path CASES = Path.of("src/test/resources/reference");

    @TestFactory
    List<DynamicTest> everyCaseHoldsUnderBothKernels() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> groups = Files.list(CASES)) {
            for (Path group : groups.sorted().toList()) {
                String json = Files.readString(group.resolve("expected.json"));
                for (Object item : (List<?>) new Load(LoadSettings.builder().build()).loadFromString(json)) {
                    Map<?, ?> reference = (Map<?, ?>) item;
                    Path file = group.resolve((String) reference.get("file"));
                    tests.add(DynamicTest.dynamicTest(CASES.relativize(file).toString(), () -> check(file, reference)));
                }
            }
        }
        assertThat(tests).hasSizeGreaterThan(40);
        return tests;
    }

    private static void check(Path file, Map<?, ?> reference) {
        List<?> flags = (List<?>) reference.get("args");
        Options options = Options.defaults().withOverloadAllowed(flags.contains("--allow-overload"));
        Method method = !flags.contains("--method")
                ? Method.AUTO
                : Messages.constant(Method.class, (String) flags.get(1)).orElseThrow();
        Model model = Scenario.read(file).model();
        Result scalar = Fairflow.solve(model, options.withMethod(method).withKernel(Kernel.SCALAR));
        Result simd = Fairflow.solve(model, options.withMethod(method).withKernel(Kernel.SIMD));
        assertThat(scalar.kernel()).isEqualTo(Kernel.SCALAR);
        if (file.endsWith("metro.yaml")) {
            assertThat(simd.kernel()).isEqualTo(Kernel.SIMD);
        }
        ((Map<?, ?>) reference.get("expect")).forEach((path, expected) -> {
            assertClose(lookUp(scalar, (String) path), number(expected), number(reference.get("tolerance")));
            assertThat(lookUp(simd, (String) path)).isEqualTo(lookUp(scalar, (String) path));
        });
    }

    private static double number(Object value) {
        return Double.parseDouble(value.toString());
    }

    private static double lookUp(Result result, String path) {
        String[] steps = path.split("\\.", -1);
        Metric metric = Messages.constant(Metric.class, steps[steps.length - 1]).orElseThrow();
        if (steps.length == 1) {
            return result.overall().get(metric);
        }
        return (steps[0].equals("links") ? result.link(steps[1]) : result.trafficClass(steps[1])).get(metric);
    }
}
