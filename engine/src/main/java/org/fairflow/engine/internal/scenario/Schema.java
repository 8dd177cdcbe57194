package org.fairflow.engine.internal.scenario;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.core.internal.Messages;

/**
 * The table of keys as a JSON Schema, in draft 7, which editors support best. It checks the keys and the forms of their
 * values. It knows only their usual spelling, and cannot check units or what names refer to.
 */
public final class Schema {
    /** The reader takes any scalar as text, so that {@code no} and {@code 10} can be names. */
    private static final List<String> SCALAR = List.of("string", "number", "boolean", "null");

    private static final List<String> QUANTITY = List.of("number", "string", "null");

    private Schema() {}

    public static String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            Separators separators =
                    Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(scenario(), json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    /** Every top-level key is described once, and the kind of model then says which of them may stand. */
    private static Map<String, Object> scenario() {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<Object> kinds = new ArrayList<>();
        for (Key.Kind kind : Key.Kind.values()) {
            Key model = Key.valueOf(kind.name());
            model.children().forEach(key -> properties.put(key.spelling(), described(key)));

            Map<String, Object> chosen = map("properties", map(Key.MODEL.spelling(), map("const", Messages.key(kind))));
            if (model != Key.NETWORK) {
                chosen.put("required", List.of(Key.MODEL.spelling()));
            }
            Map<String, Object> known =
                    map("anyOf", List.of(map("enum", spellings(model.children())), map("pattern", Keys.IGNORED)));
            kinds.add(map("if", chosen, "then", map("propertyNames", known, "required", spellings(model.required()))));
        }
        return map(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Fairflow scenario",
                "type",
                "object",
                "properties",
                properties,
                "patternProperties",
                map(Keys.IGNORED, true),
                "additionalProperties",
                false,
                "allOf",
                kinds);
    }

    private static Map<String, Object> described(Key key) {
        Map<String, Object> schema = map("description", key.description());
        schema.putAll(value(key, key.form()));
        return schema;
    }

    private static Map<String, Object> value(Key key, Form form) {
        return switch (form) {
            case TEXT -> map("type", SCALAR);
            case NAMES -> oneOrList(value(key, Form.TEXT));
            case WORD -> map("enum", key.words());
            case RATE, SIZE, TIME, FREQUENCY, FACTOR, THRESHOLD ->
                map("type", QUANTITY, "minimum", 0, "pattern", "[0-9]");
            case NUMBER -> map("type", QUANTITY, "pattern", "[0-9]");
            case COUNT -> map("type", List.of("integer", "string", "null"), "minimum", 0, "pattern", "[0-9]");
            case NUMBERS -> oneOrList(value(key, Form.NUMBER));
            case NUMBERS_BY_NAME -> map("type", "object", "additionalProperties", value(key, Form.NUMBER));
            case RATES_BY_NAME -> map("type", "object", "additionalProperties", value(key, Form.RATE));
            case SCHEDULES -> list(value(key, Form.RATES_BY_NAME));
            case ROUTE -> map("anyOf", List.of(value(key, Form.NAMES), value(key, Form.NUMBERS_BY_NAME)));
            case ROUTES -> list(value(key, Form.ROUTE));
            case MAP -> fields(key);
            case ITEMS -> list(fields(key));
            case DISTRIBUTION -> map("anyOf", List.of(value(Key.DISTRIBUTION__TYPE, Form.WORD), fields(key)));
        };
    }

    private static Map<String, Object> fields(Key parent) {
        Map<String, Object> properties = new LinkedHashMap<>();
        parent.children().forEach(key -> properties.put(key.spelling(), described(key)));
        Map<String, Object> schema = map("type", "object", "properties", properties, "additionalProperties", false);
        if (!parent.required().isEmpty()) {
            schema.put("required", spellings(parent.required()));
        }
        return schema;
    }

    private static Map<String, Object> list(Map<String, Object> item) {
        return map("type", "array", "items", item);
    }

    private static Map<String, Object> oneOrList(Map<String, Object> item) {
        return map("anyOf", List.of(item, list(item)));
    }

    private static List<String> spellings(List<Key> keys) {
        return keys.stream().map(Key::spelling).toList();
    }

    private static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int k = 0; k < keysAndValues.length; k += 2) {
            map.put((String) keysAndValues[k], keysAndValues[k + 1]);
        }
        return map;
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName((String) entry.getKey());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
