package org.fairflow.engine.internal.scenario;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.model.SizeShapes;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.TextFile;
import org.fairflow.engine.internal.text.Texts;

/** Reads {@code mean_size} and {@code size_distribution}, and keeps the text of the measured distributions it opens. */
final class SizeReader implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long MOST_BYTES = 16 << 20;

    record Sizes(SizeDistribution distribution, OptionalDouble mean, RateUnit unit) {
        /** Returns the mean size, which only a unitless scenario may leave out. */
        double requiredMean(Fields owner) {
            if (mean.isEmpty() && unit != RateUnit.NONE) {
                throw owner.fault("has no mean_size; add one, as in mean_size: 20 kB");
            }
            return mean.orElse(1);
        }
    }

    private final String folder;
    private final ConcurrentSkipListMap<String, String> files = new ConcurrentSkipListMap<>();

    /** Returns a reader that finds files relative to {@code folder}. */
    SizeReader(String folder) {
        this.folder = folder;
    }

    /** Returns the text of each file read so far, by the name that the scenario gives it. */
    Map<String, String> files() {
        return files;
    }

    /** Reads the sizes of a class. A measured distribution, which is in bytes, gives the mean where none is stated. */
    Sizes read(Fields owner) {
        SizeDistribution distribution = owner.has(Key.SIZE_DISTRIBUTION)
                ? distribution(owner.get(Key.SIZE_DISTRIBUTION))
                : SizeDistribution.exponential();
        Units units = owner.units();
        OptionalDouble mean = OptionalDouble.empty();
        if (owner.has(Key.MEAN_SIZE)) {
            mean = OptionalDouble.of(owner.get(Key.MEAN_SIZE).number());
        } else if (SizeShapes.of(distribution) instanceof SizeShapes.Measured measured
                && units.unit() != RateUnit.NONE) {
            Quantity bytes = new Quantity(BigDecimal.valueOf(measured.mean()), "B");
            mean = OptionalDouble.of(units.convert(bytes, Measure.SIZE).doubleValue());
        }
        return new Sizes(distribution, mean, units.unit());
    }

    SizeDistribution distribution(Value value) {
        if (!value.isMapping()) {
            return switch (value.constant(Key.Family.class)) {
                case EXPONENTIAL -> SizeDistribution.exponential();
                case DETERMINISTIC -> SizeDistribution.deterministic();
                case PARETO -> throw value.fault("needs a shape; write {type: pareto, shape: 1.5}");
                case LOGNORMAL, HYPEREXPONENTIAL ->
                    throw value.fault("needs a coefficient of variation; write {type: " + value.text() + ", cv: 2}");
                case MEASURED -> throw value.fault("needs a file; write {type: measured, file: sizes.txt}");
            };
        }
        Fields fields = new Fields(value);
        Key.Family type = fields.has(Key.FILE) && !fields.has(Key.DISTRIBUTION__TYPE)
                ? Key.Family.MEASURED
                : fields.get(Key.DISTRIBUTION__TYPE).constant(Key.Family.class);
        Key parameter = switch (type) {
            case EXPONENTIAL, DETERMINISTIC -> Key.DISTRIBUTION__TYPE;
            case PARETO -> Key.SHAPE;
            case LOGNORMAL, HYPEREXPONENTIAL -> Key.CV;
            case MEASURED -> Key.FILE;
        };
        for (Key other : List.of(Key.SHAPE, Key.CV, Key.FILE)) {
            if (other != parameter && fields.has(other)) {
                throw fields.get(other).fault("has no effect on the type " + Messages.key(type) + "; remove it");
            }
        }
        Value given = fields.get(parameter);
        return given.checked(() -> switch (type) {
            case PARETO -> SizeDistribution.pareto(given.number());
            case LOGNORMAL -> SizeDistribution.lognormal(given.number());
            case HYPEREXPONENTIAL -> SizeDistribution.hyperexponential(given.number());
            case MEASURED -> measured(given.text());
            case EXPONENTIAL, DETERMINISTIC -> distribution(given);
        });
    }

    /** Reads lines of a size and a cumulative probability. A line that does not start with a number is a heading. */
    private SizeDistribution measured(String file) {
        List<Double> sizes = new ArrayList<>();
        List<Double> cumulative = new ArrayList<>();
        List<String> lines = files.computeIfAbsent(file, this::open).lines().toList();
        for (int k = 0; k < lines.size(); k++) {
            String line = Texts.clean(lines.get(k).replace("\"", ""));
            if (line.isEmpty() || line.startsWith("#") || (sizes.isEmpty() && !Character.isDigit(line.charAt(0)))) {
                continue;
            }
            String[] cells = line.split("\\h*;\\h*|,?\\h+", -1);
            cells = cells.length == 1 ? line.split(",", -1) : cells;
            try {
                if (cells.length != 2) {
                    throw new InvalidInputException("write two columns: a size, then its cumulative probability");
                }
                sizes.add(number(cells[0]));
                cumulative.add(number(cells[1]));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(file + ", line " + (k + 1) + ": " + e.getMessage());
            }
        }
        if (sizes.isEmpty()) {
            throw new InvalidInputException(
                    file + " holds no sizes; write a size and its cumulative probability on each line");
        }
        return SizeDistribution.measured(sizes, cumulative);
    }

    private static double number(String cell) {
        return Measure.NUMBER
                .inBaseUnit(Quantity.parse(cell, DecimalMark.LIKELY_POINT))
                .doubleValue();
    }

    private String open(String file) {
        try {
            return TextFile.of(Path.of(folder).resolve(file), MOST_BYTES).read();
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + file + "' is not a usable path; rename the file");
        }
    }
}
