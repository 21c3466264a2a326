package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Form;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.FormComparison;
import vemref.task.check.search.Model;
import vemref.task.check.verdict.Finding;

/** What a local matrix must be under any degrees of freedom: symmetric, semidefinite, and with the right kernel. */
final class Soundness {
    /** Our own eigenvalue must clear the tolerance by this factor, before the lack of it is held against a matrix. */
    private static final double CLEAR = 100;

    private Soundness() {}

    /** The properties that fail. The flag says whether the matrix is exact on polynomials under our degrees of freedom. */
    static <T> List<Finding> violations(FormComparison<T> form, boolean exact) {
        SubmittedMatrix given = form.given();
        Matrix<Double> tolerance = form.nearest().comparison().tolerance();
        Matrix<Double> skew =
                doubles().convert(form.matrix().minus(form.matrix().transpose()));
        var violations = new ArrayList<Finding>();
        Stream<Entry> unsymmetric = Entry.outside(skew, tolerance.plus(tolerance.transpose())).stream();
        unsymmetric.max(Entry.bySizeIn(skew)).ifPresent(at -> {
            List<Integer> entry = given.order().numbers(List.of(at.row(), at.column()));
            double size = Math.abs(at.in(skew)) / given.largest();
            violations.add(Finding.of(given.kind(), "symmetry.local", entry, size)
                    .by(size)
                    .at(entry));
        });
        if (given.kind() == MatrixKind.MASS || !form.model().submission.hasLowerOrderTerms()) {
            spectrum(given, given.scaled(tolerance), form.model(), exact).ifPresent(violations::add);
        }
        return violations;
    }

    /** Scaling the diagonal to 1 keeps the signs of the eigenvalues, and an error moves none by more than its norm. */
    private static Optional<Finding> spectrum(
            SubmittedMatrix given, Matrix<Double> errors, Model<?> model, boolean exact) {
        MatrixKind kind = given.kind();
        int size = given.size();
        Eigen<Double> eigen = Decompositions.symmetricEigen(given.scaled(given.values()));
        List<Double> values = eigen.values();
        double top = Math.max(Math.abs(values.get(0)), Math.abs(values.get(size - 1)));
        double noise = errors.times(doubles().ones(size, 1)).maxAbs() + size * PrintedPrecision.DOUBLE_EPSILON * top;
        double lowest = values.get(0) / top;
        if (values.get(0) < -noise) {
            return Optional.of(Finding.of(kind, "definiteness.local", lowest).by(-lowest));
        } else if (kind == MatrixKind.MASS) {
            return Optional.empty();
        } else if (values.get(0) > noise) {
            return Optional.of(
                    Finding.of(kind, "kernel.none", lowest).by(lowest).from(0));
        }
        // A heavy stabilization hides the energy of the polynomials, so ours is made as heavy.
        Form<Double> form = model.plain(kind);
        Matrix<Double> ours =
                Model.withTrace(Math.max(given.values().trace(), form.matrix().trace()), form);
        Matrix<Double> scaled =
                doubles().matrix(size, size, (i, j) -> ours.get(i, j) / Math.sqrt(ours.get(i, i) * ours.get(j, j)));
        int kernel = (int) values.stream().filter(value -> value <= noise).count();
        List<Double> ourValues = Decompositions.symmetricEigenvalues(scaled.symmetricPart());
        long hidden = ourValues.stream().filter(value -> value <= CLEAR * noise).count();
        // Under other degrees of freedom, ill conditioning can pass for a kernel, but it leaves no gap above it.
        if (kernel > Math.max(1, hidden) && (exact || kernel == size || values.get(kernel) > CLEAR * CLEAR * noise)) {
            return Optional.of(Finding.of(kind, "stability", kernel));
        }
        double error = noise / values.get(1);
        boolean known = kernel == 1 && !exact && error <= 1 / CLEAR / CLEAR;
        return known && !isConstant(given, model, eigen.vectors().column(0), 10 * error)
                ? Optional.of(Finding.of(kind, "kernel.not-constant").from(0))
                : Optional.empty();
    }

    /**
     * Whether a vector can hold the degrees of freedom of a constant, in any order and with any further moments: equal
     * values at the vertices or means on the facets, or integrals that are proportional to the facets' measures.
     *
     * @param scaled the unit vector in the kernel of the matrix with its diagonal scaled to 1, known to within the error
     */
    private static boolean isConstant(SubmittedMatrix given, Model<?> model, Matrix<Double> scaled, double error) {
        IntToDoubleFunction slack = i -> error * given.weights().get(i, 0);
        IntToDoubleFunction value = i ->
                given.order().signs()[i] * scaled.get(i, 0) * given.weights().get(i, 0);
        double[] measures = model.facetMeasures();
        int corners = model.space.polytope().vertices().rows();
        int needed = model.method.degree() == 1 ? given.size() : Math.min(measures.length, corners);
        boolean unequal = Arrays.stream(measures).anyMatch(each -> Math.abs(each / measures[0] - 1) > CLEAR * error);
        return IntStream.range(0, given.size()).anyMatch(i -> {
            DoubleToLongFunction multiples = factor -> IntStream.range(0, given.size())
                    .filter(j -> Math.abs(factor * value.applyAsDouble(i) - value.applyAsDouble(j))
                            <= factor * slack.applyAsDouble(i) + slack.applyAsDouble(j))
                    .count();
            boolean integrals = Arrays.stream(measures).allMatch(each -> multiples.applyAsLong(each / measures[0]) > 0);
            return Math.abs(scaled.get(i, 0)) > error && ((unequal && integrals) || multiples.applyAsLong(1) >= needed);
        });
    }
}
