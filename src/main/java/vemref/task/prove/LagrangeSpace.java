package vemref.task.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.matrix.SquareBlocks;
import vemref.sparse.ordering.SparsityPattern;
import vemref.task.prove.ProofCell.Side;

/** The continuous piecewise polynomials of one degree that vanish on some sides and vertices, in the Bernstein basis. */
final class LagrangeSpace<T> {
    final int degree;
    private final Arithmetic<T> ar;
    private final List<ProofCell> cells;
    private final SparsityPattern pattern;

    /** The matrices that a form combines: three for the entries of a metric, the mass, and the means on the three sides. */
    private final List<Matrix<T>> terms = new ArrayList<>();

    LagrangeSpace(Arithmetic<T> ar, BisectedMesh mesh, int degree, Predicate<Side> zeroOnSide, int... zeroAt) {
        this.degree = degree;
        this.ar = ar;
        cells = mesh.cells();
        Bernstein basis = Bernstein.of(degree);
        Map<Map<Integer, Integer>, Integer> numbers = new HashMap<>();
        IntStream.of(zeroAt).forEach(vertex -> numbers.put(Map.of(vertex, degree), -1));
        cells.forEach(cell -> IntStream.range(0, 3)
                .filter(s -> zeroOnSide.test(cell.sides().get(s)))
                .forEach(s -> IntStream.rangeClosed(0, degree)
                        .forEach(j -> numbers.put(node(cell, basis.exponents().get(basis.onSide(s, j))), -1))));
        int fixed = numbers.size();
        int[] unknowns = cells.stream()
                .flatMapToInt(cell -> basis.exponents().stream()
                        .mapToInt(e -> numbers.computeIfAbsent(node(cell, e), unused -> numbers.size() - fixed)))
                .toArray();
        pattern = mesh.pattern(numbers.size() - fixed, unknowns);

        Bernstein lower = Bernstein.of(degree - 1);
        var gradients =
                VectorFields.differences(lower, ar.identity(basis.size()).scale(ar.of(degree)));
        Matrix<T> lowerMass = lower.mass(ar);
        Matrix<T> ofQ = lowerMass.times(gradients.q());
        Matrix<T> mixed = gradients.p().transposeTimes(ofQ);
        Matrix<T> mass = basis.mass(ar);
        Matrix<T> first = gradients.p().transposeTimes(lowerMass.times(gradients.p()));
        Collections.addAll(
                terms, first, mixed.plus(mixed.transpose()), gradients.q().transposeTimes(ofQ), mass);
        IntStream.range(0, 3).forEach(s -> terms.add(basis.sideMass(mass, s)));
    }

    /** Names a basis function by the exponents of its vertices, which are the same in all cells that share it. */
    private static Map<Integer, Integer> node(ProofCell cell, int[] e) {
        Map<Integer, Integer> node = new HashMap<>();
        IntStream.range(0, 3).filter(s -> e[s] > 0).forEach(s -> node.put(cell.vertices()[s], e[s]));
        return node;
    }

    int size() {
        return pattern.size();
    }

    /** The unknown of each basis function of a cell, or −1 where the coefficient is zero. */
    int[] unknowns(int cell) {
        return pattern.unknownsOf(cell);
    }

    /** A function times 2^scale, rounded to whole coefficients, for each cell. Neighbours get the same on their side. */
    BigInteger[][] rounded(Matrix<T> function, int scale) {
        BigInteger[] whole = new BigInteger[size()];
        Arrays.setAll(whole, i -> ar.toRational(function.get(i, 0)).scalb(scale).truncate());
        return IntStream.range(0, cells.size())
                .mapToObj(c -> IntStream.of(unknowns(c))
                        .mapToObj(i -> i < 0 ? BigInteger.ZERO : whole[i])
                        .toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new);
    }

    /**
     * The matrix of a form. Cells whose weights are proportional share their local matrix.
     *
     * @param weights in a cell, the metric of the gradients; and if there are more, the weight of ∫ u v / 2A, and those of
     *     the means on the sides
     */
    SparseMatrix<T> assemble(Function<ProofCell, List<Rational>> weights) {
        Matrix<T> factors = ar.zeros(cells.size(), 1);
        int[] blockOf = new int[cells.size()];
        Map<List<Rational>, Integer> shapes = new HashMap<>();
        for (int c = 0; c < cells.size(); c++) {
            List<Rational> given = weights.apply(cells.get(c));
            Rational factor =
                    given.stream().filter(w -> w.signum() > 0).findFirst().orElse(Rational.ONE);
            factors.set(c, 0, ar.of(factor));
            blockOf[c] = shapes.computeIfAbsent(
                    given.stream().map(w -> w.dividedBy(factor)).toList(), unused -> shapes.size());
        }
        int[] sizes = new int[shapes.size()];
        Arrays.fill(sizes, terms.get(0).rows());
        SquareBlocks<T> blocks = SquareBlocks.zeros(ar, sizes);
        shapes.forEach((shape, block) -> blocks.set(block, local(shape).symmetricPart()));
        return SparseMatrix.of(pattern, blocks, c -> blockOf[c], factors);
    }

    private Matrix<T> local(List<Rational> weights) {
        return IntStream.range(0, weights.size())
                .filter(i -> i == 0 || weights.get(i).signum() != 0)
                .mapToObj(i -> terms.get(i).scale(ar.of(weights.get(i))))
                .reduce(Matrix::plus)
                .orElseThrow();
    }
}
