package org.longmix.updatesite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Equinox;
import org.longmix.knime.harness.Folders;
import org.longmix.knime.harness.Installation;
import org.longmix.knime.harness.Knime;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Workflow;

/** The p2 director installs and uninstalls the zip in a KNIME outside the checkout, and the examples run there. */
@NeedsKnime
class InstallationTest {
    @TempDir
    Path scratch;

    @Test
    void theInstalledNodesRunEveryExample() throws IOException, InterruptedException, ReflectiveOperationException {
        P2 p2 = new P2(scratch);
        Path home = knimeWithoutLongmix(p2);
        assertThat(longmixIn(home)).isEmpty();

        p2.change(home, P2.SITE, "-installIU", P2.FEATURE).success();
        p2.change(home, P2.SITE, "-uninstallIU", P2.FEATURE).success();
        assertThat(longmixIn(home)).as("after uninstalling").isEmpty();
        p2.change(home, P2.SITE, "-installIU", P2.FEATURE).success();

        assertThat(longmixIn(home))
                .containsExactly("org.longmix.estimation", "org.longmix.knime", "org.longmix.report");
        Knime knime = Equinox.start(new Installation(home));
        assertThat(knime.repository(NodeKind.PACKAGE)).hasSameSizeAs(NodeKind.values());
        List<Path> examples = Installation.filesUnder(Equinox.root().resolve("examples"), ".knwf");
        assertThat(examples).isNotEmpty();
        for (Path example : examples) {
            try (Workflow workflow = knime.open(Folders.unpack(example, scratch.resolve(example.getFileName())))) {
                Canvas.run(workflow);
                assertThat(workflow.nodes().stream()
                                .filter(Node::hasView)
                                .map(node -> node.viewData().contains("echarts")))
                        .as("%s has a page with charts", example.getFileName())
                        .contains(true);
            }
        }
    }

    /** A new installation that p2 manages, of the bundles in KNIME_HOME, which stays untouched. */
    private Path knimeWithoutLongmix(P2 p2) throws IOException, InterruptedException {
        String published = p2.publish(Installation.fromEnvironment().home());
        String bundles = p2.director(
                        published,
                        "-list",
                        "Q:select(unit | unit.filter == null && unit.providedCapabilities.exists(it | it.namespace == 'osgi.bundle'))")
                .success()
                .lines()
                .filter(line -> line.matches("[\\w.-]+=\\d[\\w.-]*") && !line.startsWith("org.longmix."))
                .map(line -> line.replace('=', '/'))
                .collect(Collectors.joining(","));
        Path home = scratch.resolve("knime");
        p2.change(home, published + "," + p2.java(), "-installIU", bundles).success();
        return home;
    }

    private static List<String> longmixIn(Path home) throws IOException {
        try (Stream<Path> plugins = Files.list(home.resolve("plugins"))) {
            return plugins.map(path -> path.getFileName().toString().split("_", 2)[0])
                    .filter(name -> name.startsWith("org.longmix."))
                    .sorted()
                    .toList();
        }
    }
}
