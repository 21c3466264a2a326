package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.FormComparison;

/**
 * How a matrix M acts on polynomials. With D their degrees of freedom and C our consistency part, a consistent form has
 * M D = C D whatever its stabilization. The polynomials are orthonormal and graded by degree.
 */
final class Exactness {
    /** What a product should be, how far it is from that, and how far it may be. */
    record Product(Matrix<Double> exact, Matrix<Double> defect, Matrix<Double> allowed) {
        /** The error, relative to the largest entry. */
        double error() {
            return defect.maxAbs() / exact.maxAbs();
        }
    }

    /** M D and Dᵀ M D. */
    final Product image;

    final Product pairs;

    /** The lowest degree at which M D fails, and the lowest sum of two degrees at which Dᵀ M D does. */
    final OptionalInt failsFrom;

    final OptionalInt pairsFailFrom;

    /** The form on the simplest polynomial that it sees, 1 or x, over the right value. */
    final double ratio;

    final double ratioTolerance;
    private final SubmittedMatrix given;
    private final int[] degrees;

    /** Holds the matrix against the consistency part C. */
    <T> Exactness(FormComparison<T> comparison, Matrix<T> C) {
        given = comparison.given();
        degrees = comparison.model().degrees;
        Matrix<T> D = comparison.model().space.D();
        Matrix<T> exact = C.times(D);
        Matrix<T> defect = comparison.matrix().times(D).minus(exact);
        Function<Matrix<T>, Matrix<Double>> round = doubles()::convert;
        Matrix<Double> allowed = comparison.nearest().comparison().toleranceTimes(round.apply(D));
        Matrix<Double> inPairs = round.apply(D).abs().transposeTimes(allowed);
        image = new Product(round.apply(exact), round.apply(defect), allowed);
        pairs = new Product(round.apply(D.transposeTimes(exact)), round.apply(D.transposeTimes(defect)), inPairs);
        failsFrom = Entry.outside(image.defect, allowed).stream()
                .mapToInt(at -> degrees[at.column()])
                .min();
        pairsFailFrom = Entry.outside(pairs.defect, inPairs).stream()
                .mapToInt(this::degree)
                .min();
        int a = given.kind().kernel();
        ratio = 1 + pairs.defect.get(a, a) / pairs.exact.get(a, a);
        ratioTolerance = inPairs.get(a, a) / Math.abs(pairs.exact.get(a, a));
    }

    /** Our degrees of freedom whose rows fail on polynomials up to the degree, the worst first. */
    List<Integer> failingDofs(int degree) {
        List<Entry> failures = Entry.beyond(image.defect, image.allowed);
        failures.removeIf(at -> degrees[at.column()] > degree);
        return failures.stream().map(Entry::row).distinct().toList();
    }

    /** The greatest error on any one polynomial, relative to what it should give, with each row in its own scale. */
    double distance() {
        Matrix<Double> defect = image.defect.scaleRows(given.weights());
        Matrix<Double> exact = image.exact.scaleRows(given.weights());
        IntToDoubleFunction error =
                a -> defect.column(a).maxAbs() / exact.column(a).maxAbs();
        return IntStream.range(given.kind().kernel(), degrees.length)
                .mapToDouble(error)
                .reduce(0, Math::max);
    }

    /** The largest error on the pairs of polynomials whose degrees have at most this sum. */
    double pairErrorUpTo(int sum) {
        return Entry.map(pairs.defect, at -> degree(at) <= sum ? at.in(pairs.defect) : 0)
                .maxAbs();
    }

    /** Whether M D is {@link #ratio} times C D for a ratio other than 1, as far as the ratio's tolerance lets one tell. */
    boolean isProportional() {
        double slack = ratioTolerance + 8 * PrintedPrecision.DOUBLE_EPSILON * (1 + Math.abs(ratio));
        Matrix<Double> rest = image.defect.minus(image.exact.scale(ratio - 1));
        Matrix<Double> allowed = image.allowed.plus(image.exact.abs().scale(slack));
        return Math.abs(ratio - 1) > ratioTolerance
                && Entry.outside(rest, allowed).isEmpty();
    }

    private int degree(Entry pair) {
        return degrees[pair.row()] + degrees[pair.column()];
    }
}
