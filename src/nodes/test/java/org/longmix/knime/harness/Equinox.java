package org.longmix.knime.harness;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the installation's own Equinox in this JVM, once, with Longmix and the driver in it. */
public final class Equinox {

    private static Knime running;

    private Equinox() {}

    public static synchronized Knime knime() {
        if (running == null) {
            try {
                running = start(Installation.fromEnvironment());
            } catch (IOException | ReflectiveOperationException e) {
                throw new IllegalStateException("KNIME did not start.", e);
            }
        }
        return running;
    }

    /** The root of the repository, which Maven names. */
    public static Path root() {
        return Path.of(System.getProperty("longmix.root")).toAbsolutePath().normalize();
    }

    /** The classes of a module, which are also its bundle. */
    public static Path classesOf(String module) {
        return root().resolve("src").resolve(module).resolve("target/classes");
    }

    /** A new folder under Maven's {@code target}, which outlives a test so that a failure can be looked into. */
    public static Path scratch(String prefix) throws IOException {
        return Files.createTempDirectory(
                Files.createDirectories(Path.of(System.getProperty("longmix.scratch"))), prefix);
    }

    /** Only one KNIME can run in a JVM. */
    public static Knime start(Installation installation) throws IOException, ReflectiveOperationException {
        Path scratch = scratch("run");
        Path driver = buildDriver(installation, scratch.resolve("driver"));

        var bundles = new ArrayList<>(installation.bundles());
        Path framework = bundles.stream()
                .filter(bundle -> bundle.getFileName().toString().startsWith("org.eclipse.osgi_"))
                .findFirst()
                .orElseThrow();
        bundles.remove(framework);
        // An installation that has Longmix already is tested as it is.
        if (bundles.stream().noneMatch(Installation::isLongmix)) {
            bundles.addAll(List.of(classesOf("estimation"), classesOf("report"), classesOf("nodes")));
        }
        bundles.add(driver);

        var loader = new URLClassLoader(
                new URL[] {framework.toUri().toURL(), driver.toUri().toURL()}, Equinox.class.getClassLoader());
        return (Knime) loader.loadClass("org.longmix.knime.driver.Launcher")
                .getMethod("launch", Path.class, Path.class, List.class)
                .invoke(null, installation.home(), scratch, bundles);
    }

    private static Path buildDriver(Installation installation, Path bundle) throws IOException {
        Path sources = root().resolve("src/nodes/test/driver");
        installation.compile(sources, List.of(classesOf("nodes").resolveSibling("test-classes")), bundle);
        Files.createDirectories(bundle.resolve("META-INF"));
        Files.copy(sources.resolve("MANIFEST.MF"), bundle.resolve("META-INF/MANIFEST.MF"));
        return bundle;
    }
}
