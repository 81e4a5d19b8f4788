package org.longmix.knime.harness;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The KNIME installation that {@code KNIME_HOME} names: a folder that holds {@code plugins}. */
public record Installation(Path home) {

    public static Installation fromEnvironment() {
        var home = Path.of(System.getenv("KNIME_HOME")).toAbsolutePath();
        if (!Files.isDirectory(home.resolve("plugins"))) {
            throw new IllegalStateException("KNIME_HOME is " + home + ", which has no folder 'plugins'.");
        }
        return new Installation(home);
    }

    List<Path> bundles() throws IOException {
        try (Stream<Path> entries = Files.list(home.resolve("plugins"))) {
            return entries.filter(path -> isJar(path) || Files.exists(path.resolve("META-INF/MANIFEST.MF")))
                    .sorted()
                    .toList();
        }
    }

    /** Compiles every Java file under a folder against the installation's own bundles. */
    public void compile(Path sources, List<Path> libraries, Path output, String... options) throws IOException {
        var classPath = new ArrayList<>(libraries);
        for (Path bundle : bundles()) {
            if (!isLongmix(bundle)) {
                classPath.add(bundle);
                if (Files.isDirectory(bundle)) {
                    classPath.addAll(filesUnder(bundle, ".jar"));
                }
            }
        }
        var arguments = new ArrayList<>(List.of(options));
        arguments.addAll(
                List.of("-proc:none", "-d", Files.createDirectories(output).toString()));
        arguments.add("-classpath");
        arguments.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        var compiler = ToolProvider.getSystemJavaCompiler();
        var log = new StringWriter();
        try (var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var units = files.getJavaFileObjectsFromPaths(filesUnder(sources, ".java"));
            if (!compiler.getTask(log, files, null, arguments, null, units).call()) {
                throw new AssertionError(sources + " does not compile against KNIME:\n" + log);
            }
        }
    }

    public static List<Path> filesUnder(Path folder, String suffix) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(
                            path -> Files.isRegularFile(path) && path.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    static boolean isLongmix(Path bundle) {
        return bundle.getFileName().toString().startsWith("org.longmix.");
    }

    private static boolean isJar(Path path) {
        return path.toString().endsWith(".jar");
    }
}
