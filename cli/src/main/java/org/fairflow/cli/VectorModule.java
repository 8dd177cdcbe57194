package org.fairflow.cli;

import org.fairflow.core.internal.Kernels;

/**
 * Loads the Vector API into a running JVM, which spares users a flag and the warning that comes with it. The jar's
 * manifest exports the JDK package that this needs.
 */
public final class VectorModule implements Kernels.ModuleLoader {
    @Override
    public boolean load(String module) {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, module);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
