package org.longmix.cli.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Text;

/**
 * A row that may name the columns.
 *
 * @param line its line, or its row in a sheet, counted from 1
 * @param matches how many of the wanted columns it names
 */
record Header(List<String> names, long line, int matches) {
    /** How many rows from the top are searched for the header. */
    static final int DEPTH = 200;

    static final Header NONE = new Header(List.of(), 0, 0);

    static Header of(List<String> cells, long line, Wanted wanted) {
        List<String> names = cells.stream().map(Cells::strip).toList();
        Set<String> keys = names.stream().map(Header::key).collect(Collectors.toSet());
        long matches =
                wanted.all().stream().filter(name -> keys.contains(key(name))).count();
        return new Header(names, line, (int) matches);
    }

    /** The earlier candidate stands unless the later names more wanted columns, or is over twice as wide. */
    boolean beats(Header earlier) {
        return matches == earlier.matches ? filled() > 2 * earlier.filled() : matches > earlier.matches;
    }

    Header orBetter(Header later) {
        return later.beats(this) ? later : this;
    }

    boolean isNone() {
        return line == 0;
    }

    private long filled() {
        return names.stream().filter(name -> !name.isEmpty()).count();
    }

    /** The place of the column with that name or, failing that, that name in another case or spacing; or -1. */
    int indexOf(String name) {
        int[] places = IntStream.range(0, names.size())
                .filter(i -> names.contains(name)
                        ? names.get(i).equals(name)
                        : key(names.get(i)).equals(key(name)))
                .toArray();
        if (places.length > 1) {
            throw new InputException("Columns " + (places[0] + 1) + " and " + (places[1] + 1) + " could both be "
                    + Text.quote(name) + ". Rename one of them in the header.");
        }
        return places.length == 0 ? -1 : places[0];
    }

    private static String key(String name) {
        return Text.fold(canonical(name));
    }

    /** One spelling for texts that look the same, without the mark that keeps a spreadsheet from running them. */
    static String canonical(String text) {
        if (text.length() > 2 && text.charAt(0) == '\'' && "=+-@".indexOf(text.charAt(1)) >= 0) {
            return canonical(text.substring(1));
        }
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }
}
