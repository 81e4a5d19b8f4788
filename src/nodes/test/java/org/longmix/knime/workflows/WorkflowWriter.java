package org.longmix.knime.workflows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Equinox;
import org.longmix.knime.harness.Folders;
import org.longmix.knime.harness.NeedsKnime;

/** Has KNIME write the saved workflows anew. Run it by name, with {@code -Dtest=WorkflowWriter}. */
@NeedsKnime
@Tag("once")
class WorkflowWriter {
    @TempDir
    Path scratch;

    static Path folderOf(Recipe test) {
        return Equinox.root().resolve("test-workflows").resolve(test.name());
    }

    static Path archiveOf(Recipe example) {
        return Equinox.root()
                .resolve("examples")
                .resolve(example.name().toLowerCase(Locale.ROOT).replace(' ', '-') + ".knwf");
    }

    @Test
    void writeTestWorkflows() throws IOException {
        for (Recipe.Test recipe : chosen(Recipe.TESTS)) {
            Path saved = scratch.resolve(recipe.name());
            try (Canvas canvas = new Canvas(saved)) {
                recipe.build(canvas);
                canvas.run();
                recipe.expect(new Testflow(canvas));
                checkAndSave(recipe, canvas);
            }
            Files.deleteIfExists(saved.resolve(".knimeLock"));
            Folders.delete(folderOf(recipe));
            Folders.copy(saved, folderOf(recipe));
        }
    }

    @Test
    void writeExamples() throws IOException {
        for (Recipe.Example recipe : chosen(Recipe.EXAMPLES)) {
            try (Canvas canvas = new Canvas(scratch.resolve(recipe.name()))) {
                recipe.build(canvas);
                canvas.workflow().describe(recipe.description(), "Longmix", "mixed model", "longitudinal data");
                checkAndSave(recipe, canvas);
                Files.createDirectories(archiveOf(recipe).getParent());
                canvas.workflow().export(archiveOf(recipe));
            }
        }
    }

    /** All, or those whose classes {@code -Drecipes} lists. */
    private static <R extends Recipe> List<R> chosen(List<R> recipes) {
        String names = System.getProperty("recipes");
        return recipes.stream()
                .filter(recipe -> names == null
                        || List.of(names.split(",", -1))
                                .contains(recipe.getClass().getSimpleName()))
                .toList();
    }

    private static void checkAndSave(Recipe recipe, Canvas canvas) throws IOException {
        canvas.run();
        recipe.check(canvas.workflow());
        canvas.workflow().reset();
        canvas.workflow().save();
        Stamps.correct(canvas.workflow().folder());
    }
}
