package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vemref.number.Matrix;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;

/**
 * How a matrix M acts on polynomials. With D their degrees of freedom and C our consistency part, a consistent form has
 * M D = C D whatever its stabilization. The polynomials are orthonormal and graded by degree.
 */
public final class Exactness {
    /** What a product should be, how far it is from that, and how far it may be. */
    private record Product(Matrix<Double> exact, Matrix<Double> defect, Matrix<Double> allowed) {}

    private final SubmittedMatrix given;
    private final Model<?> model;
    /** M D and Dᵀ M D. */
    private final Product image;

    private final Product pairs;
    private final List<Entry> failures;

    /** Holds the matrix against the consistency part C. */
    public <T> Exactness(FormComparison<T> comparison, Matrix<T> C) {
        given = comparison.given();
        model = comparison.model();
        Matrix<T> D = comparison.model().space().D();
        Matrix<T> exact = C.times(D);
        Matrix<T> defect = comparison.matrix().times(D).minus(exact);
        Matrix<Double> allowed =
                comparison.nearest().tolerance().times(doubles().convert(D));
        image = new Product(doubles().convert(exact), doubles().convert(defect), allowed);
        pairs = new Product(
                doubles().convert(D.transposeTimes(exact)),
                doubles().convert(D.transposeTimes(defect)),
                doubles().convert(D).abs().transposeTimes(allowed));
        failures = Entry.beyond(image.defect, allowed);
    }

    /** The lowest degree at which it fails, if it does. */
    public OptionalInt failsFrom() {
        return failures.stream().mapToInt(at -> model.degree(at.column())).min();
    }

    /** Our degrees of freedom whose rows fail on polynomials up to the degree, the worst first. */
    public List<Integer> failingDofs(int degree) {
        return failures.stream()
                .filter(at -> model.degree(at.column()) <= degree)
                .map(Entry::row)
                .distinct()
                .toList();
    }

    /** The error of M D, relative to its largest entry. */
    public double error() {
        return image.defect.maxAbs() / image.exact.maxAbs();
    }

    /** The error of Dᵀ M D, relative to its largest entry. */
    public double pairError() {
        return pairs.defect.maxAbs() / pairs.exact.maxAbs();
    }

    /** The greatest error on any one polynomial, relative to what it should give, with each row in its own scale. */
    public double distance() {
        Matrix<Double> defect = image.defect.scaleRows(given.weights());
        Matrix<Double> exact = image.exact.scaleRows(given.weights());
        return IntStream.range(given.kind().kernel(), exact.columns())
                .mapToDouble(a -> defect.column(a).maxAbs() / exact.column(a).maxAbs())
                .max()
                .orElseThrow();
    }

    /** The lowest sum of two degrees for which the form is wrong on a pair of polynomials, if there is one. */
    public OptionalInt pairsFailFrom() {
        return Entry.outside(pairs.defect, pairs.allowed).stream()
                .mapToInt(this::degree)
                .min();
    }

    /** The largest error on the pairs of polynomials whose degrees have at most this sum. */
    public double pairErrorUpTo(int sum) {
        return Entry.of(pairs.defect)
                .filter(at -> degree(at) <= sum)
                .mapToDouble(at -> Math.abs(at.in(pairs.defect)))
                .max()
                .orElse(0);
    }

    /** The form on the simplest polynomial that it sees, 1 or x, over the right value. */
    public double ratio() {
        int a = given.kind().kernel();
        return 1 + pairs.defect.get(a, a) / pairs.exact.get(a, a);
    }

    public double ratioTolerance() {
        int a = given.kind().kernel();
        return pairs.allowed.get(a, a) / pairs.exact.get(a, a);
    }

    /** Whether M D is {@link #ratio} times C D for a ratio other than 1, as far as the ratio's tolerance lets one tell. */
    public boolean isProportional() {
        double slack = ratioTolerance() + 8 * PrintedPrecision.DOUBLE_EPSILON * (1 + Math.abs(ratio()));
        Matrix<Double> rest = image.defect.minus(image.exact.scale(ratio() - 1));
        return Math.abs(ratio() - 1) > ratioTolerance()
                && Entry.outside(rest, image.allowed.plus(image.exact.abs().scale(slack)))
                        .isEmpty();
    }

    private int degree(Entry pair) {
        return model.degree(pair.row()) + model.degree(pair.column());
    }
}
