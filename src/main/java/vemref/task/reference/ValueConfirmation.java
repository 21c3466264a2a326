package vemref.task.reference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.problem.precision.Computation.Figure;

/**
 * The errors of the last step's values at points. A mode's sign, and the basis of a repeated eigenvalue, differ from
 * step to step; so what is compared is the root of the sum of squares over each eigenspace. Its greatest change at any
 * point counts for all, since at one point two steps may agree by chance.
 *
 * @param errors for each mode, absolute
 */
record ValueConfirmation(ReferenceStep last, List<Double> errors) {
    /** The digits that the steps go on for. A value converges half as fast as its eigenvalue. */
    static final int DIGITS = 7;

    /** Judges the first modes. Eigenvalues that agree to so many digits count as one. */
    static ValueConfirmation of(
            ReferenceStep earlier, ReferenceStep last, double amplification, int count, int digits) {
        int known = Math.min(last.modes().size(), earlier.modes().size());
        var errors = new ArrayList<Double>();
        for (int mode : IntStream.range(0, count).toArray()) {
            double near = last.size(mode) * Math.pow(10, -digits - 1);
            int[] space = IntStream.range(0, known)
                    .filter(i -> Math.abs(last.gap(mode, i)) <= near)
                    .toArray();
            double change = 0;
            for (int point = 0; point < last.values().size(); point++) {
                BigDecimal difference = norm(last, point, space).subtract(norm(earlier, point, space));
                change = Math.max(change, Math.abs(difference.doubleValue()));
            }
            // A step's values are only about three times as accurate as those before, so the change is taken twice.
            errors.add(2 * amplification * change);
        }
        return new ValueConfirmation(last, errors);
    }

    private static BigDecimal norm(ReferenceStep step, int point, int[] modes) {
        return IntStream.of(modes)
                .mapToObj(mode -> step.values().get(point).get(mode).value().pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .sqrt(new MathContext(step.precision() + 2));
    }

    /** The digits that the worst mode lacks, counted from its greatest value; zero or less if all have them. */
    double shortfall(int digits) {
        return new Confirmation(last.values().get(0).stream().map(Figure::size).toList(), errors).shortfall(digits);
    }

    /** The values at the first points, with the digits that they have, up to a limit. */
    List<List<BigDecimal>> rounded(int points, int most) {
        int digits = Math.min(most, last.precision() - 3);
        var rows = new ArrayList<List<BigDecimal>>();
        for (List<Figure> row : last.values().subList(0, points)) {
            IntUnaryOperator decimals =
                    i -> Confirmation.decimalsThatHold(row.get(i).size(), errors.get(i), digits);
            rows.add(IntStream.range(0, errors.size())
                    .mapToObj(i -> row.get(i).value().setScale(decimals.applyAsInt(i), RoundingMode.HALF_EVEN))
                    .toList());
        }
        return rows;
    }
}
