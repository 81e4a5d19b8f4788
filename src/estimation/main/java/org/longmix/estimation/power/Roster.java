package org.longmix.estimation.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/** A pilot's subjects, sorted by group and then by all else that they hold, so that labels and the order of rows play no part. */
final class Roster {
    /**
     * A study's table, in which every subject has a label of its own.
     *
     * @param subjects of its rows, from 0
     */
    record Repeated(Table table, boolean[] measured, int[] subjects, double[] clock) {}

    /** A column with more values is a covariate. */
    private static final int MOST_GROUPS = 12;

    /** Labels of one length sort as their numbers do. */
    private static final int FIRST_LABEL = 1_000_000;

    private final ModelTerms terms;
    private final Table table;
    private final boolean[] measured;
    private final double[] clock;
    private final List<String> tested;
    private final List<String> labels;
    private final List<int[]> subjects;
    private final int step;

    /** @param tested the columns whose groups are kept in proportion first */
    Roster(ModelTerms terms, Table table, boolean[] measured, List<String> tested) {
        this(terms, table, measured, tested, null);
    }

    private Roster(ModelTerms terms, Table table, boolean[] measured, List<String> tested, double @Nullable [] clock) {
        this.terms = terms;
        this.table = table;
        this.measured = measured;
        this.tested = tested;
        this.clock = clock == null ? ownClock() : clock;
        labels = labels(terms.specification());
        Collection<int[]> all = units(terms.unitLabels(terms.subjectStratum(), table));
        List<Column> read = Stream.concat(Stream.ofNullable(terms.time()), terms.specification().columns().stream())
                .distinct()
                .filter(name -> !labels.contains(name))
                .flatMap(name -> table.find(name).stream())
                .sorted(Comparator.comparing(
                        column -> terms.specification().response().columns().contains(column.name())))
                .toList();
        List<Column> groups = read.stream()
                .filter(column -> isConstant(column, all) && counts(column, all).size() <= MOST_GROUPS)
                .sorted(Comparator.comparing(column -> !tested.contains(column.name())))
                .toList();
        Comparator<Integer> byValues = order(read);
        Comparator<Integer> byGroups = order(groups);
        subjects = all.stream()
                .map(rows -> Arrays.stream(rows).boxed().sorted(byValues).toArray(Integer[]::new))
                .sorted(Comparator.<Integer[], Integer>comparing(this::firstMeasured, byGroups)
                        .thenComparing((one, other) -> Arrays.compare(one, other, byValues)))
                .map(rows -> Stream.of(rows).mapToInt(Integer::intValue).toArray())
                .toList();
        step = groups.stream()
                .findFirst()
                .map(column -> counts(column, all))
                .filter(counts -> counts.stream().distinct().count() == 1)
                .map(Collection::size)
                .orElse(1);
    }

    /** What dropout goes by: each row's time or, where subjects have times of their own, the number of its visit. */
    private double[] ownClock() {
        double[] times = terms.timeOrder(table);
        double[] numbers = new double[table.rowCount()];
        if (times == null) {
            return numbers;
        }
        double[] distinct = distinct(times);
        if (distinct.length <= 2 * longestSeries() || Double.isNaN(distinct[distinct.length - 1])) {
            return times;
        }
        for (int[] rows : units(terms.seriesLabels(table))) {
            double[] own = used(rows)
                    .mapToDouble(row -> times[row])
                    .distinct()
                    .sorted()
                    .toArray();
            used(rows).forEach(row -> numbers[row] = Arrays.binarySearch(own, times[row]));
        }
        return numbers;
    }

    private double[] distinct(double[] byRow) {
        return IntStream.range(0, byRow.length)
                .filter(row -> measured[row])
                .mapToDouble(row -> byRow[row])
                .distinct()
                .sorted()
                .toArray();
    }

    /** On the clock that dropout goes by, ascending; the last is NaN if a measurement has no time. */
    double[] visits() {
        return distinct(clock);
    }

    /** The columns that only name units. */
    private static List<String> labels(Specification spec) {
        List<String> read = Stream.of(
                        spec.variables().stream().flatMap(variable -> variable.columns().stream()),
                        spec.random().stream().flatMap(term -> Stream.ofNullable(term.by())),
                        spec.residual().map(ResidualTerm::by).stream())
                .flatMap(names -> names)
                .toList();
        return Stream.of(
                        spec.random().stream().map(RandomTerm::unit),
                        spec.residual().map(ResidualTerm::unit).stream(),
                        spec.subject().map(List::of).stream())
                .flatMap(units -> units.flatMap(List::stream))
                .filter(name -> !read.contains(name))
                .toList();
    }

    /** The rows of each unit that has a measurement. */
    private Collection<int[]> units(TextColumn units) {
        return IntStream.range(0, table.rowCount())
                .filter(row -> !units.isMissing(row))
                .boxed()
                .collect(Collectors.groupingBy(units::code))
                .values()
                .stream()
                .map(rows -> rows.stream().mapToInt(Integer::intValue).toArray())
                .filter(rows -> used(rows).findAny().isPresent())
                .toList();
    }

