package vemref.task.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;

/** What a local matrix must be under any degrees of freedom: symmetric, semidefinite, and with the right kernel. */
final class Soundness {
    /** Our own eigenvalue must clear the tolerance by this factor, before the lack of it is held against a matrix. */
    private static final double CLEAR = 100;

    private Soundness() {}

    /**
     * The properties that fail.
     *
     * @param exact whether the matrix is exact on polynomials under our degrees of freedom
     */
    static <T> List<Finding> violations(Comparison<T> comparison, boolean exact) {
        var findings = new ArrayList<Finding>();
        asymmetry(comparison).ifPresent(findings::add);
        spectrum(comparison, exact).ifPresent(findings::add);
        return findings;
    }

    private static <T> Optional<Finding> asymmetry(Comparison<T> comparison) {
        SubmittedMatrix given = comparison.given();
        Tolerance tolerance = comparison.nearest().tolerance();
        double[][] skew =
                DoubleArrays.of(comparison.matrix().minus(comparison.matrix().transpose()));
        double worst = 0;
        List<Integer> place = List.of();
        for (int i = 0; i < given.size(); i++) {
            for (int j = 0; j < i; j++) {
                double difference = Math.abs(skew[i][j]);
                if (difference > tolerance.at(i, j) + tolerance.at(j, i) && difference > worst) {
                    worst = difference;
                    place = List.of(given.order().row(j) + 1, given.order().row(i) + 1);
                }
            }
        }
        if (place.isEmpty()) {
            return Optional.empty();
        }
        double size = worst / given.largest();
        String message = "It is not symmetric: the entry (" + place.get(0) + ", " + place.get(1)
                + ") differs from its mirror image by " + Finding.brief(size) + " of the largest entry.";
        return Optional.of(
                Finding.of(given.role(), "symmetry", message).by(size).at(place));
    }

    /** Scaling the diagonal to 1 keeps the signs of the eigenvalues, and an error moves none by more than its norm. */
    private static <T> Optional<Finding> spectrum(Comparison<T> comparison, boolean exact) {
        SubmittedMatrix given = comparison.given();
        MatrixKind role = given.role();
        int size = given.size();
        Tolerance tolerance = comparison.nearest().tolerance();
        double[][] errors = DoubleArrays.of(size, size, (i, j) -> tolerance.at(i, j) / given.scale(i, j));
        List<Double> values = eigenvalues(size, (i, j) -> given.get(i, j) / given.scale(i, j));
        double top = Math.max(Math.abs(values.get(0)), Math.abs(values.get(size - 1)));
        double noise = DoubleArrays.maxAbs(DoubleArrays.times(errors, DoubleArrays.of(size, 1, (i, j) -> 1)))
                + size * PrintedPrecision.DOUBLE_EPSILON * top;
        double lowest = values.get(0) / top;
        if (values.get(0) < -noise) {
            return Optional.of(Finding.of(
                            role,
                            "definiteness",
                            "It is indefinite: with its diagonal scaled to 1, its" + " lowest eigenvalue is "
                                    + Finding.brief(lowest) + " times the largest in size.")
                    .by(-lowest));
        }
        if (role == MatrixKind.MASS) {
            return Optional.empty();
        }
        if (values.get(0) > noise) {
            return Optional.of(Finding.of(
                            role,
                            "kernel",
                            "It has no kernel, so the constants have energy: with its"
                                    + " diagonal scaled to 1, its lowest eigenvalue is " + Finding.brief(lowest)
                                    + " times the largest.")
                    .by(lowest)
                    .from(0));
        }
        // A heavy stabilization hides the energy of the polynomials, so ours is made as heavy.
        Form<T> form = comparison.model().form(role);
        Arithmetic<T> ar = form.consistency().arithmetic();
        double excess =
                ar.toDouble(comparison.matrix().minus(form.consistency()).trace());
        double heavy = excess / ar.toDouble(form.stabilization().trace());
        T factor = Double.isFinite(heavy) && heavy > 1 ? ar.exactly(heavy) : ar.one();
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
                        role,
                        "stability",
                        "It is not stable: its kernel has dimension " + kernel
                                + ", and should hold the constants alone."))
                : Optional.empty();
    }

    private static List<Double> eigenvalues(int size, DoubleArrays.Entries entries) {
        Matrix<Double> matrix = Arithmetics.doubles().matrix(size, size, entries::at);
        return Decompositions.symmetricEigenvalues(matrix.symmetricPart());
    }
}
