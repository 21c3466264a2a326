package vemref.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/**
 * A pencil on overlapping cliques along a chain, with small integers for entries, so that it is the same in every
 * arithmetic. A is definite, and each clique adds {@code massRank} to the rank of B at most.
 */
record RandomPencil(int cliques, int cliqueSize, int massRank, long seed) {
    int size() {
        return cliques * (cliqueSize - 1) + 1;
    }

    <T> Pencil<T> pencil(Arithmetic<T> ar) {
        return pencil(ar, unknown -> 0);
    }

    /** With unknown i scaled by 2^exponent(i), which keeps the spectrum. */
    <T> Pencil<T> pencil(Arithmetic<T> ar, IntUnaryOperator exponent) {
        var random = new Random(seed);
        int[] starts =
                IntStream.rangeClosed(0, cliques).map(c -> c * cliqueSize).toArray();
        int[] unknowns = IntStream.range(0, cliques * cliqueSize)
                .map(at -> at - at / cliqueSize)
                .toArray();
        var stiffness = new ArrayList<Matrix<T>>();
        var mass = new ArrayList<Matrix<T>>();
        for (int clique = 0; clique < cliques; clique++) {
            int first = starts[clique];
            Matrix<T> scales =
                    ar.matrix(cliqueSize, 1, (i, j) -> ar.scalb(ar.one(), exponent.applyAsInt(unknowns[first + i])));
            Matrix<T> G = ar.matrix(cliqueSize, cliqueSize, (i, j) -> ar.of(random.nextInt(5) - 2));
            Matrix<T> V = ar.matrix(massRank, cliqueSize, (i, j) -> ar.of(random.nextInt(19) - 9));
            stiffness.add(G.transposeTimes(G)
                    .plus(ar.identity(cliqueSize))
                    .scaleRows(scales)
                    .scaleColumns(scales));
            mass.add(V.transposeTimes(V).scaleRows(scales).scaleColumns(scales));
        }
        // Centres that tell nothing, as the ordering must not depend on them for its correctness.
        var pattern = SparsityPattern.ofCliques(
                size(), starts, unknowns, 2, random.doubles(2L * cliques).toArray());
        return new Pencil<>(
                SparseMatrix.assemble(ar, pattern, stiffness::get, clique -> ar.one()),
                SparseMatrix.assemble(ar, pattern, mass::get, clique -> ar.one()),
                ar.zeros(size(), 0));
    }

    /** The pencil with depth times the identity taken from each local A, and a multiple of B added. */
    <T> Pencil<T> indefinite(Arithmetic<T> ar, double depth, double shift) {
        Pencil<T> pencil = pencil(ar);
        IntFunction<Matrix<T>> local = clique -> pencil.stiffness()
                .local(clique)
                .copy()
                .minus(ar.identity(cliqueSize).scale(ar.exactly(depth)))
                .plus(pencil.mass().local(clique).copy().scale(ar.exactly(shift)));
        return new Pencil<>(
                SparseMatrix.assemble(ar, pencil.mass().pattern(), local, clique -> ar.one()),
                pencil.mass(),
                pencil.kernel(),
                false);
    }

    /** The finite eigenvalues by a dense solver, as the inverses of those of B x = μ A x above a floor. */
    static <T> List<T> denseSpectrum(Pencil<T> pencil, T floor) {
        Arithmetic<T> ar = pencil.arithmetic();
        return Decompositions.generalizedEigen(Dense.of(pencil.mass()), Dense.of(pencil.stiffness())).values().stream()
                .filter(inverse -> ar.compare(inverse, floor) > 0)
                .map(inverse -> ar.divide(ar.one(), inverse))
                .sorted(ar::compare)
                .toList();
    }
}
