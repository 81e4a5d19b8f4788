package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.Rows;

/** Tests that each start from an empty workflow. */
abstract class OnCanvas {
    @TempDir
    Path folder;

    Canvas canvas;

    @BeforeEach
    void open() {
        canvas = new Canvas(folder.resolve("workflow"));
    }

    @AfterEach
    void close() {
        canvas.close();
    }

    /** The rows of an example data set, from which a test derives its own table. */
    Rows exampleRows(String dataSet) {
        Node data = canvas.example(dataSet, dataSet);
        canvas.run();
        return data.output(0);
    }

    static void assertRefusedAtConfigure(Node node, String... message) {
        assertThat(node.isConfigured()).isFalse();
        assertThat(node.message()).contains(message);
    }
}
