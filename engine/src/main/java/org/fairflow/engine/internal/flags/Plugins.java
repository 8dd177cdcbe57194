package org.fairflow.engine.internal.flags;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.TextFile;

/** Lets a command find the solver variants in some jars, through the class loader of its thread. */
final class Plugins {
    static final String FLAG = "--plugin";

    private static final String SERVICE = "META-INF/services/org.fairflow.engine.SolverVariant";

    private Plugins() {}

    /** Runs a command with jars, or folders of classes, on its class path. Some may be only libraries of the others. */
    static int run(List<Path> jars, IntSupplier command) {
        if (jars.isEmpty()) {
            return command.getAsInt();
        }
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(jars.stream().map(Plugins::checked).toArray(URL[]::new), before)) {
            if (loader.findResource(SERVICE) == null) {
                throw new InvalidInputException(FLAG + " " + jars.get(0)
                        + ": the jar declares no solver variant; give it a file " + SERVICE + " that names the class");
            }
            thread.setContextClassLoader(loader);
            return command.getAsInt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static URL checked(Path jar) {
        try {
            if (!Files.isDirectory(jar)) {
                new JarFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (ZipException e) {
            throw new InvalidInputException(
                    FLAG + " " + jar + ": this is not a jar; name the one that the variant's build made");
        } catch (IOException e) {
            throw TextFile.unreadable(FLAG + " " + jar, e);
        }
    }
}
