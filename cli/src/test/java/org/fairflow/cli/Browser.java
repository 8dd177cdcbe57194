package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, on a local file. */
final class Browser {
    private static final String FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
            + " --disable-background-networking --disable-component-update --window-size=1200,900 --dump-dom";

    private Browser() {}

    /** Opens a page, runs a script after the page's own, and returns what the script passed to {@code say}. */
    static List<String> ask(String page, String script, Path folder) throws IOException, InterruptedException {
        Optional<Path> chromium = find();
        assumeTrue(chromium.isPresent(), "chromium is not on the PATH, so the report is not tested in a browser");
        String probe = "<script>const said = []; const say = (text) => said.push(text);" + script
                + "document.body.replaceChildren(); document.body.dataset.said = encodeURIComponent(said.join('\\n'));"
                + "</script></body>";
        Path file = Files.writeString(folder.resolve("probed.html"), page.replace("</body>", probe));
        List<String> command = new ArrayList<>(List.of(chromium.orElseThrow().toString()));
        command.addAll(List.of(FLAGS.split(" ")));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox"); // Chromium does not start as root with its sandbox
        }
        command.addAll(List.of(
                "--user-data-dir=" + folder.resolve("profile"), file.toUri().toString()));
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("chromium.log");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        Matcher said = Pattern.compile("data-said=\"([^\"]*)\"").matcher(Files.readString(dom));
        assertThat(said.find()).as(Files.readString(log)).isTrue();
        return URLDecoder.decode(said.group(1), StandardCharsets.UTF_8).lines().toList();
    }

    private static Optional<Path> find() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
