package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.mesh.Mesh;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.polynomial.Rules;
import vemref.problem.Problem;
import vemref.problem.assembly.Numbering;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.OrderReader;

/** Finds which row of another code's assembled matrices belongs to each of our unknowns. */
final class Renumbering {
    /** Reading a numbering from the entries takes the cube of the number of unknowns. */
    static final int MOST_UNKNOWNS = 1000;
    /** An entry that is smaller than this, beside the diagonal, may be the round-off of a zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private Renumbering() {}

    /** Compares the patterns, and the entries of both matrices with their diagonals scaled to 1. */
    static DofOrder fromEntries(AssembledPencil theirs, AssembledPencil ours, Numbering numbering) {
        // Walks can be counted only if the same entries vanish in both.
        double couplings = tables(ours, false).get(2).sum();
        boolean byWalks = tables(theirs, false).get(2).sum() == couplings;
        List<Matrix<Double>> first = tables(theirs, byWalks);
        List<Matrix<Double>> second = tables(ours, byWalks);
        Matrix<Double> weights = doubles().ones(ours.size(), 1);
        var pairs = new ArrayList<OrderReader.Tables>();
        IntStream.range(0, first.size())
                .forEach(t -> pairs.add(OrderReader.Tables.of(first.get(t), second.get(t), weights)));
        Stream<Dof> dofs = numbering.describe().stream().map(Numbering.Unknown::dof);
        return OrderReader.of(pairs, dofs.toList());
    }

    private static List<Matrix<Double>> tables(AssembledPencil pencil, boolean byWalks) {
        int size = pencil.size();
        var tables = new ArrayList<Matrix<Double>>();
        for (MatrixKind kind : MatrixKind.values()) {
            double mean = Arrays.stream(pencil.diagonal(kind)).map(Math::abs).sum() / size;
            double[] roots = Arrays.stream(pencil.diagonal(kind))
                    .map(x -> Math.sqrt(Math.abs(x) + NEGLIGIBLE * mean))
                    .toArray();
            Matrix<Double> table = doubles().matrix(size, size, (i, j) -> pencil.get(kind, i, j) / roots[i] / roots[j]);
            IntStream.range(0, size).forEach(i -> table.set(i, i, Math.log(roots[i] * roots[i] / mean)));
            tables.add(table);
        }
        Matrix<Double> sizes = tables.get(0).abs().plus(tables.get(1).abs());
        Matrix<Double> pattern =
                doubles().matrix(size, size, (i, j) -> i != j && sizes.get(i, j) > NEGLIGIBLE ? 1.0 : 0.0);
        // On an irregular mesh, the number of the short walks from an unknown tells it from nearly all others.
        Matrix<Double> walks =
                pattern.times(pattern.times(pattern.times(doubles().ones(size, 1))));
        IntStream.range(0, size).forEach(i -> pattern.set(i, i, byWalks ? walks.get(i, 0) : 0));
        tables.add(pattern);
        return tables;
    }

    /** Turning an edge round changes the signs of its odd moments. Each shows in its energies against the other unknowns. */
    static DofOrder withEdgesTurned(DofOrder order, AssembledPencil theirs, AssembledPencil ours, Numbering numbering) {
        List<Dof> dofs =
                numbering.describe().stream().map(Numbering.Unknown::dof).toList();
        IntPredicate isOdd =
                i -> dofs.get(i).kind() == Dof.Kind.EDGE_MOMENT && dofs.get(i).index() % 2 == 1;
        int[] rows = order.rows();
        int[] signs = order.signs().clone();
        MatrixKind A = MatrixKind.STIFFNESS;
        IntStream.range(0, rows.length).filter(isOdd).forEach(i -> {
            IntToDoubleFunction product = j -> theirs.get(A, rows[i], rows[j]) * ours.get(A, i, j) / ours.get(A, j, j);
            signs[i] =
                    ours.columns(i).filter(isOdd.negate()).mapToDouble(product).sum() < 0 ? -1 : 1;
        });
        return DofOrder.read(rows, signs, new int[0]);
    }

    /** Gives each row the nearest of our unknowns that is left, so that moments at one place keep their order. */
    static DofOrder fromPositions(IntFunction<List<Rational>> position, Problem problem, Numbering numbering) {
        Mesh mesh = problem.mesh();
        int d = mesh.dimension();
        int k = Math.max(2, problem.method().degree());
        Matrix<Double> nodes = new Rules<>(doubles()).lobattoNodes(k);
        var ours = new ArrayList<double[]>();
        for (Numbering.Unknown unknown : numbering.describe()) {
            Dof dof = unknown.dof();
            int[] corners = dof.vertices().stream().mapToInt(i -> i).toArray();
            corners = corners.length == 0 ? mesh.cellVertices().list(unknown.piece()) : corners;
            double[] point = new double[d];
            for (int i = 0; i < corners.length; i++) {
                boolean isNode = dof.kind() == Dof.Kind.EDGE_VALUE;
                double weight = isNode ? Math.abs(1 - i - nodes.get(dof.index(), 0)) : 1.0 / corners.length;
                int corner = corners[i];
                Arrays.setAll(point, axis -> point[axis] + weight * mesh.approximate(corner, axis));
            }
            ours.add(point);
        }
        int[] rows = new int[ours.size()];
        int[] signs = new int[ours.size()];
        for (int row = 0; row < rows.length; row++) {
            double[] point = position.apply(row).stream()
                    .mapToDouble(Rational::doubleValue)
                    .toArray();
            int nearest = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < rows.length; i++) {
                double distance = 0;
                for (int axis = 0; axis < d; axis++) {
                    distance += Math.pow(point[axis] - ours.get(i)[axis], 2);
                }
                if (signs[i] == 0 && (nearest < 0 || distance < least)) {
                    least = distance;
                    nearest = i;
                }
            }
            rows[nearest] = row;
            signs[nearest] = 1;
        }
        return DofOrder.read(rows, signs, new int[0]);
    }
}
