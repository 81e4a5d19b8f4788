package org.longmix.cli.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.longmix.estimation.Progress;

/** Standard output, for the summary alone, and standard error, for everything else. */
public final class Terminal {
    private final PrintStream out;
    private final PrintStream err;
    private final ProgressLine progress;

    /** @param interactive whether a person is watching, who would like to see the progress of a long job */
    public Terminal(PrintStream out, PrintStream err, boolean interactive) {
        this.out = out;
        this.err = err;
        progress = new ProgressLine(err, interactive);
    }

    /** The launcher sets {@code longmix.progress} when standard error is a terminal. */
    public static Terminal system() {
        return new Terminal(
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("longmix.progress"));
    }

    public Progress progress() {
        return progress;
    }

    public void show(Summary summary) {
        progress.erase();
        out.println(printable(summary.text()));
        summary.warnings().forEach(warning -> err.println("Warning: " + printable(warning)));
    }

    public void error(String message) {
        progress.erase();
        err.println("Error: " + printable(message));
    }

    public void defect(Throwable defect) {
        error("This is a defect of Longmix, not of your input. Please report it with the command and the lines below.");
        defect.printStackTrace(err);
    }

    /** Labels come from files, and must not be able to send commands to the terminal. */
    private static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isISOControl(chars[i]) && chars[i] != '\n') {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }
}
