package vemref.task.prove;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.base.Progress;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;

/** A mesh on which theorem 2 shows that at most m eigenvalues lie below ν. */
record CountingMesh(BisectedMesh mesh, Rational nu, int m) {
    /** The checker needs about a minute for so many triangles. */
    static final int MOST_CELLS = 30_000;

    /** The share by which a count must hold in floating point, so that it holds exactly. */
    private static final double MARGIN = 1e-5;

    /** The numbers of theorem 2 in one triangle. */
    private record Terms(ProofCell cell, double theta, double R, double mass, double[] ce) {
        static Terms of(ProofCell cell, Rational nu) {
            double A = cell.twiceArea().doubleValue() / 2;
            double longest =
                    IntStream.range(0, 3).mapToDouble(cell::isotropicLength).reduce(0, Math::max);
            double h2 = longest / cell.medium().conductivity();
            double[] ce = cell.sides().stream()
                    .mapToDouble(e -> e.c(nu).doubleValue())
                    .toArray();
            double theta = 1 - 0.42 * h2 / A * (Math.max(ce[0], 0) + Math.max(ce[1], 0) + Math.max(ce[2], 0));
            double c = cell.medium().c(nu).doubleValue();
            return new Terms(cell, theta, theta - 0.1893 * 0.1893 * h2 * c, c * A / 3, ce);
        }

        /** Entry (s, t) of what the matrix loses on its diagonal. */
        double subtracted(int s, int t) {
            return s == t ? mass * theta / R + ce[s] : 0;
        }
    }

    /** Refines until the count holds. Returns false if that would need more than {@link #MOST_CELLS} triangles. */
    boolean refineUntilItHolds(Arithmetic<?> ar, Progress progress) {
        for (int before = 0; before < mesh.cells().size() && mesh.cells().size() <= MOST_CELLS; ) {
            before = mesh.cells().size();
            progress.report("counting the eigenvalues on " + before + " triangles", 0, 0);
            List<Terms> terms = mesh.cells().stream().map(c -> Terms.of(c, nu)).toList();
            terms.stream().filter(t -> t.theta < 0.5 || t.R < 0.5).forEach(t -> mesh.bisect(t.cell));
            if (mesh.cells().size() == before && holdsOrRefines(ar, terms)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The theorem's matrix is P − Q with semidefinite P and Q. It has at most m eigenvalues that are not positive if
     * eigenvalue m + 1 of (P + Q) x = κ Q x exceeds 2. If it does not, the eigenvectors show where to refine.
     */
    private <T> boolean holdsOrRefines(Arithmetic<T> ar, List<Terms> terms) {
        int[] twins = mesh.twins();
        int[] unknowns = new int[twins.length];
        int size = 0;
        for (int k = 0; k < twins.length; k++) {
            boolean isDirichlet = terms.get(k / 3).cell.sides().get(k % 3).isDirichlet();
            unknowns[k] = isDirichlet ? -1 : twins[k] < 0 || twins[k] > k ? size++ : unknowns[twins[k]];
        }
        var pattern = mesh.pattern(size, unknowns);
        IntFunction<Matrix<T>> bothParts = c -> ar.matrix(3, 3, (s, t) -> {
            Terms in = terms.get(c);
            T stiffness = ar.multiply(ar.exactly(2 * in.theta), ar.of(in.cell.exactMetric(s, t)));
            return ar.add(stiffness, ar.exactly(Math.abs(in.subtracted(s, t))));
        });
        IntFunction<Matrix<T>> positivePart = c ->
                ar.matrix(3, 3, (s, t) -> ar.exactly(Math.max(0, terms.get(c).subtracted(s, t))));
        var sum = SparseMatrix.assemble(ar, pattern, bothParts, c -> ar.one());
        var Q = SparseMatrix.assemble(ar, pattern, positivePart, c -> ar.one());
        var pairs = Eigensolver.lowest(new Pencil<>(sum, Q, ar.zeros(size, 0)), m + 1);
        if (pairs.count() <= m || ar.toDouble(pairs.values().get(m)) > 2 + MARGIN) {
            return true;
        }
        double[] errors = new double[terms.size()];
        for (int i = 0; i <= m; i++) {
            Matrix<T> means = pairs.vectors().column(i).selectRows(unknowns);
            for (int k = 0; k < twins.length; k++) {
                errors[k / 3] += error(terms, k, twins[k], side -> ar.toDouble(means.get(side, 0)));
            }
        }
        mesh.refine(errors, Arrays.stream(errors).sum() / 2, 1);
        return false;
    }

    /**
     * What side k adds to the error of a function with the means x: its part of the amount by which the triangle's form falls
     * short of the Crouzeix–Raviart form of a − νb, and the squared jump of the tangential derivative.
     */
    private static double error(List<Terms> terms, int k, int twin, IntToDoubleFunction x) {
        Terms in = terms.get(k / 3);
        // The rows of the metric sum to zero, so the energy is a sum over the differences of x.
        double energy = -2 * in.cell.metric((k + 1) % 3, (k + 2) % 3) * Math.pow(slope(x, k), 2);
        double loss = (1 - in.theta) * energy + in.mass * (in.theta / in.R - 1) * Math.pow(x.applyAsDouble(k), 2);
        ProofCell other = terms.get((twin < 0 ? k : twin) / 3).cell;
        double K = Math.min(in.cell.medium().conductivity(), other.medium().conductivity());
        double jump = slope(x, k) + (twin < 0 ? 0 : slope(x, twin));
        return in.cell.sides().get(k % 3).isWall() ? loss : loss + K * jump * jump / 2;
    }

    /** Half the change along side k of the linear function with the means x. */
    private static double slope(IntToDoubleFunction x, int k) {
        return x.applyAsDouble(k - k % 3 + (k + 1) % 3) - x.applyAsDouble(k - k % 3 + (k + 2) % 3);
    }
}
