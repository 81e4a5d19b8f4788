package org.longmix.cli;

import java.util.List;

/** One command of the program. It reads options and files, calls the estimation bundle, and shows the result. */
interface Command {
    String name();

    /** What the help calls the files that follow the name. */
    List<String> operands();

    /** Whether all of them may be left out. */
    default boolean runsWithoutOperands() {
        return false;
    }

    /** One sentence. */
    String purpose();

    List<Flag> flags();

    void run(Arguments arguments, Outputs outputs);
}
