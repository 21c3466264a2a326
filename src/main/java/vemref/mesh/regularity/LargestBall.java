package vemref.mesh.regularity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.number.Rational;

/**
 * The linear program for the largest ball in an intersection of half-spaces: maximize r subject to nᵢ·x + wᵢ r ≤ bᵢ. A
 * half-space is given as the list of the components of nᵢ, followed by wᵢ and bᵢ.
 *
 * <p>The simplex method runs on the dual, minimize Σ yᵢ bᵢ subject to Σ yᵢ nᵢ = 0, Σ yᵢ wᵢ = 1 and y ≥ 0, whose tableau
 * has these lists as its columns. It runs in double, and again in rationals if the radius is too close to 0 for its sign
 * or its digits to be trusted.
 */
final class LargestBall<T extends Comparable<T>> {
    /** Radii nearer to 0 than this are computed exactly. */
    private static final double DOUBTFUL = 1e-4;
    /** Entries of the rounded tableau below this count as 0. */
    private static final double NEGLIGIBLE = 1e-12;
    /** A rounded pivot below this would magnify round-off too much. */
    private static final double SMALL_PIVOT = 1e-5;
    /** After so many steps, the run in double stops, and that in rationals turns to Bland's rule, which cannot cycle. */
    private static final int PATIENCE = 100;
    /** The starting simplex lies this far out, well clear of any cell in its own frame. */
    private static final int FAR = 32;

    private record Field<T>(
            DoubleFunction<T> of, BinaryOperator<T> minus, BinaryOperator<T> times, BinaryOperator<T> quotient) {}

    private static final Field<Double> ROUNDED = new Field<>(a -> a, (a, b) -> a - b, (a, b) -> a * b, (a, b) -> a / b);
    private static final Field<Rational> EXACT =
            new Field<>(Rational::exactly, Rational::minus, Rational::times, Rational::dividedBy);

    private final Field<T> field;
    /** The right side, and then a column for each y. Each has a row for each equation, and last its reduced cost. */
    private final List<List<T>> columns = new ArrayList<>();

    private final int[] basis;

    private LargestBall(Field<T> field, List<List<T>> halfSpaces) {
        this.field = field;
        int d = halfSpaces.get(0).size() - 2;
        basis = new int[d + 1];
        addColumn(row -> row == d ? 1 : 0);
        // The sides of a simplex that no ball in the cell touches are a feasible basis.
        IntStream.range(0, d).forEach(axis -> addColumn(row -> row == axis ? -1 : row < d ? 0 : row == d ? 1 : FAR));
        addColumn(row -> row <= d ? 1 : FAR);
        halfSpaces.forEach(half -> columns.add(new ArrayList<>(half)));
        IntStream.rangeClosed(0, d).forEach(row -> pivot(row, row + 1));
    }

    private void addColumn(IntFunction<Integer> entry) {
        var column = new ArrayList<T>();
        for (int row = 0; row <= basis.length; row++) {
            column.add(field.of.apply(entry.apply(row)));
        }
        columns.add(column);
    }

    /**
     * The radius, or 0 if no ball fits, for one set that is described in double and, on demand, exactly. Normals must
     * be of about unit length, and the set within 4 of the origin.
     */
    static double radius(List<List<Double>> rounded, IntFunction<List<Rational>> exact) {
        double estimate = -new LargestBall<>(ROUNDED, rounded).solve(false).orElse(0.0);
        if (Math.abs(estimate) > DOUBTFUL) {
            return Math.max(0, estimate);
        }
        var sides = IntStream.range(0, rounded.size()).mapToObj(exact).toList();
        Rational radius = new LargestBall<>(EXACT, sides).solve(true).orElseThrow();
        // A radius below the range of double must stay positive, also when it is divided by a diameter.
        return radius.signum() < 0 ? Math.max(-radius.doubleValue(), Double.MIN_NORMAL) : 0;
    }

    /** Minus the greatest r, or nothing if rounding stopped the search. */
    private Optional<T> solve(boolean exact) {
        double negligible = exact ? 0 : NEGLIGIBLE;
        T leastPivot = field.of.apply(exact ? 0 : SMALL_PIVOT);
        for (int steps = 0; ; steps++) {
            int column = entering(field.of.apply(-negligible), steps > PATIENCE);
            if (column == 0) {
                return Optional.of(columns.get(0).get(basis.length));
            }
            int row = leaving(columns.get(column), field.of.apply(negligible));
            boolean sound = row >= 0 && columns.get(column).get(row).compareTo(leastPivot) > 0;
            if (!sound || (!exact && steps >= PATIENCE)) {
                return Optional.empty();
            }
            pivot(row, column);
        }
    }

    /** The column of the half-space that the present ball violates most, or of the first that it violates, or 0. */
    private int entering(T bound, boolean first) {
        int best = 0;
        for (int column = 1; column < columns.size() && !(first && best > 0); column++) {
            T cost = columns.get(column).get(basis.length);
            if (cost.compareTo(best == 0 ? bound : columns.get(best).get(basis.length)) < 0) {
                best = column;
            }
        }
        return best;
    }

    /** The row with the least ratio of the right side to a positive entry, or −1. */
    private int leaving(List<T> column, T negligible) {
        IntFunction<T> ratio = row -> field.quotient.apply(columns.get(0).get(row), column.get(row));
        int best = -1;
        for (int row = 0; row < basis.length; row++) {
            if (column.get(row).compareTo(negligible) > 0) {
                int order = best < 0 ? -1 : ratio.apply(row).compareTo(ratio.apply(best));
                best = order < 0 || (order == 0 && basis[row] < basis[best]) ? row : best;
            }
        }
        return best;
    }

    private void pivot(int row, int column) {
        List<T> factors = List.copyOf(columns.get(column));
        for (List<T> entries : columns) {
            T scaled = field.quotient.apply(entries.get(row), factors.get(row));
            for (int i = 0; i < entries.size(); i++) {
                entries.set(i, field.minus.apply(entries.get(i), field.times.apply(factors.get(i), scaled)));
            }
            entries.set(row, scaled);
        }
        basis[row] = column;
    }
}
