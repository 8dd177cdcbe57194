package org.fairflow.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Builds {@code examples/variant} as its guide does, so that the class is only in the jar. */
public final class ExampleVariant {
    private static final String SOURCES = "../examples/variant/src/main/";

    private ExampleVariant() {}

    /** Returns {@code variant.jar} in a folder. The engine must be on the class path. */
    public static Path jarIn(Path folder) {
        String classes = folder.resolve("variant").toString();
        Path jar = folder.resolve("variant.jar");
        run(
                "javac",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                SOURCES + "java/example/SpareCapacity.java");
        run("jar", "cf", jar.toString(), "-C", classes, ".", "-C", SOURCES + "resources", ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages, true);
        int code = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments);
        assertThat(code).as(messages.toString()).isZero();
    }
}
