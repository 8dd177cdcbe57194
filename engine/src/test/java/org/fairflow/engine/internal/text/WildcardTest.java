package org.fairflow.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class WildcardTest {
    @Test
    void anExactNameWinsAndAnotherLetterCaseComesLast() {
        List<String> names = List.of("a*", "ab", "Ac", "b", "dd", "DD");
        assertThat(Wildcard.matching("a*", names)).containsExactly("a*");
        assertThat(Wildcard.matching("A*", names)).containsExactly("Ac");
        assertThat(Wildcard.matching("*B", names)).containsExactly("ab", "b");
        assertThat(Wildcard.matching("AB", names)).containsExactly("ab");
        assertThat(Wildcard.matching("Dd", names)).isEmpty();
        assertThatThrownBy(() -> Wildcard.select("class", "x*", names)).hasMessageContaining("no class matches 'x*'");
    }

    @Test
    void aPatternMatchesWhatItsRegularExpressionDoes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 3000; k++) {
            String pattern = word("ab.*", random);
            String name = word("ab.", random);
            assertThat(Wildcard.matching(pattern, List.of(name)).size())
                    .as("%s on %s", pattern, name)
                    .isEqualTo(Pattern.matches(pattern.replace(".", "\\.").replace("*", ".*"), name) ? 1 : 0);
        }
    }

    private static String word(String letters, SplittableRandom random) {
        return random.ints(random.nextInt(6), 0, letters.length())
                .mapToObj(k -> letters.substring(k, k + 1))
                .collect(Collectors.joining());
    }
}
