package vemref.task.prove;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import vemref.base.Progress;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;

/** Finds a mesh on which theorem 2 shows that at most m eigenvalues lie below ν. */
final class CountingMesh {
    /** The checker needs about a minute for so many triangles. */
    static final int MOST_CELLS = 30_000;

    /** The share by which a count must hold in floating point, so that it holds exactly. */
    private static final double MARGIN = 1e-5;

    private CountingMesh() {}

    /** The numbers of theorem 2 in one triangle. */
    private record Terms(ProofCell cell, double theta, double R, double mass, double[] ce) {
        static Terms of(ProofCell cell, Rational nu) {
            double A = cell.twiceArea().doubleValue() / 2;
            double longest = Math.max(cell.metric(0, 0), Math.max(cell.metric(1, 1), cell.metric(2, 2)));
            double h2 = 2
                    * A
                    * (longest / cell.medium().conductivity())
                    / cell.medium().conductivity();
            double[] ce = cell.sides().stream()
                    .mapToDouble(side -> nu.times(side.b()).minus(side.a()).doubleValue())
                    .toArray();
            double theta =
                    1 - 0.42 * h2 / A * Arrays.stream(ce).filter(x -> x > 0).sum();
            double c = cell.medium().c(nu).doubleValue();
            return new Terms(cell, theta, theta - 0.1893 * 0.1893 * h2 * c, c * A / 3, ce);
        }

        /** What the diagonal entry of side s loses. */
        double subtracted(int s) {
            return mass * theta / R + ce[s];
        }

        /** By how much the triangle's form at x falls short of the Crouzeix–Raviart form of a − νb. */
        double loss(double[] x) {
            double loss = 0;
            for (int s = 0; s < 3; s++) {
                // The rows of the metric sum to zero, so the energy is a sum over the differences of x.
                loss -= 2 * (1 - theta) * cell.metric((s + 1) % 3, (s + 2) % 3) * Math.pow(slope(x, s), 2);
                loss += mass * (theta / R - 1) * x[s] * x[s];
            }
            return loss;
        }
    }

    /** The mesh, or nothing if it would need more than {@link #MOST_CELLS} triangles. */
    static <T> Optional<BisectedMesh> find(
            Arithmetic<T> ar, ProofDomain domain, Rational nu, int m, Progress progress) {
        var mesh = new BisectedMesh(domain);
        for (int before = 0; before < mesh.cells().size() && mesh.cells().size() <= MOST_CELLS; ) {
            before = mesh.cells().size();
            progress.report("counting the eigenvalues on " + before + " triangles", 0, 0);
            List<Terms> terms =
                    mesh.cells().stream().map(cell -> Terms.of(cell, nu)).toList();
            terms.stream().filter(t -> t.theta < 0.5 || t.R < 0.5).forEach(t -> mesh.bisect(t.cell));
            if (mesh.cells().size() == before && holdsOrRefines(ar, mesh, terms, m)) {
                return Optional.of(mesh);
            }
        }
        return Optional.empty();
    }

    /**
     * The theorem's matrix is P − Q with semidefinite P and Q. It has at most m eigenvalues that are not positive if
     * eigenvalue m + 1 of (P + Q) x = κ Q x exceeds 2. If it does not, the eigenvectors show where to refine.
     */
    private static <T> boolean holdsOrRefines(Arithmetic<T> ar, BisectedMesh mesh, List<Terms> terms, int m) {
        Map<Long, Integer> numbers = new HashMap<>();
        int[] unknowns = new int[3 * terms.size()];
        Arrays.setAll(unknowns, k -> {
            ProofCell cell = terms.get(k / 3).cell;
            long edge = edgeKey(Math.min(cell.from(k % 3), cell.to(k % 3)), Math.max(cell.from(k % 3), cell.to(k % 3)));
            return cell.sides().get(k % 3).isDirichlet() ? -1 : numbers.computeIfAbsent(edge, unused -> numbers.size());
        });
        var pattern = mesh.pattern(numbers.size(), unknowns);
        IntFunction<Matrix<T>> bothParts = c -> ar.matrix(3, 3, (s, t) -> {
            Terms in = terms.get(c);
            T stiffness = ar.multiply(ar.exactly(2 * in.theta), ar.of(in.cell.exactMetric(s, t)));
            return s == t ? ar.add(stiffness, ar.exactly(Math.abs(in.subtracted(s)))) : stiffness;
        });
        IntFunction<Matrix<T>> positivePart = c -> ar.matrix(
                3, 3, (s, t) -> ar.exactly(s == t ? Math.max(0, terms.get(c).subtracted(s)) : 0));
        var sum = SparseMatrix.assemble(ar, pattern, bothParts, c -> ar.one());
        var Q = SparseMatrix.assemble(ar, pattern, positivePart, c -> ar.one());
        var pairs = Eigensolver.lowest(new Pencil<>(sum, Q, ar.zeros(pattern.size(), 0)), m + 1);
        if (pairs.count() <= m || ar.toDouble(pairs.values().get(m)) > 2 + MARGIN) {
            return true;
        }
        double[] errors = new double[terms.size()];
        for (int i = 0; i <= m; i++) {
            Matrix<T> x = pairs.vectors().column(i).selectRows(unknowns);
            Map<ProofCell, double[]> means = new HashMap<>();
            for (int k = 0; k < unknowns.length; k++) {
                means.computeIfAbsent(terms.get(k / 3).cell, unused -> new double[3])[k % 3] = ar.toDouble(x.get(k, 0));
            }
            Arrays.setAll(errors, c -> errors[c] + error(mesh, terms.get(c), means));
        }
        mesh.refine(errors, Arrays.stream(errors).sum() / 2, 1);
        return false;
    }

    /** A triangle's loss, and the squared jumps of the tangential derivative, which measure the nonconformity. */
    private static double error(BisectedMesh mesh, Terms terms, Map<ProofCell, double[]> means) {
        ProofCell cell = terms.cell;
        double[] x = Objects.requireNonNull(means.get(cell));
        double error = terms.loss(x);
        for (int s = 0; s < 3; s++) {
            ProofCell other = mesh.neighbour(cell, s).orElse(cell);
            double beyond = other.equals(cell) ? 0 : slope(means.getOrDefault(other, x), other.sideFrom(cell.to(s)));
            double K = Math.min(cell.medium().conductivity(), other.medium().conductivity());
            error += cell.sides().get(s).isWall() ? 0 : K * Math.pow(slope(x, s) + beyond, 2) / 2;
        }
        return error;
    }

    /** Half the change along side s of the linear function with the means x. */
    private static double slope(double[] x, int s) {
        return x[(s + 1) % 3] - x[(s + 2) % 3];
    }
}
