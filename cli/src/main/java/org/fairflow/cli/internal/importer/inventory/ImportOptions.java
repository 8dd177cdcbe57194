package org.fairflow.cli.internal.importer.inventory;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairflow.engine.internal.text.DecimalMark;

/**
 * The flags of {@code import}. A text that was not given is empty.
 *
 * @param unit the unit of bare rates
 * @param byMetric whether classes keep their endpoints, so that the scenario routes them
 * @param columns the meanings of headings, each as HEADING=KEY
 * @param sheets the sheets to read of a workbook, or none for all that are visible
 */
public record ImportOptions(
        String root,
        OptionalDouble utilization,
        String defaultCapacity,
        String rateLimit,
        String speedTest,
        String unit,
        boolean byMetric,
        Optional<LinkModel> linkModel,
        Optional<DecimalMark> decimalMark,
        List<String> columns,
        List<String> sheets) {}
