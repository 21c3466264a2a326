package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import vemref.base.ComputationException;
import vemref.element.Dof;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Polytope;
import vemref.polynomial.Rules;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;

/**
 * A test of a stiffness matrix that needs no knowledge of its cell moments. A linear function is harmonic, so it has the
 * least energy among all with its boundary values. Minimizing over the cell moments, whatever they are, must therefore
 * give ∫ |∇p|² for each linear p. Only the nodes on the edges have to be guessed.
 */
final class LinearEnergy<T> {
    private final FormComparison<T> comparison;
    private final Arithmetic<T> ar;
    private final List<Dof> dofs;
    private final int k;

    private final int outer;

    /** Our degrees of freedom of the linear polynomials, and their energies. */
    private final Matrix<T> D;

    private final Matrix<T> energies;

    LinearEnergy(CellSubmission submission, FormComparison<T> comparison) {
        Model<T> model = comparison.model();
        this.comparison = comparison;
        this.ar = comparison.matrix().arithmetic();
        this.dofs = model.dofs();
        this.k = submission.degree();
        this.outer = model.onBoundary();
        this.D = model.space().D().columns(0, submission.cell().dimension() + 1);
        this.energies =
                D.transposeTimes(model.form(MatrixKind.STIFFNESS).consistency().times(D));
    }

    /** Whether it passes with our degrees of freedom on the boundary. */
    boolean holds() {
        return holds(D, D.columns());
    }

    /** Whether that is so for the constants, which are the same on any nodes. */
    boolean holdsForConstants() {
        return holds(D, 1);
    }

    /** The name of other nodes on the edges with which it passes. */
    Optional<String> otherNodes() {
        Map<String, IntToDoubleFunction> nodes = new LinkedHashMap<>();
        nodes.put("equispaced nodes", j -> (j + 1.0) / k);
        nodes.put("Gauss nodes", this::gaussNode);
        nodes.put("Chebyshev-Lobatto nodes", j -> (1 - Math.cos(Math.PI * (j + 1) / k)) / 2);
        nodes.put("Chebyshev nodes", j -> (1 - Math.cos(Math.PI * (j + 0.5) / (k - 1))) / 2);
        return nodes.entrySet().stream()
                .filter(entry -> k >= 3 && holds(atNodes(entry.getValue()), D.columns()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private double gaussNode(int j) {
        return ar.toDouble(Polytope.unitInterval(ar, new Rules<>(ar))
                .rule(2 * k - 3)
                .points()
                .get(j, 0));
    }

    private Matrix<T> atNodes(IntToDoubleFunction node) {
        var positions = new ArrayList<T>();
        for (int j = 0; j < k - 1; j++) {
            positions.add(ar.exactly(node.applyAsDouble(j)));
        }
        Matrix<T> values = D.copy();
        for (int i = 0; i < outer; i++) {
            Dof dof = dofs.get(i);
            if (dof.kind() == Dof.Kind.EDGE_VALUE) {
                Matrix<T> start = D.row(dof.vertices().get(0));
                values.setBlock(
                        i,
                        0,
                        start.plus(D.row(dof.vertices().get(1)).minus(start).scale(positions.get(dof.index()))));
            }
        }
        return values;
    }

    /** Tests the first so many polynomials, with the boundary values given. */
    private boolean holds(Matrix<T> values, int count) {
        Matrix<T> A = comparison.matrix();
        int size = A.rows();
        Matrix<T> v = values.columns(0, count);
        if (outer < size) {
            try {
                Matrix<T> load = A.block(outer, size, 0, outer).times(v.rows(0, outer));
                v.setBlock(
                        outer, 0, A.block(outer, size, outer, size).solve(load).scale(ar.of(-1)));
            } catch (ComputationException e) {
                return false;
            }
        }
        double[][] defect = DoubleArrays.of(v.transposeTimes(A.times(v)).minus(energies.block(0, count, 0, count)));
        double[][] minimizers = DoubleArrays.of(v);
        double[][] allowed = DoubleArrays.times(
                DoubleArrays.transpose(DoubleArrays.abs(minimizers)),
                comparison.nearest().tolerance().times(minimizers));
        // The nodes are doubles.
        double slack = 1e3 * PrintedPrecision.DOUBLE_EPSILON * ar.toDouble(energies.maxAbs());
        return DoubleArrays.maxAbs(DoubleArrays.of(count, count, (a, b) -> defect[a][b] / (allowed[a][b] + slack)))
                <= 1;
    }
}
