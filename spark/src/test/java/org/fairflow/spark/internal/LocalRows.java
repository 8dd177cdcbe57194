package org.fairflow.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.PrimitiveType;
import org.fairflow.engine.Sweep;

/** Rows in one form, whether the local engine gives them or Parquet files hold them. Neither way uses Spark. */
final class LocalRows {
    static final String LINK = """
            links: [{name: up, capacity: 100}]
            classes:
              - {name: slow, load: 30, rate_limit: 2}
              - {name: Slow, load: 10, rate_limit: 5}
              - {name: "très fast (v1.2)", load: 20, rate_limit: 20}
            """;

    private LocalRows() {}

    static List<Map<String, Object>> of(Sweep sweep) {
        List<Map<String, Object>> rows = new ArrayList<>();
        sweep.forEach(rows::add);
        return rows;
    }

    /** Reads the files of a folder in the order of their names. */
    static List<Map<String, Object>> in(Path folder) throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        Configuration hadoop = new Configuration();
        for (String name : names(folder)) {
            if (name.endsWith(".parquet")) {
                var file = new org.apache.hadoop.fs.Path(folder.resolve(name).toUri());
                try (ParquetReader<Group> reader = ParquetReader.builder(new GroupReadSupport(), file)
                        .withConf(hadoop)
                        .build()) {
                    for (Group group = reader.read(); group != null; group = reader.read()) {
                        rows.add(cells(group));
                    }
                }
            }
        }
        return rows;
    }

    static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static Map<String, Object> cells(Group group) {
        Map<String, Object> row = new HashMap<>();
        IntStream.range(0, group.getType().getFieldCount())
                .filter(field -> group.getFieldRepetitionCount(field) > 0)
                .forEach(field -> {
                    PrimitiveType type = group.getType().getType(field).asPrimitiveType();
                    row.put(
                            type.getName(),
                            switch (type.getPrimitiveTypeName()) {
                                case INT64 -> group.getLong(field, 0);
                                case DOUBLE -> group.getDouble(field, 0);
                                default -> group.getString(field, 0);
                            });
                });
        return row;
    }
}
