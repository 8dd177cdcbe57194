package org.fairflow.engine.internal.scenario;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairflow.engine.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/** A place in a scenario that can be set or varied, or with a wildcard several. Two are equal if their paths are. */
public final class Parameter {
    public static final Parameter SCALE = of(Key.SCALE);
    public static final Parameter UTILIZATION = of(Key.UTILIZATION);

    private final List<String> steps;
    private final @Nullable Form form;
    private final Set<String> covered;

    /**
     * Describes a place.
     *
     * @param form the form of the value there, or null if the format has no such place
     * @param covered the names of the items of a top-level list that it is of
     */
    Parameter(List<String> steps, @Nullable Form form, Set<String> covered) {
        this.steps = List.copyOf(steps);
        this.form = form;
        this.covered = covered;
    }

    static Parameter of(Key topLevel) {
        return new Parameter(List.of(topLevel.spelling()), topLevel.form(), Set.of());
    }

    /** Returns a heading that names no place in a scenario, such as a year. */
    public static Parameter label(String heading) {
        return new Parameter(List.of(heading), null, Set.of());
    }

    /** Returns its keys and names, as the scenario spells them. */
    public List<String> steps() {
        return steps;
    }

    public String path() {
        return String.join(".", steps);
    }

    /** Returns what the value measures, or nothing if it is a word or a list. */
    public Optional<Measure> measure() {
        return form().flatMap(Form::measure);
    }

    Optional<Form> form() {
        return Optional.ofNullable(form);
    }

    /** Returns whether the value is a whole number, as a count of subscribers is. */
    public boolean isWhole() {
        return form == Form.COUNT;
    }

    /** Returns a value of a parameter that has a {@link #measure}, in the model's units. */
    public BigDecimal convert(String written, DecimalMark mark, Units units) {
        return NumberReader.convert(written, mark, form().orElseThrow(), units);
    }

    /** Returns whether a value is a percentage with a sign. Only {@code scale} takes one: {@code +25%} is 1.25. */
    public static boolean isChange(String written) {
        return NumberReader.isChange(written);
    }

    /** Returns whether this is the given key of the items of a top-level list, as in {@code links.pon.capacity}. */
    public boolean is(String list, String key) {
        return steps.size() == 3 && steps.get(0).equals(list) && steps.get(2).equals(key);
    }

    /** Returns whether the parameter is of the class or link with this name. */
    public boolean covers(String name) {
        return covered.contains(name);
    }

    /** Returns whether this multiplies every load and changes nothing else. */
    public boolean scalesLoads() {
        return equals(SCALE) || equals(UTILIZATION);
    }

    /** Returns whether this states the load of classes, in any of the ways to do so. */
    public boolean setsLoads() {
        return Keys.LOADS.stream().anyMatch(key -> is("classes", key));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter parameter && steps.equals(parameter.steps);
    }

    @Override
    public int hashCode() {
        return steps.hashCode();
    }

    @Override
    public String toString() {
        return path();
    }
}
