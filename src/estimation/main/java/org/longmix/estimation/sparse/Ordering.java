package org.longmix.estimation.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers the columns so that their elimination, from the last to the first, fills little. The grouping with the most
 * units goes first, and those that it nests in: their units are not linked among themselves. The others' units follow by
 * minimum degree, until those that remain are so closely linked that they are better taken as one dense core.
 */
final class Ordering {
    /** A sparse column costs as much as a dense one of about this many times its length. */
    private static final int DENSE_ADVANTAGE = 4;

    private final List<Grouping> groupings;
    private final int[] mostUnitsFirst;
    private final int leading;
    private final int[][] firstColumns;
    private final int columns;
    private int unnumbered;
    private int core;

    Ordering(List<Grouping> groupings) throws TooMuchFill {
        this.groupings = groupings;
        mostUnitsFirst = IntStream.range(0, groupings.size())
                .boxed()
                .sorted(Comparator.comparingInt(g -> -groupings.get(g).units()))
                .mapToInt(Integer::intValue)
                .toArray();
        int chain = 1;
        while (chain < groupings.size() && ranked(chain - 1).nestsIn(ranked(chain))) {
            chain++;
        }
        leading = chain;
        firstColumns = groupings.stream().map(g -> new int[g.units()]).toArray(int[][]::new);
        columns = groupings.stream().mapToInt(g -> g.units() * g.size()).sum();
        unnumbered = columns;
        for (int rank = 0; rank < leading; rank++) {
            for (int unit = 0; unit < ranked(rank).units(); unit++) {
                number(rank, unit);
            }
        }
        orderTheRest();
    }

    int columns() {
        return columns;
    }

    /** So many columns, from the first on, are dense. */
    int core() {
        return core;
    }

    /** For each grouping and unit. */
    int[][] firstColumns() {
        return firstColumns;
    }

    TooMuchFill refusal() {
        return new TooMuchFill(mostUnitsFirst[0], mostUnitsFirst[Math.min(leading, groupings.size() - 1)]);
    }

    private Grouping ranked(int rank) {
        return groupings.get(mostUnitsFirst[rank]);
    }

    private void number(int rank, int unit) {
        unnumbered -= ranked(rank).size();
        firstColumns[mostUnitsFirst[rank]][unit] = unnumbered;
    }

    private void orderTheRest() throws TooMuchFill {
        int[] firstNodes = new int[groupings.size() + 1];
        for (int rank = leading; rank < groupings.size(); rank++) {
            firstNodes[rank + 1] = firstNodes[rank] + ranked(rank).units();
        }
        int nodes = firstNodes[groupings.size()];
        if (nodes == 0) {
            return;
        }
        if (nodes > Pattern.LINKED_UNITS) {
            throw refusal();
        }
        int[] ranks = new int[nodes];
        for (int rank = leading; rank < groupings.size(); rank++) {
            Arrays.fill(ranks, firstNodes[rank], firstNodes[rank + 1], rank);
        }
        long[][] links = links(firstNodes, nodes);
        int[] degrees = Arrays.stream(links).mapToInt(Ordering::count).toArray();
        double work = 0;
        for (int left = nodes; left > 0; left--) {
            int node = least(degrees);
            if (degrees[node] * DENSE_ADVANTAGE > left) {
                break;
            }
            work += 0.5 * degrees[node] * degrees[node];
            if (work > Pattern.SPARSE_PRODUCTS) {
                throw refusal();
            }
            eliminate(node, links, degrees);
            number(ranks[node], node - firstNodes[ranks[node]]);
        }
        core = unnumbered;
        if (core > Pattern.CORE) {
            throw refusal();
        }
        for (int node = 0; node < nodes; node++) {
            if (degrees[node] < Integer.MAX_VALUE) {
                number(ranks[node], node - firstNodes[ranks[node]]);
            }
        }
    }

    /** As sets of bits. Eliminating a leading unit links all the units that share a row with it. */
    private long[][] links(int[] firstNodes, int nodes) {
        long[][] links = new long[nodes][(nodes + 63) / 64];
        long[] clique = new long[(nodes + 63) / 64];
        int[] found = new int[nodes];
        Grouping.Members members = ranked(leading - 1).members();
        for (int unit = 0; unit + 1 < members.starts().length; unit++) {
            int count = 0;
            for (int rank = leading; rank < groupings.size(); rank++) {
                int[] units = ranked(rank).unitOfRow();
                for (int i = members.starts()[unit]; i < members.starts()[unit + 1]; i++) {
                    int node = firstNodes[rank] + units[members.rows()[i]];
                    if ((clique[node / 64] & (1L << node)) == 0) {
                        clique[node / 64] |= 1L << node;
                        found[count++] = node;
                    }
                }
            }
            for (int i = 0; i < count; i++) {
                join(links[found[i]], clique);
            }
            for (int i = 0; i < count; i++) {
                clique[found[i] / 64] = 0;
            }
        }
        return links;
    }

    private static void eliminate(int node, long[][] links, int[] degrees) {
        long[] own = links[node];
        own[node / 64] &= ~(1L << node);
        degrees[node] = Integer.MAX_VALUE;
        for (int word = 0; word < own.length; word++) {
            for (long bits = own[word]; bits != 0; bits &= bits - 1) {
                int other = 64 * word + Long.numberOfTrailingZeros(bits);
                join(links[other], own);
                links[other][node / 64] &= ~(1L << node);
                degrees[other] = count(links[other]);
            }
        }
    }

    private static void join(long[] target, long[] bits) {
        for (int word = 0; word < target.length; word++) {
            target[word] |= bits[word];
        }
    }

    private static int count(long[] bits) {
        int count = 0;
        for (long word : bits) {
            count += Long.bitCount(word);
        }
        return count;
    }

    private static int least(int[] degrees) {
        int least = 0;
        for (int node = 1; node < degrees.length; node++) {
            if (degrees[node] < degrees[least]) {
                least = node;
            }
        }
        return least;
    }
}
