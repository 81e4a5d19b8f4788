package org.longmix.knime.harness;

import java.nio.file.Path;
import java.util.List;

/**
 * A running KNIME, seen from outside. The tests know only the types of this package, so they
 * compile without KNIME; {@code test/driver} implements them inside Equinox.
 */
public interface Knime {

    /** What the node repository shows of a node. The description is KNIME's XML. */
    record Listing(String factory, String name, String category, boolean hasIcon, String description) {}

    String version();

    List<Listing> repository(String factoryPrefix);

    /** An empty workflow that will be saved in the folder. */
    Workflow create(Path folder);

    /** Opens a saved workflow, and fails if KNIME reports any warning or error while loading it. */
    Workflow open(Path folder);
}
