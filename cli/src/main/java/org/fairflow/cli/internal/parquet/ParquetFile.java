package org.fairflow.cli.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.fairflow.engine.internal.sweep.Layout;
import org.jspecify.annotations.Nullable;

/** Writes rows of longs, doubles and UTF-8 bytes to a Parquet file, in row groups small enough for a small heap. */
final class ParquetFile implements Closeable {
    /** Stands for an empty cell. */
    static final Object NULL = new Object();

    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final ParquetWriter<Object[]> writer;

    ParquetFile(List<Layout.Column> columns, Path file) throws IOException {
        // Doubles gain little from a dictionary or a codec, and the codecs would bring in native libraries.
        Builder builder = new Builder(
                        file,
                        new MessageType(
                                "sweep", columns.stream().map(ParquetFile::type).toList()))
                .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withDictionaryEncoding(false);
        for (Layout.Column column : columns) {
            if (column.type() == String.class) {
                builder.withDictionaryEncoding(column.name(), true);
            }
        }
        writer = builder.build();
    }

    private static Type type(Layout.Column column) {
        if (column.type() == String.class) {
            return Types.optional(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(column.name());
        }
        return Types.optional(column.type() == Long.class ? PrimitiveTypeName.INT64 : PrimitiveTypeName.DOUBLE)
                .named(column.name());
    }

    void write(Object[] row) throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    @SuppressWarnings("deprecation") // the methods that take a Hadoop configuration are the abstract ones
    private static final class Builder extends ParquetWriter.Builder<Object[], Builder> {
        private final MessageType schema;

        Builder(Path file, MessageType schema) {
            super(new LocalOutputFile(file));
            this.schema = schema;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<Object[]> getWriteSupport(Configuration configuration) {
            return new Rows(schema);
        }
    }

    @SuppressWarnings("deprecation")
    private static final class Rows extends WriteSupport<Object[]> {
        private final MessageType schema;
        private @Nullable RecordConsumer consumer;

        Rows(MessageType schema) {
            this.schema = schema;
        }

        @Override
        public WriteContext init(Configuration configuration) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            this.consumer = consumer;
        }

        @Override
        public void write(Object[] row) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int c = 0; c < row.length; c++) {
                if (row[c] == NULL) {
                    continue;
                }
                out.startField(schema.getFieldName(c), c);
                if (row[c] instanceof Double number) {
                    out.addDouble(number);
                } else if (row[c] instanceof Long whole) {
                    out.addLong(whole);
                } else {
                    out.addBinary(Binary.fromConstantByteArray((byte[]) row[c]));
                }
                out.endField(schema.getFieldName(c), c);
            }
            out.endMessage();
        }
    }
}
