package org.longmix.estimation;

/** A problem with the user's data, model or options. The message names the cause and the remedy, and is shown as is. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
