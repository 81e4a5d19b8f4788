package org.longmix.estimation.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Text, held as a code per row into a list of distinct labels. Code -1 is a missing cell. */
public final class TextColumn implements Column {
    private final String name;
    private final int[] codes;
    private final List<String> labels;

    private TextColumn(String name, int[] codes, List<String> labels) {
        this.name = name;
        this.codes = codes;
        this.labels = labels;
    }

    public static TextColumn of(String name, @Nullable String... values) {
        Builder builder = new Builder(name);
        for (String value : values) {
            builder.add(value);
        }
        return builder.build();
    }

    /** Takes over the codes, which the caller must not change afterwards. The labels must be distinct. */
    public static TextColumn coded(String name, int[] codes, List<String> labels) {
        return new TextColumn(name, codes, List.copyOf(labels));
    }

    public int code(int row) {
        return codes[row];
    }

    /** What the codes stand for. A selection of rows keeps labels that it no longer uses. */
    public List<String> labels() {
        return labels;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ColumnType type() {
        return ColumnType.TEXT;
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public boolean isMissing(int row) {
        return codes[row] < 0;
    }

    @Override
    public String text(int row) {
        return codes[row] < 0 ? "" : labels.get(codes[row]);
    }

    @Override
    public TextColumn select(int[] rows) {
        int[] chosen = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = rows[i] < 0 ? -1 : codes[rows[i]];
        }
        return new TextColumn(name, chosen, labels);
    }

    @Override
    public TextColumn renamed(String newName) {
        return new TextColumn(newName, codes, labels);
    }

    @Override
    public TextColumn asLabels() {
        return this;
    }

    /** Collects cells one by one, keeping each distinct text once. */
    public static final class Builder {
        private final String name;
        private final Map<String, Integer> known = new HashMap<>();
        private final List<String> labels = new ArrayList<>();
        private int[] codes = new int[16];
        private int size;

        public Builder(String name) {
            this.name = name;
        }

        /** Null is a missing cell. */
        public void add(@Nullable String value) {
            if (size == codes.length) {
                codes = Arrays.copyOf(codes, 2 * size);
            }
            codes[size++] = value == null ? -1 : codeOf(value);
        }

        private int codeOf(String value) {
            Integer code = known.get(value);
            if (code == null) {
                code = labels.size();
                known.put(value, code);
                labels.add(value);
            }
            return code;
        }

        public TextColumn build() {
            return coded(name, Arrays.copyOf(codes, size), labels);
        }
    }
}
