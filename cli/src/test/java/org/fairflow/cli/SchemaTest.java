package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Holds the schema to an independent validator, and to the reader. */
class SchemaTest {
    private static final JsonSchemaFactory DRAFT_7 = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
    private static final JsonSchema SCHEMA =
            DRAFT_7.getSchema(Run.of("schema").succeeded().out());
    private static final ObjectMapper TREES = new ObjectMapper();

    private static Set<ValidationMessage> faults(String yaml) {
        return SCHEMA.validate(TREES.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml)));
    }

    @Test
    void theSchemaIsOneOfDraft7() {
        JsonSchema draft = DRAFT_7.getSchema(SchemaLocation.of("classpath:draft-07/schema"));
        assertThat(draft.validate(Run.of("schema").out(), InputFormat.JSON)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.fairflow.cli.ExamplesTest#scenarios")
    void everyExampleIsValid(Path example) throws IOException {
        assertThat(faults(Files.readString(example))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"link", "access", "backbone"})
    void aStarterIsValidAndPointsToTheSchema(String kind) {
        String starter = Run.of("init", kind).succeeded().out();
        assertThat(starter).startsWith("# yaml-language-server: $schema=fairflow.schema.json\n");
        assertThat(faults(starter)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            speed_test:      | speedtest:
            speed_test: 80%  | sharing: fair
            speed_test: 80%  | noise: 1
            speed_test: 80%  | model: two-cell
            subscribers: 36  | subscribers: 3.6
            subscribers: 36  | subscribers: [36]
            capacity: 2488,  | capacity: -1,
            capacity: 2488,  | capacity: fast,
            capacity: 2488,  | ``
            , price: 3000    | ``
            route: [pon1]    | rout: [pon1]
            """)
    void theSchemaAndTheReaderRefuseAlike(String good, String bad) {
        String text = Run.of("init", "access").out().replace(good, bad);
        assertThat(faults(text)).isNotEmpty();
        assertThat(Run.reading(text, "solve", "-").code()).isEqualTo(2);
    }
}
