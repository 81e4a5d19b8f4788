package org.longmix.estimation.sensitivity;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How a subject would have gone on after the last measurement (Carpenter, Roger and Kenward 2013). */
public enum Assumption {
    MISSING_AT_RANDOM("missing-at-random", "Missing at random", "mar"),
    JUMP_TO_REFERENCE("jump-to-reference", "Jump to reference", "jr j2r"),
    COPY_REFERENCE("copy-reference", "Copy reference", "cr"),
    COPY_INCREMENTS("copy-increments", "Copy increments", "cir"),
    /** Each subject has the one of the others that goes with the reason for leaving. */
    BY_REASON("by-reason", "By reason for leaving", "");

    /** Those that one subject can have. */
    public static final List<Assumption> STANDARD =
            List.of(MISSING_AT_RANDOM, JUMP_TO_REFERENCE, COPY_REFERENCE, COPY_INCREMENTS);

    private final String id;
    private final String plainName;
    private final String abbreviations;

    Assumption(String id, String plainName, String abbreviations) {
        this.id = id;
        this.plainName = plainName;
        this.abbreviations = abbreviations;
    }

    /** The name in tables and on the command line. */
    public String id() {
        return id;
    }

    public String plainName() {
        return plainName;
    }

    /** The standard one that a text names, in any case, or abbreviates as MAR, JR, J2R, CR or CIR. */
    public static Optional<Assumption> named(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", "-");
        return STANDARD.stream()
                .filter(one -> one.id.equals(name)
                        || List.of(one.abbreviations.split(" ", -1)).contains(name))
                .findFirst();
    }

    /** Among those that are analysed. */
    int place() {
        return this == BY_REASON ? STANDARD.size() : STANDARD.indexOf(this);
    }

    /** For the middle of a sentence. */
    String words() {
        return this == BY_REASON ? "the assumptions by reason" : plainName.toLowerCase(Locale.ROOT);
    }
}
