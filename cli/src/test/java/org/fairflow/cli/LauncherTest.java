package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the installed launcher on a stand-in for java, which prints its locale and its arguments. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void install() throws IOException {
        home = Files.createDirectories(folder.toRealPath().resolve("my tools"));
        Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("fairflow.jar"));
        Files.copy(
                Path.of("src/dist/bin/fairflow"),
                Files.createDirectory(home.resolve("bin")).resolve("fairflow"));
        Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"LC_ALL=${LC_ALL:-}\" \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
    }

    private List<String> launch(String shell, String script, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(shell, script, "solve", "a *.yaml", "")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().putAll(environment);
        return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    private List<String> launch(Map<String, String> environment) throws IOException {
        return launch("sh", "my tools/bin/fairflow", environment);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sh", "bash"})
    void theJarIsFoundThroughLinksWhateverTheSearchPathOfCd(String shell) throws IOException {
        Files.createSymbolicLink(folder.resolve("linked"), home.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("short"), Path.of("linked/fairflow"));
        for (String script : List.of("my tools/bin/fairflow", "linked/fairflow", "short")) {
            assertThat(launch(shell, script, Map.of("CDPATH", ".")))
                    .endsWith("-jar", home + "/lib/fairflow.jar", "solve", "a *.yaml", "");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
    void noSecondCollectorIsNamed(String variable) throws IOException {
        assertThat(launch(Map.of(variable, "-Xmx1g"))).contains("-XX:+UseSerialGC");
        assertThat(launch(Map.of(variable, "-XX:+UseG1GC"))).contains("-jar").doesNotContain("-XX:+UseSerialGC");
        assertThat(launch(Map.of(variable, "@options"))).contains("-jar").doesNotContain("-XX:+UseSerialGC");
    }

    @Test
    void aLocaleThatCannotHoldAccentsIsReplaced() throws IOException {
        assertThat(launch(Map.of())).contains("LC_ALL=C.UTF-8");
        assertThat(launch(Map.of("LANG", "xx_YY.UTF-8"))).contains("LC_ALL=C.UTF-8");
        assertThat(launch(Map.of("LANG", "C.UTF-8", "LC_TIME", "xx_YY.UTF-8"))).contains("LC_ALL=C.UTF-8");
    }

    @Test
    void aWrongJavaHomeIsNamed() throws IOException {
        assertThat(launch(Map.of("JAVA_HOME", "/nowhere")))
                .singleElement()
                .asString()
                .contains("/nowhere/bin/java");
    }
}
