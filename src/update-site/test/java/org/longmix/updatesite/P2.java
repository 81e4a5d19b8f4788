package org.longmix.updatesite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Eclipse p2 applications that the build assembled, each run in a process of its own. */
record P2(Path scratch) {
    static final String FEATURE = "org.longmix.features.nodes.feature.group";
    static final Path ZIP = Path.of(System.getProperty("site.zip"));
    static final String SITE = "jar:" + ZIP.toUri() + "!/";

    record Outcome(int status, String output) {
        String success() {
            assertThat(status).as(output).isZero();
            return output;
        }
    }

    Outcome director(String repositories, String... arguments) throws IOException, InterruptedException {
        return run(
                "director",
                Stream.concat(Stream.of("-repository", repositories), Stream.of(arguments))
                        .toList());
    }

    /** Changes the installation in a folder, which is created if need be. */
    Outcome change(Path home, String repositories, String action, String units)
            throws IOException, InterruptedException {
        return director(
                repositories,
                action,
                units,
                "-destination",
                home.toString(),
                "-profile",
                "KNIMEProfile",
                "-profileProperties",
                "org.eclipse.update.install.features=true");
    }

    /** Publishes the bundles under {@code home/plugins}, and returns the address of the repository. */
    String publish(Path home) throws IOException, InterruptedException {
        String repository = scratch.resolve("published").toUri().toString();
        run(
                        "publisher.FeaturesAndBundlesPublisher",
                        List.of(
                                "-source",
                                home.toString(),
                                "-metadataRepository",
                                repository,
                                "-artifactRepository",
                                repository,
                                "-publishArtifacts"))
                .success();
        return repository;
    }

    /** A repository that describes the running Java to p2, as the repository of every Eclipse product does. */
    String java() throws IOException {
        Stream<String> versions = IntStream.rangeClosed(0, Runtime.version().feature())
                .mapToObj(version -> version <= 8 ? "1." + version : version + ".0")
                .flatMap(version -> Stream.of(
                                "JavaSE", "JavaSE/compact1", "JavaSE/compact2", "JavaSE/compact3", "OSGi/Minimum")
                        .map(name ->
                                "<provided namespace='osgi.ee' name='" + name + "' version='" + version + ".0'/>"));
        Stream<String> packages = ModuleLayer.boot().modules().stream()
                .flatMap(module -> module.getDescriptor().exports().stream())
                .map(ModuleDescriptor.Exports::source)
                .map(name -> "<provided namespace='java.package' name='" + name + "' version='0.0.0'/>");
        Path folder = Files.createDirectories(scratch.resolve("java"));
        Files.writeString(folder.resolve("content.xml"), """
                <?xml version='1.0'?><?metadataRepository version='1.2.0'?>
                <repository name='Java' type='org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository' version='1'>
                  <units><unit id='a.jre.javase' version='1.0.0'><provides>
                    <provided namespace='org.eclipse.equinox.p2.iu' name='a.jre.javase' version='1.0.0'/>
                    %s
                  </provides></unit></units>
                </repository>""".formatted(
                        Stream.concat(versions, packages).collect(Collectors.joining())));
        return folder.toUri().toString();
    }

    private Outcome run(String application, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Path.of(System.getProperty("p2.home"), "plugins", "org.eclipse.equinox.launcher.jar")
                        .toString(),
                "-nosplash",
                "-consoleLog",
                "-application",
                "org.eclipse.equinox.p2." + application));
        command.addAll(arguments);
        Path log = Files.createTempFile(scratch, "p2", ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("p2 finished").isTrue();
            return new Outcome(process.exitValue(), Files.readString(log));
        } finally {
            process.destroyForcibly();
        }
    }
}
