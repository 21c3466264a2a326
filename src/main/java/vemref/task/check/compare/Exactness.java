package vemref.task.check.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vemref.number.Matrix;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;

/**
 * How a matrix M acts on polynomials. With D their degrees of freedom and C our consistency part, a consistent form has
 * M D = C D whatever its stabilization. The polynomials are orthonormal and graded by degree.
 */
public final class Exactness {
    private final SubmittedMatrix given;
    private final int[] degrees;

    /** C D, (M − C) D and the tolerance of that. */
    private final double[][] exact;

    private final double[][] defect;
    private final double[][] allowed;

    /** The same three for pairs of polynomials: Dᵀ C D and so on. */
    private final double[][] exactPairs;

    private final double[][] pairDefect;
    private final double[][] pairAllowed;

    /** Holds the matrix against the consistency part C. */
    public <T> Exactness(FormComparison<T> comparison, Matrix<T> C) {
        given = comparison.given();
        degrees = comparison.model().degrees();
        Fit nearest = comparison.nearest();
        Matrix<T> D = comparison.model().space().D();
        Matrix<T> image = C.times(D);
        Matrix<T> difference = comparison.matrix().times(D).minus(image);
        double[][] dofs = DoubleArrays.of(D);
        exact = DoubleArrays.of(image);
        defect = DoubleArrays.of(difference);
        allowed = nearest.tolerance().times(dofs);
        exactPairs = DoubleArrays.of(D.transposeTimes(image));
        pairDefect = DoubleArrays.of(D.transposeTimes(difference));
        pairAllowed = DoubleArrays.times(DoubleArrays.transpose(DoubleArrays.abs(dofs)), allowed);
    }

    /** The lowest degree at which it fails, if it does. */
    public OptionalInt failsFrom() {
        return IntStream.range(0, degrees.length)
                .filter(a -> IntStream.range(0, given.size()).anyMatch(i -> excess(i, a) > 1))
                .map(a -> degrees[a])
                .min();
    }

    /** Our degrees of freedom whose rows fail on polynomials up to the degree, the worst first. */
    public List<Integer> failingDofs(int degree) {
        double[] worst = new double[given.size()];
        var failing = new ArrayList<Integer>();
        for (int i = 0; i < worst.length; i++) {
            for (int a = 0; a < degrees.length && degrees[a] <= degree; a++) {
                worst[i] = Math.max(worst[i], excess(i, a));
            }
            if (worst[i] > 1) {
                failing.add(i);
            }
        }
        failing.sort(Comparator.comparingDouble(i -> -worst[i]));
        return failing;
    }

    /** The error of M D, relative to its largest entry. */
    public double error() {
        return DoubleArrays.maxAbs(defect) / DoubleArrays.maxAbs(exact);
    }

    /** The error of Dᵀ M D, relative to its largest entry. */
    public double pairError() {
        return DoubleArrays.maxAbs(pairDefect) / DoubleArrays.maxAbs(exactPairs);
    }

    /** The greatest error on any one polynomial, relative to what it should give, with each row in its own scale. */
    public double distance() {
        double distance = 0;
        for (int a = given.kind().kernel(); a < degrees.length; a++) {
            double error = 0;
            double size = 0;
            for (int i = 0; i < given.size(); i++) {
                error = Math.max(error, Math.abs(defect[i][a]) / given.scale(i));
                size = Math.max(size, Math.abs(exact[i][a]) / given.scale(i));
            }
            distance = Math.max(distance, error / size);
        }
        return distance;
    }

    /** The lowest sum of two degrees for which the form is wrong on a pair of polynomials, if there is one. */
    public OptionalInt pairsFailFrom() {
        return IntStream.range(0, degrees.length)
                .flatMap(a -> IntStream.range(0, degrees.length)
                        .filter(b -> Math.abs(pairDefect[a][b]) > pairAllowed[a][b])
                        .map(b -> degrees[a] + degrees[b]))
                .min();
    }

    /** The largest error on the pairs of polynomials whose degrees have at most this sum. */
    public double pairErrorUpTo(int sum) {
        return DoubleArrays.maxAbs(DoubleArrays.of(
                degrees.length, degrees.length, (a, b) -> degrees[a] + degrees[b] <= sum ? pairDefect[a][b] : 0));
    }

    /** The form on the simplest polynomial that it sees, 1 or x, over the right value. */
    public double ratio() {
        int a = given.kind().kernel();
        return 1 + pairDefect[a][a] / exactPairs[a][a];
    }

    public double ratioTolerance() {
        int a = given.kind().kernel();
        return pairAllowed[a][a] / exactPairs[a][a];
    }

    /** Whether M D is {@link #ratio} times C D, as far as the tolerance of that ratio lets one tell. */
    public boolean isProportional() {
        for (int i = 0; i < given.size(); i++) {
            for (int a = 0; a < degrees.length; a++) {
                double rest = Math.abs(defect[i][a] - (ratio() - 1) * exact[i][a]);
                double slack = ratioTolerance() + 8 * PrintedPrecision.DOUBLE_EPSILON * (1 + Math.abs(ratio()));
                if (rest > allowed[i][a] + slack * Math.abs(exact[i][a])) {
                    return false;
                }
            }
        }
        return Math.abs(ratio() - 1) > ratioTolerance();
    }

    private double excess(int i, int a) {
        return Math.abs(defect[i][a]) / allowed[i][a];
    }
}
