package org.longmix.knime.harness;

import java.nio.file.Path;
import java.util.List;

/** A node of a workflow. Ports count from 0, without the flow variable port. */
public interface Node {

    String label();

    String factory();

    void moveTo(int x, int y);

    boolean isConfigured();

    /** Also true while it waits for its turn. */
    boolean isRunning();

    boolean isExecuted();

    /** The warning or error shown on the node, or an empty text. */
    String message();

    void reset();

    /** Starts executing, and returns at once. */
    void start();

    /** What the running node says that it is doing, or an empty text. */
    String progressMessage();

    /** Presses Cancel and returns when the node has stopped. */
    void cancel();

    /** The columns that the configured node announces, or null if it cannot tell yet. */
    List<String> announcedColumns(int port);

    Rows output(int port);

    long rowCount(int port);

    /** The text that KNIME shows for a model port. */
    String summary(int port);

    /** Writes a model port to a file as KNIME's Model Writer does. */
    void writeModel(int port, Path file);

    /** The JSON that KNIME serves to its dialog renderer. */
    String dialogData();

    /** A JSON-RPC call from the open dialog, which is how it asks for choices and messages. */
    String dialogCall(String request);

    /** Presses OK in the dialog, and returns KNIME's answer. */
    String applyDialog(String json);

    boolean hasView();

    /** The page that KNIME serves for the view. */
    String viewPage();

    /** The JSON that KNIME hands to that page. */
    String viewData();
}
