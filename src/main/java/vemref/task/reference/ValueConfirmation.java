package vemref.task.reference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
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

    /** A step's values are only about three times as accurate as those before, so the change is taken twice. */
    private static final double SAFETY = 2;

    /** Judges the first modes. Eigenvalues that agree to so many digits count as one. */
    static ValueConfirmation of(
            ReferenceStep earlier, ReferenceStep last, double amplification, int count, int digits) {
        List<BigDecimal> eigenvalues = last.eigenvalues();
        int known = Math.min(eigenvalues.size(), earlier.modes().size());
        return new ValueConfirmation(
                last,
                IntStream.range(0, count)
                        .mapToObj(mode -> {
                            double near = Math.abs(eigenvalues.get(mode).doubleValue()) * Math.pow(10, -digits - 1);
                            int[] space = IntStream.range(0, known)
                                    .filter(i -> eigenvalues
                                                    .get(i)
                                                    .subtract(eigenvalues.get(mode))
                                                    .abs()
                                                    .doubleValue()
                                            <= near)
                                    .toArray();
                            double change = IntStream.range(0, last.values().size())
                                    .mapToDouble(point -> norm(last, point, space)
                                            .subtract(norm(earlier, point, space))
                                            .abs()
                                            .doubleValue())
                                    .max()
                                    .orElse(0);
                            return SAFETY * amplification * change;
                        })
                        .toList());
    }

    private static BigDecimal norm(ReferenceStep step, int point, int[] modes) {
        return IntStream.of(modes)
                .mapToObj(mode -> step.values().get(point).get(mode).value().pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .sqrt(new MathContext(step.precision() + 2));
    }

    /** The digits that the worst mode lacks, counted from its greatest value; zero or less if all have them. */
    double shortfall(int digits) {
        return IntStream.range(0, errors.size())
                .mapToDouble(mode -> Math.log10(errors.get(mode) / Confirmation.allowed(size(mode), digits)))
                .max()
                .orElseThrow();
    }

    /** The values at the first points, with the digits that they have, up to a limit. */
    List<List<BigDecimal>> rounded(int points, int most) {
        return last.values().subList(0, points).stream()
                .map(row -> IntStream.range(0, errors.size())
                        .mapToObj(
                                mode -> rounded(row.get(mode), errors.get(mode), Math.min(most, last.precision() - 3)))
                        .toList())
                .toList();
    }

    private static BigDecimal rounded(Figure figure, double error, int most) {
        return figure.value()
                .setScale(Confirmation.decimalsThatHold(figure.size(), error, most), RoundingMode.HALF_EVEN);
    }

    private BigDecimal size(int mode) {
        return last.values().get(0).get(mode).size();
    }
}
