package org.knime.core.webui.node.dialog.defaultdialog.util.updates;

@SuppressWarnings("serial")
public final class StateComputationFailureException extends Exception {}
