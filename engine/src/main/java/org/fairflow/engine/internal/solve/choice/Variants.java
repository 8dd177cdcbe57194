package org.fairflow.engine.internal.solve.choice;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.SolverVariant;

/** Finds the solver variants that the current thread can see. */
public final class Variants {
    private Variants() {}

    public static List<String> names() {
        return List.copyOf(load().keySet());
    }

    /** Returns the options with a method or a variant chosen by its name. */
    public static Options choose(Options options, String name) {
        Optional<Method> method = Messages.constant(Method.class, name).filter(known -> known != Method.VARIANT);
        return method.isPresent()
                ? options.withMethod(method.get())
                : options.withVariant(named(name).name());
    }

    public static SolverVariant named(String name) {
        Map<String, SolverVariant> variants = load();
        SolverVariant variant = variants.get(name);
        if (variant == null) {
            List<String> known = new ArrayList<>(variants.keySet());
            EnumSet.complementOf(EnumSet.of(Method.VARIANT)).forEach(method -> known.add(Messages.key(method)));
            throw new InvalidInputException(Messages.unknown("method", name, known));
        }
        return variant;
    }

    private static Map<String, SolverVariant> load() {
        Map<String, SolverVariant> variants = new TreeMap<>();
        try {
            for (SolverVariant variant : ServiceLoader.load(SolverVariant.class)) {
                String name = nameOf(variant);
                if (Messages.constant(Method.class, name).isPresent() || variants.put(name, variant) != null) {
                    throw new InvalidInputException(
                            "variant " + variant.getClass().getName() + " is named '" + name
                                    + "', as a method or another variant is; rename it");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InvalidInputException("a solver variant cannot be loaded (" + e.getMessage()
                    + "); mend it, or take it off the class path");
        }
        return variants;
    }

    private static String nameOf(SolverVariant variant) {
        String fault = "has no name";
        try {
            String name = variant.name();
            if (name != null && !name.isBlank()) {
                return name;
            }
        } catch (RuntimeException e) {
            fault = "threw " + e;
        }
        throw new InvalidInputException(
                "variant " + variant.getClass().getName() + " " + fault + "; have name() return its name");
    }
}
