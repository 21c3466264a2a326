package vemref.task.check.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.element.Form;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;

/** What a local matrix must be under any degrees of freedom: symmetric, semidefinite, and with the right kernel. */
public final class Soundness {
    /** Our own eigenvalue must clear the tolerance by this factor, before the lack of it is held against a matrix. */
    private static final double CLEAR = 100;

    private Soundness() {}

    /**
     * The properties that fail.
     *
     * @param exact whether the matrix is exact on polynomials under our degrees of freedom
     */
    public static <T> List<Finding> violations(FormComparison<T> comparison, boolean exact) {
        var findings = new ArrayList<Finding>();
        asymmetry(comparison).ifPresent(findings::add);
        spectrum(comparison, exact).ifPresent(findings::add);
        return findings;
    }

    private static <T> Optional<Finding> asymmetry(FormComparison<T> comparison) {
        SubmittedMatrix given = comparison.given();
        Tolerance tolerance = comparison.nearest().tolerance();
        double[][] skew =
                DoubleArrays.of(comparison.matrix().minus(comparison.matrix().transpose()));
        double worst = 0;
        List<Integer> entry = List.of();
        for (int i = 0; i < given.size(); i++) {
            for (int j = 0; j < i; j++) {
                double difference = Math.abs(skew[i][j]);
                if (difference > tolerance.at(i, j) + tolerance.at(j, i) && difference > worst) {
                    worst = difference;
                    entry = List.of(given.order().row(j) + 1, given.order().row(i) + 1);
                }
            }
        }
        if (entry.isEmpty()) {
            return Optional.empty();
        }
        double size = worst / given.largest();
        String message = "It is not symmetric: the entry (" + entry.get(0) + ", " + entry.get(1)
                + ") differs from its mirror image by " + Finding.brief(size) + " of the largest entry.";
        return Optional.of(
                Finding.of(given.kind(), "symmetry", message).by(size).at(entry));
    }

    /** Scaling the diagonal to 1 keeps the signs of the eigenvalues, and an error moves none by more than its norm. */
    private static <T> Optional<Finding> spectrum(FormComparison<T> comparison, boolean exact) {
        SubmittedMatrix given = comparison.given();
        MatrixKind kind = given.kind();
        int size = given.size();
        Tolerance tolerance = comparison.nearest().tolerance();
        double[][] errors = DoubleArrays.of(size, size, (i, j) -> tolerance.at(i, j) / given.scale(i, j));
        Eigen<Double> eigen = Decompositions.symmetricEigen(
                Arithmetics.doubles().matrix(size, size, (i, j) -> given.get(i, j) / given.scale(i, j)));
        List<Double> values = eigen.values();
        double top = Math.max(Math.abs(values.get(0)), Math.abs(values.get(size - 1)));
        double noise = DoubleArrays.maxAbs(DoubleArrays.times(errors, DoubleArrays.of(size, 1, (i, j) -> 1)))
                + size * PrintedPrecision.DOUBLE_EPSILON * top;
        double lowest = values.get(0) / top;
        if (values.get(0) < -noise) {
            return Optional.of(Finding.of(
                            kind,
                            "definiteness",
                            "It is indefinite: with its diagonal scaled to 1, its" + " lowest eigenvalue is "
                                    + Finding.brief(lowest) + " times the largest in size.")
                    .by(-lowest));
        }
        if (kind == MatrixKind.MASS) {
            return Optional.empty();
        }
        if (values.get(0) > noise) {
            return Optional.of(Finding.of(
                            kind,
                            "kernel",
                            "It has no kernel, so the constants have energy: with its"
                                    + " diagonal scaled to 1, its lowest eigenvalue is " + Finding.brief(lowest)
                                    + " times the largest.")
                    .by(lowest)
                    .from(0));
        }
        // A heavy stabilization hides the energy of the polynomials, so ours is made as heavy.
        Form<T> form = comparison.model().form(kind);
        Arithmetic<T> ar = form.consistency().arithmetic();
        T factor = ar.max(ar.one(), Model.factorFromTrace(comparison.matrix().trace(), form));
        double[][] ours =
                DoubleArrays.of(form.consistency().plus(form.stabilization().scale(factor)));
        long kernel = values.stream().filter(value -> value <= noise).count();
        long hidden = eigenvalues(size, (i, j) -> ours[i][j] / Math.sqrt(ours[i][i] * ours[j][j])).stream()
                .filter(value -> value <= CLEAR * noise)
                .count();
        // Under other degrees of freedom, ill conditioning can pass for a kernel, but it leaves no gap above it.
        boolean distinct = exact || kernel == size || values.get((int) kernel) > CLEAR * CLEAR * noise;
        return kernel > Math.max(1, hidden) && distinct
                ? Optional.of(Finding.of(
                        kind,
                        "stability",
                        "It is not stable: its kernel has dimension " + kernel
                                + ", and should hold the constants alone."))
                : kernel == 1 && !exact
                        ? otherKernel(comparison, eigen.vectors().column(0), noise / values.get(1))
                        : Optional.empty();
    }

    /**
     * In any order and with any moments, the constant function has one value at all vertices, or one mean on all facets.
     *
     * @param scaled the unit vector in the kernel of the matrix with its diagonal scaled to 1
     * @param error a bound on that vector's error
     */
    private static Optional<Finding> otherKernel(FormComparison<?> comparison, Matrix<Double> scaled, double error) {
        SubmittedMatrix given = comparison.given();
        Space<?> space = comparison.model().space();
        int needed = comparison.model().method().degree() == 1
                ? given.size()
                : Math.min(space.facets().size(), space.piece().vertices().rows());
        IntToDoubleFunction value = i -> given.order().sign(i) * scaled.get(i, 0) / given.scale(i);
        IntToDoubleFunction slack = i -> 10 * error / given.scale(i);
        boolean constant = IntStream.range(0, given.size())
                .anyMatch(i -> Math.abs(value.applyAsDouble(i)) > slack.applyAsDouble(i)
                        && needed
                                <= IntStream.range(0, given.size())
                                        .filter(j -> Math.abs(value.applyAsDouble(i) - value.applyAsDouble(j))
                                                <= slack.applyAsDouble(i) + slack.applyAsDouble(j))
                                        .count());
        return constant || error > 1 / CLEAR / CLEAR
                ? Optional.empty()
                : Optional.of(Finding.of(
                                given.kind(),
                                "kernel",
                                "Its kernel is not the constant function: it has no " + needed
                                        + " equal entries, as the values at the vertices or the means on the facets would be.")
                        .from(0));
    }

    private static List<Double> eigenvalues(int size, DoubleArrays.Entries entries) {
        Matrix<Double> matrix = Arithmetics.doubles().matrix(size, size, entries::at);
        return Decompositions.symmetricEigenvalues(matrix.symmetricPart());
    }
}
