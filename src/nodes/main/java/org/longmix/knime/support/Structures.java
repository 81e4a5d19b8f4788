package org.longmix.knime.support;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.table.Text;

/** Offers the error structures by their plain names, and stores the names that formulas use. */
public final class Structures implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
        return Arrays.stream(Structure.values())
                .map(structure -> new StringChoice(structure.id(), structure.plainName()))
                .toList();
    }

    public static Structure of(String id) {
        return Structure.byId(id)
                .orElseThrow(() -> new InputException("There is no error structure " + Text.quote(id)
                        + ". Choose one of "
                        + Arrays.stream(Structure.values()).map(Structure::id).collect(Collectors.joining(", "))
                        + "."));
    }

    /** For a node's description. */
    public static String asHtmlList() {
        return Arrays.stream(Structure.values())
                .map(structure -> "<li><b>" + structure.plainName() + "</b> (<tt>" + structure.id() + "</tt>). "
                        + structure.whenItSuits() + "</li>")
                .collect(Collectors.joining("", "<ul>", "</ul>"));
    }
}
