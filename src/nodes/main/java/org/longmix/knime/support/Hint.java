package org.longmix.knime.support;

import java.util.Optional;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.message.TextMessage.Message;
import org.knime.node.parameters.widget.message.TextMessage.MessageType;

/** A note in a dialog, which may depend on what is connected but not on any setting. */
public abstract class Hint implements StateProvider<Optional<Message>> {
    private final Message message;

    protected Hint(String title, String text) {
        message = new Message(title, text, MessageType.INFO);
    }

    /** Explains a dialog whose lists of columns are empty. */
    public static final class NoTable extends Hint {
        public NoTable() {
            super("No table yet", "Connect a table to choose among its columns.");
        }

        @Override
        protected boolean applies(NodeParametersInput input) {
            return Columns.schema(input).isEmpty();
        }
    }

    protected boolean applies(NodeParametersInput input) {
        return true;
    }

    @Override
    public final void init(StateProviderInitializer dialog) {
        dialog.computeBeforeOpenDialog();
    }

    @Override
    public final Optional<Message> computeState(NodeParametersInput input) {
        return applies(input) ? Optional.of(message) : Optional.empty();
    }
}
