package vemref.mesh.regularity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import vemref.number.Rational;

/**
 * The linear program for the largest ball in an intersection of half-spaces: maximize r subject to nᵢ·x + wᵢ r ≤ bᵢ.
 *
 * <p>The simplex method runs on its dual, minimize Σ yᵢ bᵢ subject to Σ yᵢ nᵢ = 0, Σ yᵢ wᵢ = 1 and y ≥ 0, whose tableau
 * has only d + 1 rows however many half-spaces there are. It runs in double, and again in rationals if the radius is
 * too close to 0 for its sign or its digits to be trusted.
 */
final class LargestBall<T extends Comparable<T>> {
    /** Radii nearer to 0 than this are computed exactly. */
    private static final double DOUBTFUL = 1e-4;
    /** Entries of the rounded tableau below this count as 0. */
    private static final double NEGLIGIBLE = 1e-12;
    /** A rounded pivot below this would magnify round-off too much. */
    private static final double SMALL_PIVOT = 1e-5;
    /** After so many steps, double gives up and rationals turn to Bland's rule, which cannot cycle. */
    private static final int PATIENCE = 100;
    /** The starting simplex lies this far out, well clear of any cell in its own frame. */
    private static final int FAR = 32;

    /** The points x with normal·x ≤ offset. Moving a distance r towards its plane adds weight × r to the left side. */
    record HalfSpace<T>(List<T> normal, T offset, T weight) {}

    /**
     * The arithmetic of the tableau.
     *
     * @param allows whether the search may go on with a pivot after so many steps
     */
    private record Field<T>(
            IntFunction<T> of,
            BinaryOperator<T> minus,
            BinaryOperator<T> times,
            BinaryOperator<T> quotient,
            ToIntFunction<T> sign,
            BiPredicate<T, Integer> allows) {}

    private static final Field<Double> ROUNDED = new Field<>(
            n -> (double) n,
            (a, b) -> a - b,
            (a, b) -> a * b,
            (a, b) -> a / b,
            a -> Math.abs(a) < NEGLIGIBLE ? 0 : (int) Math.signum(a),
            (pivot, steps) -> pivot > SMALL_PIVOT && steps < PATIENCE);

    private static final Field<Rational> EXACT = new Field<>(
            Rational::of,
            Rational::minus,
            Rational::times,
            Rational::dividedBy,
            Rational::signum,
            (pivot, steps) -> true);

    private final Field<T> field;
    /** A row for each equation and a last for the reduced costs; a column for each y and a last for the right side. */
    private final List<List<T>> tableau = new ArrayList<>();

    private final int[] basis;
    private final int columns;

    private LargestBall(Field<T> field, List<HalfSpace<T>> halfSpaces) {
        this.field = field;
        int dimension = halfSpaces.get(0).normal().size();
        List<HalfSpace<T>> all = enclosingSimplex(field, dimension);
        all.addAll(halfSpaces);
        basis = new int[dimension + 1];
        columns = all.size();
        for (int row = 0; row <= dimension + 1; row++) {
            var entries = new ArrayList<T>(columns + 1);
            for (HalfSpace<T> half : all) {
                entries.add(
                        row < dimension ? half.normal().get(row) : row == dimension ? half.weight() : half.offset());
            }
            entries.add(field.of.apply(row == dimension ? 1 : 0));
            tableau.add(entries);
        }
        for (int row = 0; row <= dimension; row++) {
            pivot(row, row);
        }
    }

    /**
     * The radius, or 0 if no ball fits, for one set that is described in double and, on demand, exactly. Normals must
     * be of about unit length, and the set within 4 of the origin.
     */
    static double radius(List<HalfSpace<Double>> rounded, IntFunction<HalfSpace<Rational>> exact) {
        double estimate = -new LargestBall<>(ROUNDED, rounded).solve().orElse(0.0);
        if (Math.abs(estimate) > DOUBTFUL) {
            return Math.max(0, estimate);
        }
        var sides = IntStream.range(0, rounded.size()).mapToObj(exact).toList();
        Rational radius = new LargestBall<>(EXACT, sides).solve().orElseThrow().negate();
        // A radius below the range of double must stay positive, also when it is divided by a diameter.
        return radius.signum() > 0 ? Math.max(radius.doubleValue(), Double.MIN_NORMAL) : 0;
    }

    /** Half-spaces that no ball in the cell touches, and whose columns are a feasible basis. */
    private static <T> List<HalfSpace<T>> enclosingSimplex(Field<T> field, int dimension) {
        var sides = new ArrayList<HalfSpace<T>>();
        for (int side = 0; side <= dimension; side++) {
            var normal = new ArrayList<T>(dimension);
            for (int axis = 0; axis < dimension; axis++) {
                normal.add(field.of.apply(side == dimension ? 1 : side == axis ? -1 : 0));
            }
            sides.add(new HalfSpace<>(normal, field.of.apply(FAR), field.of.apply(1)));
        }
        return sides;
    }

    /** Minus the greatest r, or nothing if rounding stopped the search. */
    private Optional<T> solve() {
        for (int steps = 0; ; steps++) {
            int column = entering(steps > PATIENCE);
            if (column < 0) {
                return Optional.of(entry(basis.length, columns));
            }
            int row = leaving(column);
            if (row < 0 || !field.allows.test(entry(row, column), steps)) {
                return Optional.empty();
            }
            pivot(row, column);
        }
    }

    /** The half-space that the present ball violates most, or the first that it violates. */
    private int entering(boolean first) {
        List<T> costs = tableau.get(basis.length);
        int best = -1;
        for (int column = 0; column < columns && !(first && best >= 0); column++) {
            if (field.sign.applyAsInt(costs.get(column)) < 0
                    && (best < 0 || costs.get(column).compareTo(costs.get(best)) < 0)) {
                best = column;
            }
        }
        return best;
    }

    private int leaving(int column) {
        int best = -1;
        for (int row = 0; row < basis.length; row++) {
            if (field.sign.applyAsInt(entry(row, column)) > 0) {
                int order = best < 0 ? -1 : ratio(row, column).compareTo(ratio(best, column));
                if (order < 0 || (order == 0 && basis[row] < basis[best])) {
                    best = row;
                }
            }
        }
        return best;
    }

    private T ratio(int row, int column) {
        return field.quotient.apply(entry(row, columns), entry(row, column));
    }

    private T entry(int row, int column) {
        return tableau.get(row).get(column);
    }

    private void pivot(int row, int column) {
        List<T> pivotRow = tableau.get(row);
        T pivot = pivotRow.get(column);
        pivotRow.replaceAll(value -> field.quotient.apply(value, pivot));
        for (int other = 0; other < tableau.size(); other++) {
            List<T> entries = tableau.get(other);
            T factor = entries.get(column);
            for (int j = 0; other != row && j <= columns; j++) {
                entries.set(j, field.minus.apply(entries.get(j), field.times.apply(factor, pivotRow.get(j))));
            }
        }
        basis[row] = column;
    }
}