    private IntStream used(int[] rows) {
        return Arrays.stream(rows).filter(row -> measured[row]);
    }

    private Integer firstMeasured(Integer[] rows) {
        return Stream.of(rows).filter(row -> measured[row]).findFirst().orElseThrow();
    }

    private boolean isConstant(Column column, Collection<int[]> units) {
        return units.stream()
                .allMatch(rows -> used(rows).mapToObj(column::text).distinct().count() == 1);
    }

    private Collection<Long> counts(Column column, Collection<int[]> units) {
        Map<String, Long> counts = units.stream()
                .collect(Collectors.groupingBy(
                        rows -> column.text(used(rows).findFirst().orElseThrow()), Collectors.counting()));
        return counts.values();
    }

    private static Comparator<Integer> order(List<Column> columns) {
        return columns.stream()
                .map(column -> column instanceof NumberColumn numbers
                        ? Comparator.<Integer>comparingDouble(numbers::get)
                        : Comparator.<Integer, String>comparing(column::text))
                .reduce(Comparator.comparingInt(row -> 0), Comparator::thenComparing);
    }

    int size() {
        return subjects.size();
    }

    /** The number of groups if they are of one size, and otherwise 1. */
    int step() {
        return step;
    }

    /** Whether a subject can be given a new label without changing its predictors. */
    boolean canRelabel() {
        return terms.subject().stream().anyMatch(labels::contains);
    }

    int longestSeries() {
        return units(terms.seriesLabels(table)).stream()
                .mapToInt(rows -> (int) used(rows).count())
                .max()
                .orElseThrow();
    }

    /** Everyone as often as the size allows, and then subjects at even steps through the sorted list. */
    Repeated repeated(int size) {
        Limits.requireMemory(
                8.0
                        * size
                        * table.rowCount()
                        / size()
                        * (table.columns().size() + terms.fixed().size()),
                "A study of " + size + " subjects",
                "Simulate fewer subjects.");
        int whole = size - size % size();
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder owners = IntStream.builder();
        for (int i = 0; i < size; i++) {
            for (int row : subjects.get(i < whole ? i % size() : (int) ((i - whole + 0.5) * size() / (size - whole)))) {
                rows.add(row);
                owners.add(i);
            }
        }
        int[] sources = rows.build().toArray();
        int[] ofRow = owners.build().toArray();
        Table study = table.select(sources);
        for (String name : terms.subject()) {
            if (labels.contains(name)) {
                NumberColumn numbers = NumberColumn.of(
                        name,
                        ColumnType.INTEGER,
                        Arrays.stream(ofRow).mapToDouble(i -> FIRST_LABEL + i).toArray());
                study = study.with(table.column(name) instanceof NumberColumn ? numbers : numbers.asLabels());
            }
        }
        boolean[] kept = new boolean[sources.length];
        IntStream.range(0, sources.length).forEach(row -> kept[row] = measured[sources[row]]);
        return new Repeated(study, kept, ofRow, Vectors.gather(clock, sources));
    }

    /** A column other than the time and the response that changes within a series. */
    Optional<String> changingColumn() {
        Collection<int[]> series = units(terms.seriesLabels(table));
        Specification spec = terms.specification();
        return spec.columns().stream()
                .filter(name -> !name.equals(terms.time())
                        && !(spec.responseOnlyColumns().contains(name)
                                && spec.response().columns().contains(name)))
                .filter(name -> !isConstant(table.column(name), series))
                .findFirst();
    }

    /** Each series is measured evenly from its own first time to its own last, so one that ended early still does. */
    Roster withVisits(String time, int count) {
        NumberColumn times = table.numbers(time);
        Collection<int[]> series = units(terms.seriesLabels(table));
        int longest = longestSeries();
        List<Integer> sources = new ArrayList<>();
        DoubleStream.Builder planned = DoubleStream.builder();
        DoubleStream.Builder ticks = DoubleStream.builder();
        for (int[] rows : series) {
            int first = used(rows)
                    .boxed()
                    .min(Comparator.comparingDouble(times::get))
                    .orElseThrow();
            int last = used(rows)
                    .boxed()
                    .max(Comparator.comparingDouble(times::get))
                    .orElseThrow();
            double span = times.get(last) - times.get(first);
            // A series with half of the pilot's visits gets half of the new ones.
            double share = (used(rows).count() - 1.0) / Math.max(1, longest - 1);
            int gaps = span > 0 ? (int) Math.max(1, Math.round(share * (count - 1))) : 0;
            for (int visit = 0; visit <= gaps; visit++) {
                sources.add(first);
                planned.add(times.get(first) + span * visit / Math.max(1, gaps));
                ticks.add(clock[first] + (clock[last] - clock[first]) * visit / Math.max(1, gaps));
            }
        }
        boolean[] all = new boolean[sources.size()];
        Arrays.fill(all, true);
        Table changed = table.select(
                        sources.stream().mapToInt(Integer::intValue).toArray())
                .with(NumberColumn.of(
                        time,
                        times.type().isDate() ? times.type() : ColumnType.NUMBER,
                        planned.build().toArray()));
        return new Roster(terms, changed, all, tested, ticks.build().toArray());
    }
}
