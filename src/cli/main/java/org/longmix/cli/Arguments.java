package org.longmix.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Text;

/** The words after a command's name, checked against its flags and operands. */
final class Arguments {
    private final Command command;
    private final CommandLine line;

    private Arguments(Command command, CommandLine line) {
        this.command = command;
        this.line = line;
    }

    static Arguments parse(Command command, List<String> words) {
        Options options = new Options();
        command.flags()
                .forEach(flag ->
                        options.addOption(null, flag.name(), !flag.value().isEmpty(), flag.help()));
        try {
            // Abbreviations would stop working as soon as a later release adds a flag that begins alike.
            DefaultParser parser = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get();
            Arguments arguments = new Arguments(command, parser.parse(options, words.toArray(String[]::new)));
            arguments.checkCounts();
            return arguments;
        } catch (UnrecognizedOptionException e) {
            throw misuse(command, command.name() + " has no option " + Text.quote(e.getOption()) + ".");
        } catch (MissingArgumentException e) {
            throw misuse(command, "--" + e.getOption().getLongOpt() + " needs a value.");
        } catch (ParseException e) {
            throw misuse(command, e.getMessage() + ".");
        }
    }

    private void checkCounts() {
        List<String> given = line.getArgList();
        List<String> expected = command.operands();
        if (given.size() < expected.size() && !(given.isEmpty() && command.runsWithoutOperands())) {
            throw misuse(command, command.name() + " needs " + String.join(" and ", expected) + ".");
        }
        if (given.size() > expected.size()) {
            throw misuse(
                    command,
                    command.name() + " has no use for " + Text.quote(given.get(expected.size()))
                            + ". Put a formula, or a name with spaces, in single quotes.");
        }
        for (Flag flag : command.flags()) {
            if (!flag.repeatable() && all(flag).size() > 1) {
                throw misuse(command, "--" + flag.name() + " is given more than once. Keep one.");
            }
        }
    }

    private static InputException misuse(Command command, String problem) {
        return new InputException(problem + " See: longmix " + command.name() + " --help");
    }

    String operand(int index) {
        return line.getArgList().get(index);
    }

    List<String> operands() {
        return line.getArgList();
    }

    boolean has(Flag flag) {
        return line.hasOption(flag.name());
    }

    /** Refuses a flag that would be ignored without another. */
    void requireTogether(Flag flag, Flag needed) {
        if (has(flag) && !has(needed)) {
            throw misuse(command, "--" + flag.name() + " needs " + needed.usage() + " too.");
        }
    }

    void refuseTogether(Flag one, Flag other) {
        if (has(one) && has(other)) {
            throw misuse(command, "--" + one.name() + " and --" + other.name() + " exclude each other. Keep one.");
        }
    }

    /** @param problem what the message says after the flag's name */
    void refuse(List<Flag> flags, String problem) {
        for (Flag flag : flags) {
            if (has(flag)) {
                throw misuse(command, "--" + flag.name() + " " + problem);
            }
        }
    }

    List<String> all(Flag flag) {
        String[] values = line.getOptionValues(flag.name());
        return values == null ? List.of() : List.of(values);
    }

    Optional<String> text(Flag flag) {
        return all(flag).stream().findFirst();
    }

    String required(Flag flag) {
        return text(flag).orElseThrow(() -> misuse(command, command.name() + " needs " + flag.usage() + "."));
    }

    Optional<Double> number(Flag flag) {
        return text(flag).map(text -> number(flag, text));
    }

    Optional<Integer> count(Flag flag) {
        return text(flag).map(text -> count(flag, text));
    }

    List<Double> numbers(Flag flag) {
        return items(flag).stream().map(text -> number(flag, text)).toList();
    }

    List<Integer> counts(Flag flag) {
        return items(flag).stream().map(text -> count(flag, text)).toList();
    }

    long seed() {
        String text = text(Flag.SEED).orElse("1");
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw invalid(Flag.SEED, text, "a whole number");
        }
    }

    double confidence() {
        return confidence(Confidence.DEFAULT);
    }

    double confidence(double byDefault) {
        double level = number(Flag.CONFIDENCE).orElse(byDefault);
        if (!(level > 0 && level < 1)) {
            throw invalid(Flag.CONFIDENCE, required(Flag.CONFIDENCE), "a level between 0 and 1, such as 0.95");
        }
        return level;
    }

    /** Applies {@code 3} or {@code 1-3}, if the flag is given. */
    <T> Optional<T> range(Flag flag, BiFunction<Integer, Integer, T> use) {
        return text(flag).map(text -> {
            int dash = text.indexOf('-', 1);
            return dash < 0
                    ? use.apply(count(flag, text), count(flag, text))
                    : use.apply(count(flag, text.substring(0, dash)), count(flag, text.substring(dash + 1)));
        });
    }

    <E extends Enum<E>> Optional<E> choice(Flag flag, E[] choices) {
        return choice(
                flag, choices, choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    <E> Optional<E> choice(Flag flag, E[] choices, Function<E, String> id) {
        return text(flag).map(text -> choice(flag, text, choices, id));
    }

    /** The items of every use of the flag, each a list with commas. */
    List<String> items(Flag flag) {
        return all(flag).stream().flatMap(text -> items(text).stream()).toList();
    }

    <E> List<E> choices(Flag flag, E[] choices, Function<E, String> id) {
        return items(flag).stream().map(text -> choice(flag, text, choices, id)).toList();
    }

    /** The values of the form {@code COLUMN=TEXT}. */
    List<Map.Entry<String, String>> assignments(Flag flag) {
        return all(flag).stream()
                .map(text -> {
                    boolean quoted = text.startsWith("`") && text.indexOf("`=", 1) > 0;
                    int sign = quoted ? text.indexOf("`=", 1) + 1 : text.indexOf('=');
                    if (sign < 1) {
                        throw invalid(flag, text, flag.value());
                    }
                    String column = quoted
                            ? text.substring(1, sign - 1)
                            : text.substring(0, sign).strip();
                    return Map.entry(column, text.substring(sign + 1).strip());
                })
                .toList();
    }

    /** Splits at commas, except at one that follows a backslash. */
    static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        for (String item : text.split("(?<!\\\\),", -1)) {
            items.add(item.replace("\\,", ",").strip());
        }
        return items;
    }

    static double number(Flag flag, String text) {
        double value = NumbersInText.parse(text);
        if (!Double.isFinite(value)) {
            throw invalid(flag, text, "a number");
        }
        return value;
    }

    private static int count(Flag flag, String text) {
        double value = NumbersInText.parse(text);
        if (!(value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
            throw invalid(flag, text, "a whole number that is not negative");
        }
        return (int) value;
    }

    private static <E> E choice(Flag flag, String text, E[] choices, Function<E, String> id) {
        return Arrays.stream(choices)
                .filter(choice -> id.apply(choice).equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> invalid(
                        flag, text, "one of " + Arrays.stream(choices).map(id).collect(Collectors.joining(", "))));
    }

    static InputException invalid(Flag flag, String text, String expected) {
        return new InputException("--" + flag.name() + " is " + Text.quote(text) + ". Give " + expected + ".");
    }
}
