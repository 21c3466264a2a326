package vemref.sparse.ordering;

import java.util.Arrays;
import java.util.function.Supplier;
import vemref.base.Lazy;
import vemref.base.Parallel;
import vemref.base.Ranges;
import vemref.number.tuned.doubles.Simd;

/**
 * Where a symmetric matrix may have entries: the union of cliques, each of which couples all its unknowns. The cliques
 * are the cells of a mesh, and their centres guide the ordering.
 */
public final class SparsityPattern {
    private static final int GRAIN = 1024;
    private static final int LARGE_CLIQUE = 32;

    public final int[] starts;
    public final int[] unknowns;
    final int dimension;
    public final double[] centres;
    private final int size;
    private final Lazy<Adjacency> incidence = new Lazy<>(() -> Adjacency.ofCliques(this));
    private final Lazy<Adjacency> adjacency = new Lazy<>(() -> Adjacency.ofUnknowns(this));
    private final Lazy<EliminationTree> tree = new Lazy<>(() -> new NestedDissection(this).tree());

    private SparsityPattern(int size, int[] starts, int[] unknowns, int dimension, double[] centres) {
        this.size = size;
        this.starts = starts;
        this.unknowns = unknowns;
        this.dimension = dimension;
        this.centres = centres;
    }

    /**
     * Clique c couples {@code unknowns[starts[c]..starts[c+1])}; an entry −1 is left out, and no other
     * occurs twice in one clique. The arrays are kept, not copied.
     *
     * @param centres {@code dimension} coordinates for each clique. They affect the speed only.
     */
    public static SparsityPattern ofCliques(int size, int[] starts, int[] unknowns, int dimension, double[] centres) {
        int cliques = starts.length - 1;
        if (dimension < 1 || centres.length != cliques * dimension || starts[cliques] != unknowns.length) {
            throw new IllegalArgumentException("The arrays do not describe " + cliques + " cliques.");
        }
        for (int unknown : unknowns) {
            if (unknown < -1 || unknown >= size) {
                throw new IllegalArgumentException("Unknown " + unknown + " is not among " + size + ".");
            }
        }
        // Nested dissection takes about so many multiplications. The vector loops warm up while the ordering is found.
        Simd.expect(5 * Math.pow(size, 3 - 3.0 / dimension));
        return new SparsityPattern(size, starts, unknowns, dimension, centres);
    }

    /** The number of unknowns. */
    public int size() {
        return size;
    }

    public int cliques() {
        return starts.length - 1;
    }

    public int[] unknownsOf(int clique) {
        return Arrays.copyOfRange(unknowns, starts[clique], starts[clique + 1]);
    }

    public int length(int clique) {
        return starts[clique + 1] - starts[clique];
    }

    /** For each unknown, the cliques that hold it. */
    Adjacency incidence() {
        return incidence.get();
    }

    public Adjacency adjacency() {
        return adjacency.get();
    }

    public EliminationTree tree() {
        return tree.get();
    }

    /** Finds now what a factorization and the products will need. */
    public void prepare() {
        tree();
        if (!hasLargeCliques()) {
            adjacency();
        }
    }

    /** Whether dense products clique by clique beat assembled rows. */
    public boolean hasLargeCliques() {
        return unknowns.length >= (long) LARGE_CLIQUE * cliques();
    }

    /** Sees the i-th row of a clique. */
    @FunctionalInterface
    public interface RowVisitor {
        void visit(int clique, int i);
    }

    /**
     * Visits each row of each clique that belongs to an unknown. Each thread gets a visitor and a range of the unknowns, and
     * goes through the cliques in order. So sums by unknown do not depend on the threads, and read the cliques in one stream.
     */
    public void forEachRow(Supplier<RowVisitor> visitors) {
        Ranges.run(size, Math.max(GRAIN, size / Parallel.threads()), (start, end) -> {
            RowVisitor visitor = visitors.get();
            for (int clique = 0, at = 0; at < unknowns.length; at++) {
                while (starts[clique + 1] <= at) {
                    clique++;
                }
                if (unknowns[at] >= start && unknowns[at] < end) {
                    visitor.visit(clique, at - starts[clique]);
                }
            }
        });
    }
}
