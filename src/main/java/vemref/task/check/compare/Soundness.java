package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Form;
import vemref.element.Space;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.Entry;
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
        return Stream.concat(asymmetry(comparison).stream(), spectrum(comparison, exact).stream())
                .toList();
    }

    private static <T> Optional<Finding> asymmetry(FormComparison<T> comparison) {
        SubmittedMatrix given = comparison.given();
        Matrix<Double> tolerance = comparison.nearest().tolerance().entries();
        Matrix<Double> skew =
                doubles().convert(comparison.matrix().minus(comparison.matrix().transpose()));
        Optional<Entry> worst = Entry.beyond(skew, tolerance.plus(tolerance.transpose())).stream()
                .filter(at -> at.row() < at.column())
                .max(Comparator.comparingDouble(at -> Math.abs(at.in(skew))));
        return worst.map(at -> {
            List<Integer> entry = given.order().numbers(List.of(at.row(), at.column()));
            double size = Math.abs(at.in(skew)) / given.largest();
            return Finding.of(given.kind(), "symmetry.local", entry, size)
                    .by(size)
                    .at(entry);
        });
    }

    /** Scaling the diagonal to 1 keeps the signs of the eigenvalues, and an error moves none by more than its norm. */
    private static <T> Optional<Finding> spectrum(FormComparison<T> comparison, boolean exact) {
        SubmittedMatrix given = comparison.given();
        MatrixKind kind = given.kind();
        int size = given.size();
        Eigen<Double> eigen = Decompositions.symmetricEigen(given.scaled(given.values()));
        List<Double> values = eigen.values();
        double top = Math.max(Math.abs(values.get(0)), Math.abs(values.get(size - 1)));
        Matrix<Double> errors = given.scaled(comparison.nearest().tolerance().entries());
        double noise = errors.times(doubles().ones(size, 1)).maxAbs() + size * PrintedPrecision.DOUBLE_EPSILON * top;
        double lowest = values.get(0) / top;

        if (values.get(0) < -noise) {
            return Optional.of(Finding.of(kind, "definiteness.local", lowest).by(-lowest));
        }
        if (kind == MatrixKind.MASS) {
            return Optional.empty();
        }
        if (values.get(0) > noise) {
            return Optional.of(
                    Finding.of(kind, "kernel.none", lowest).by(lowest).from(0));
        }
        // A heavy stabilization hides the energy of the polynomials, so ours is made as heavy.
        Form<Double> form = comparison.model().rough(kind);
        Matrix<Double> ours =
                Model.withTrace(Math.max(given.values().trace(), form.matrix().trace()), form);
        Matrix<Double> scaled =
                doubles().matrix(size, size, (i, j) -> ours.get(i, j) / Math.sqrt(ours.get(i, i) * ours.get(j, j)));
        long kernel = values.stream().filter(value -> value <= noise).count();
        long hidden = Decompositions.symmetricEigenvalues(scaled.symmetricPart()).stream()
                .filter(value -> value <= CLEAR * noise)
                .count();
        // Under other degrees of freedom, ill conditioning can pass for a kernel, but it leaves no gap above it.
        if (kernel > Math.max(1, hidden)
                && (exact || kernel == size || values.get((int) kernel) > CLEAR * CLEAR * noise)) {
            return Optional.of(Finding.of(kind, "stability", kernel));
        }
        double error = noise / values.get(1);
        if (kernel > 1
                || exact
                || error > 1 / CLEAR / CLEAR
                || isConstant(comparison, eigen.vectors().column(0), 10 * error)) {
            return Optional.empty();
        }
        return Optional.of(Finding.of(kind, "kernel.not-constant").from(0));
    }

    /**
     * Whether a vector can hold the degrees of freedom of a constant, in any order and with any further moments: equal
     * values at the vertices or means on the facets, or integrals that are proportional to the facets' measures.
     *
     * @param scaled the unit vector in the kernel of the matrix with its diagonal scaled to 1, known to within the error
     */
    private static <T> boolean isConstant(FormComparison<T> comparison, Matrix<Double> scaled, double error) {
        Space<T> space = comparison.model().space();
        SubmittedMatrix given = comparison.given();
        Matrix<Double> weights = given.weights();
        IntToDoubleFunction value = i -> given.order().signs()[i] * scaled.get(i, 0) * weights.get(i, 0);
        double[] measures = space.facets().stream()
                .mapToDouble(facet -> space.D().arithmetic().toDouble(facet.measure()))
                .toArray();
        int needed = comparison.model().method().degree() == 1
                ? given.size()
                : Math.min(measures.length, space.polytope().vertices().rows());
        for (int i = 0; i < given.size(); i++) {
            double first = value.applyAsDouble(i);
            double slack = error * weights.get(i, 0);
            DoubleToLongFunction multiples = factor -> IntStream.range(0, given.size())
                    .filter(j -> Math.abs(factor * first - value.applyAsDouble(j))
                            <= factor * slack + error * weights.get(j, 0))
                    .count();
            boolean integrals = Arrays.stream(measures)
                            .allMatch(measure -> multiples.applyAsLong(measure / measures[0]) > 0)
                    && Arrays.stream(measures).anyMatch(measure -> Math.abs(measure / measures[0] - 1) > CLEAR * error);
            if (Math.abs(first) > slack && (integrals || multiples.applyAsLong(1) >= needed)) {
                return true;
            }
        }
        return false;
    }
}
