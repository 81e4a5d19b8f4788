package org.longmix.knime.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A workflow in KNIME's workflow manager. Nodes are known by the label beneath them. */
public interface Workflow extends AutoCloseable {

    /** Adds a node, with as many ports added to each of its port groups as the map says. */
    Node add(String factory, String label, Map<String, Integer> addedPorts);

    /** Adds a node, known to the tests only, that outputs the rows. */
    Node addTable(String label, Rows rows);

    /** Adds a node, known to the tests only, that reads a file as KNIME's Model Reader does. */
    Node addModelReader(String label, Path file, Node like, int port);

    Node node(String label);

    List<Node> nodes();

    /** Ports count from 0, without the flow variable port. */
    void connect(Node from, int outPort, Node to, int inPort);

    void defineVariable(String name, String value);

    /** Adds an annotation, whose text is HTML. */
    void annotate(String html, int x, int y, int width, int height);

    List<String> annotations();

    /** Executes all nodes that can be, and says whether all are then executed. */
    boolean execute();

    void reset();

    void save();

    /** Exports the saved workflow as a {@code .knwf} archive. */
    void export(Path archive);

    @Override
    void close();
}
