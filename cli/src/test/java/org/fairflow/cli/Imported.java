package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.TrafficClass;
import org.fairflow.engine.Scenario;

/** A run of {@code import}, and the network that it gave. */
record Imported(Run run) {
    /**
     * Imports files and flags. An argument with a line break or a bracket is the content of a file, and one with a file's
     * ending is a fixture.
     */
    static Imported of(Path folder, String... arguments) {
        List<Object> command = new ArrayList<>(List.of("import"));
        try {
            for (String argument : arguments) {
                command.add(
                        argument.matches("(?s).*[\\n\\[<{].*")
                                ? Files.writeString(folder.resolve("file" + command.size()), argument)
                                : argument.matches(".*\\.[a-z]+") ? "src/test/resources/import/" + argument : argument);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Imported(Run.of(command.toArray()));
    }

    String yaml() {
        return run.succeeded().out();
    }

    String warnings() {
        return run.succeeded().err();
    }

    String refusal() {
        assertThat(run.code()).as(run.out() + run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        return run.err();
    }

    Network network() {
        return Scenario.parse(yaml()).network();
    }

    List<String> classes() {
        return network().classes().stream().map(TrafficClass::name).toList();
    }

    List<String> links() {
        return network().links().stream().map(Link::name).toList();
    }
}
