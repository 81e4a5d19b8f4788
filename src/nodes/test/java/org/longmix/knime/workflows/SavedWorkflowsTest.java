package org.longmix.knime.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.Equinox;
import org.longmix.knime.harness.Folders;
import org.longmix.knime.harness.Knime;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Workflow;

/** Runs the workflows that KNIME saved in {@code test-workflows} and exported to {@code examples}. */
@NeedsKnime
class SavedWorkflowsTest {
    @TempDir
    Path scratch;

    static Stream<Named<Recipe>> tests() {
        return Recipe.TESTS.stream().map(recipe -> Named.of(recipe.name(), recipe));
    }

    static Stream<Named<Recipe>> examples() {
        return Recipe.EXAMPLES.stream().map(recipe -> Named.of(recipe.name(), recipe));
    }

    @ParameterizedTest
    @MethodSource("tests")
    void aTestWorkflowExecutesAndReopensWithItsResults(Recipe recipe) throws IOException {
        Path folder = copyOf(recipe);
        Map<String, String> views;
        try (Workflow workflow = Equinox.knime().open(folder)) {
            assertThat(workflow.nodes()).noneMatch(Node::isExecuted);
            Canvas.run(workflow);
            recipe.check(workflow);
            views = viewsOf(workflow);
            workflow.save();
        }
        try (Workflow reopened = Equinox.knime().open(folder)) {
            assertThat(reopened.nodes()).allMatch(Node::isExecuted);
            recipe.check(reopened);
            assertThat(viewsOf(reopened).equals(views))
                    .as("the views are as they were")
                    .isTrue();
            reopened.nodes().forEach(node -> new Dialog(node).triggerAllUpdates());
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleShowsWhatItsAnnotationsSay(Recipe recipe) throws IOException {
        try (Workflow workflow = Equinox.knime().open(Folders.unpack(WorkflowWriter.archiveOf(recipe), scratch))) {
            assertThat(workflow.annotations()).hasSizeGreaterThan(1);
            Canvas.run(workflow);
            recipe.check(workflow);
            assertThat(viewsOf(workflow)).isNotEmpty();
        }
    }

    @Test
    void everyNodeIsInATestWorkflow() throws IOException {
        Set<String> used = new HashSet<>();
        for (Recipe recipe : Recipe.TESTS) {
            try (Workflow workflow = Equinox.knime().open(copyOf(recipe))) {
                workflow.nodes().forEach(node -> used.add(node.factory()));
            }
        }
        assertThat(Equinox.knime().repository(NodeKind.PACKAGE))
                .extracting(Knime.Listing::factory)
                .containsExactlyInAnyOrderElementsOf(used);
    }

    private Path copyOf(Recipe recipe) throws IOException {
        return Folders.copy(WorkflowWriter.folderOf(recipe), scratch.resolve(recipe.name()));
    }

    /** The pages that KNIME serves, by the labels of their nodes. Each node must serve its own. */
    static Map<String, String> viewsOf(Workflow workflow) {
        Map<String, String> pages = new TreeMap<>();
        for (Node node : workflow.nodes()) {
            if (node.hasView()) {
                assertThat(node.viewPage()).contains("UIExtensionRequest");
                String page = Dialog.result(node.viewData()).asText();
                assertThat(page.contains("</html>"))
                        .as("%s has a page", node.label())
                        .isTrue();
                assertThat(pages.containsValue(page))
                        .as("%s shows another node's page", node.label())
                        .isFalse();
                pages.put(node.label(), page);
            }
        }
        return pages;
    }
}
