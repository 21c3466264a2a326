package vemref.task.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Option;

/** One of the other code's matrices, held against every form on one of our spaces. */
final class Comparison<T> {
    /** A matrix that cannot tell this σ from zero has too few digits to show its stabilization. */
    private static final BigDecimal SMALL_SIGMA = new BigDecimal("0.01");

    private static final double NEAR = 0.1;

    private final Arithmetic<T> ar;
    private final SubmittedMatrix given;
    private final MatrixKind role;
    private final Model<T> model;
    private final Matrix<T> matrix;
    private final List<Fit> fits;
    private final Fit nearest;

    /** The differences are those of one matrix from the model's forms. See {@link Tolerance} for the noise. */
    Comparison(Model<T> model, List<Difference> differences, double noise) {
        this.ar = model.space().D().arithmetic();
        this.given = differences.get(0).given();
        this.role = given.role();
        this.model = model;
        this.matrix = given.matrix(ar);
        this.fits = differences.stream()
                .map(difference -> new Fit(difference, noise))
                .toList();
        this.nearest = fits.stream()
                .min(Comparator.<Fit>comparingInt(fit -> Math.min(fit.misses(), Fit.FEW_ENTRIES + 1))
                        .thenComparingDouble(Fit::distance))
                .orElseThrow();
    }

    SubmittedMatrix given() {
        return given;
    }

    Model<T> model() {
        return model;
    }

    /** The other code's matrix, in our order. */
    Matrix<T> matrix() {
        return matrix;
    }

    /** The form that fits, or else the one that differs in the fewest entries, and then by the least. */
    Fit nearest() {
        return nearest;
    }

    /** Whether it is nearly that form. Rows that differ by more are not confused by round-off. */
    boolean isNear() {
        return nearest.distance() < NEAR;
    }

    /** That form's matrix. A factor fitted in a wrong order means nothing, so a far one has the trace of theirs. */
    Matrix<T> nearestMatrix() {
        Form<T> form = model.form(role, nearest.variant());
        T trace = form.stabilization().trace();
        T factor = isNear() || ar.signum(trace) == 0
                ? ar.of(Rational.of(nearest.factor()))
                : ar.divide(ar.subtract(matrix.trace(), form.consistency().trace()), trace);
        return form.consistency().plus(form.stabilization().scale(factor));
    }

    /** The least difference from any of the forms, relative to the largest entry. */
    double leastDeviation() {
        return fits.stream().mapToDouble(Fit::deviationOfLargeEntries).min().orElseThrow();
    }

    /** Whether the block of the degrees of freedom on the boundary is that of one of the forms. */
    boolean fitsOnBoundary() {
        return fits.stream().anyMatch(fit -> fit.fitsLeading(model.onBoundary()));
    }

    /** The widest tolerance that a form which fits, or else the nearest, was granted, against the largest entry. */
    double tolerance() {
        return fits.stream()
                        .filter(fit -> fit.fits() || fit.equals(nearest))
                        .mapToDouble(fit ->
                                DoubleArrays.maxAbs(DoubleArrays.of(given.size(), given.size(), fit.tolerance()::at)))
                        .max()
                        .orElseThrow()
                / given.largest();
    }

    /** The variants that fit. */
    List<Map<Option<?>, String>> fittingVariants() {
        return fits.stream().filter(Fit::fits).map(Fit::variant).toList();
    }

    /** How the matrix acts on polynomials. */
    Exactness exactness() {
        return new Exactness(this, model.form(role, nearest.variant()).consistency());
    }

    /** All the choices of this form's options that give the matrix. */
    List<Map<Option<?>, String>> explanations() {
        var explanations = new ArrayList<Map<Option<?>, String>>();
        for (Fit fit : fits) {
            if (fit.fits()) {
                explanations.addAll(fit.isScalar() ? scalarRecipes(fit) : List.of(fit.variant()));
            }
        }
        return explanations;
    }

    /** Whether the stiffness is seen to be the consistency part alone. */
    boolean lacksStabilization(Fit fit) {
        return role == MatrixKind.STIFFNESS
                && fit.isScalar()
                && fit.fits(BigDecimal.ZERO)
                && (!fit.fits(SMALL_SIGMA) || fit.rulesOut(SMALL_SIGMA.doubleValue()));
    }

    private List<Map<Option<?>, String>> scalarRecipes(Fit fit) {
        var recipes = new ArrayList<Map<Option<?>, String>>();
        if (role == MatrixKind.MASS && fit.fits(BigDecimal.ZERO)) {
            recipes.add(Map.of(Option.MASS, "none"));
        }
        if (lacksStabilization(fit)) {
            return recipes;
        }
        // The fitted w is the factor under --size measure. Other recipes are weighed in the same unit.
        var piece = model.space().piece();
        int power = role.lengthPower(piece.dimension());
        T unit = ar.power(piece.width(), power);
        T trace = ar.divide(model.form(role, fit.variant()).consistency().trace(), unit);
        Map<String, Integer> divisors =
                Map.of("mean", given.size(), "mean-nonzero", model.degrees().length - role.kernel());
        for (String word : role.factor().words()) {
            if (fit.fits(ar.toDecimal(ar.divide(trace, ar.of(divisors.getOrDefault(word, 1)))))) {
                recipes.add(with(fit.variant(), Map.of(role.factor(), word)));
            }
        }
        for (String size : Option.SIZE.words()) {
            T h = size.equals("measure") ? piece.width() : piece.diameter();
            roundest(fit, ar.toDecimal(ar.divide(ar.power(h, power), unit)))
                    .ifPresent(number ->
                            recipes.add(with(fit.variant(), Map.of(role.factor(), number, Option.SIZE, size))));
        }
        return recipes;
    }

    /** The positive number with the fewest digits that fits, when it is multiplied by the given unit. */
    private Optional<String> roundest(Fit fit, BigDecimal unit) {
        if (fit.fits(unit)) {
            return Optional.of("1");
        }
        boolean mayVanish = fit.fits(BigDecimal.ZERO);
        if (mayVanish && role == MatrixKind.MASS) {
            return Optional.empty();
        }
        BigDecimal middle = mayVanish ? SMALL_SIGMA.multiply(unit) : fit.factor();
        for (int digits = 1; digits <= ar.digits(); digits++) {
            BigDecimal number = middle.divide(unit, new MathContext(digits)).stripTrailingZeros();
            if (number.signum() > 0 && fit.fits(number.multiply(unit))) {
                return Optional.of(Math.abs(number.scale()) < digits + 6 ? number.toPlainString() : number.toString());
            }
        }
        return Optional.empty();
    }

    private static Map<Option<?>, String> with(Map<Option<?>, String> options, Map<Option<?>, String> changes) {
        var changed = Conventions.copy(options);
        changed.putAll(changes);
        return changed;
    }
}
