package org.fairflow.engine.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the quick parser to the library's reading of the same text, lines included. */
class QuickYamlTest {
    static List<String> usualTexts() {
        return List.of("""
                ---
                # a comment
                unit: Mbit/s   # another
                links:
                  - {name: up link, capacity: 10 Gbit/s}
                  - {name: 'it''s', capacity: "1,5", parent: null}

                classes:
                - load: -1.5e3
                  name: a#b
                  route:
                  - Zürich
                  - "null"
                  routes:
                    - - a
                      - b
                    - [c, {d: 2}]
                  sessions:
                    think_time:
                      12:30
                """, """
                {
                  "links": [{"name":"a\\u00e9\\"\\/", "capacity":1e3, "parent": null}, {}],
                  "classes": [
                    {"name": " x ", "route": [], "load": 1,},
                    {"name":
                       "y", "route":
                       ["a"]}
                  ]
                }
                """, "a: [b, c]\r\nd:\r\n  e: ~ # f\r\n");
    }

    @ParameterizedTest
    @MethodSource("usualTexts")
    void usualTextIsReadAndDamagedTextIsReadAlikeOrLeftToTheLibrary(String usual) {
        assertThat(QuickYaml.parse(usual)).contains(YamlTree.parse(usual));
        SplittableRandom random = new SplittableRandom(1);
        String[] pieces =
                "{|}|[|]|,|:|: |-|- |.|*|&|!|#| #|'|\"|\\| |  |\n|\n  |\n- |\r|?|>|%|a|~|<<|---|...|\u0000|\u0085|"
                        .split("\\|", -1);
        int read = 0;
        for (int k = 0; k < 2500; k++) {
            StringBuilder text = new StringBuilder(usual);
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
            }
            Optional<ScenarioNode> quick = QuickYaml.parse(text.toString());
            if (quick.isPresent()) {
                read++;
                assertThat((Object) quick.get()).as("%s", text).isEqualTo(byLibrary(text.toString()));
            }
        }
        assertThat(read).isGreaterThan(100);
    }

    private static Object byLibrary(String text) {
        try {
            return YamlTree.parse(text);
        } catch (Fault fault) {
            return String.valueOf(fault.getMessage());
        }
    }
}
