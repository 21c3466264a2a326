package vemref.problem.bounds;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import vemref.base.InputException;
import vemref.formula.Enclosure;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.problem.bounds.Roughness.Spot;

/**
 * One formula among the data of a problem, and where it is used.
 *
 * @param name what a sentence calls it, such as "The density"
 */
public record Datum(String name, Formula formula, Support support) {
    /** Polynomials up to this degree get a rule that is exact for them. Those above are treated like any other function. */
    public static final int HIGHEST_POLYNOMIAL = 24;

    /**
     * Refuses a formula that is certainly negative around some point. If the search for such a point ends while the bounds
     * still allow negative values that matter, it returns a warning.
     *
     * @param refusal makes the exception from the point
     */
    public Optional<String> requireNonNegative(Function<String, InputException> refusal) {
        Extremes.Search search = Extremes.belowZero(formula, support);
        if (search.point().isPresent()) {
            throw refusal.apply(support.describe(search.point().get(), 0));
        }
        double negligible =
                Roughness.TOLERANCE * Extremes.range(formula, support).magnitude();
        return search.open().stream()
                .filter(open -> open.lowerBound() < -negligible)
                .map(open -> open.node().patch())
                .filter(patch -> !Extremes.hasSign(formula, 1, patch, support.margin()))
                .findFirst()
                .map(patch -> name + " '" + formula + "' may be negative near "
                        + support.describe(patch.centre(), patch.size() / 10)
                        + ", where its bounds cannot tell it from 0. If it is negative there, the result has no meaning."
                        + " Write it without terms that cancel, for example as a product.");
    }

    /** A warning that names one place where rules of this degree do not resolve the formula, if there is any. */
    public Optional<String> warning(int ruleDegree) {
        return spots(ruleDegree, cell -> true, 1).stream()
                .findFirst()
                .map(spot -> name + " '" + formula + "' " + complaint(spot));
    }

    /**
     * The cells in which a feature of the formula may lie unseen between the points of the rule. An error estimator does not
     * notice such a feature. It does notice a jump or a kink that runs straight through a cell, and a singularity on a cell's boundary.
     */
    public BitSet cellsWithHiddenFeatures(int ruleDegree) {
        var cells = new BitSet();
        List<Formula> switches = formula.switches();
        Predicate<Patch> examined = cell -> !hasOneStraightSwitch(switches, cell);
        spots(ruleDegree, examined, Integer.MAX_VALUE).forEach(spot -> cells.set(spot.cell(), spot.isInside()));
        return cells;
    }

    /**
     * Whether just one of the switches vanishes on the patch, is affine there to a tenth of its range, and has at least a tenth of
     * that range on each side of zero.
     */
    private static boolean hasOneStraightSwitch(List<Formula> switches, Patch patch) {
        List<Enclosure> vanishing = switches.stream()
                .map(where -> where.on(patch, 1))
                .filter(bounds -> bounds.value().contains(0))
                .distinct()
                .toList();
        if (vanishing.size() != 1) {
            return false;
        }
        Interval range = vanishing.get(0).value();
        double tenth = range.width() / 10;
        return vanishing.get(0).remainder() <= tenth && range.low() <= -tenth && range.high() >= tenth;
    }

    private List<Spot> spots(int ruleDegree, Predicate<Patch> examined, int most) {
        boolean isExact = formula.polynomialDegree().orElse(Integer.MAX_VALUE) <= HIGHEST_POLYNOMIAL;
        return isExact ? List.of() : new Roughness(formula, support, ruleDegree).spots(examined, most);
    }

    private static String complaint(Spot spot) {
        String slow =
                " The quadrature of the cells there is inaccurate, so the result may be far off and converges slowly. ";
        return switch (spot.kind()) {
            case ANALYTIC ->
                "varies near " + spot.place()
                        + " on a scale that the cells' quadrature does not resolve, so the result may be far off. Refine the mesh there.";
            case JUMP ->
                "may jump inside a cell, near " + spot.place() + "." + slow
                        + "Use a mesh whose cells are not cut by the jump.";
            case KINK ->
                "may have a kink or an unbounded derivative near " + spot.place() + "." + slow
                        + "Use a mesh that follows the kink, or refine the mesh there.";
            case UNBOUNDED ->
                "may be unbounded near " + spot.place() + "." + slow
                        + "Use a mesh that has a vertex there and is graded towards it.";
        };
    }
}
