package vemref.task.known;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vemref.base.Limits;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.option.Option;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/**
 * A known eigenvalue of a continuous problem.
 *
 * @param formula its value
 * @param digits how many of its digits are known; empty if it is exact
 */
public record KnownEigenvalue(String formula, OptionalInt digits, String source) {
    private static final KnownEigenvalue ZERO = new KnownEigenvalue("0", OptionalInt.empty(), "exact");

    /**
     * The lowest eigenvalues of a named domain under the settings' conditions and diffusion, with multiplicities and
     * with a Neumann problem's zero. There are as many as are known, up to the count, and may be none.
     */
    public static List<KnownEigenvalue> of(String domain, Settings settings, int count) {
        // Any other option of the problem, a new one too, makes it another problem than those known.
        List<Option<?>> understood = settings.allNeumann()
                ? List.of(Option.BOUNDARY, Option.DIFFUSION, Option.NEUMANN)
                : List.of(Option.BOUNDARY, Option.DIFFUSION);
        if (Option.in(Option.Group.PROBLEM).stream()
                .anyMatch(option -> settings.gives(option) && !understood.contains(option))) {
            return List.of();
        }
        List<String> diffusion = settings.all(Option.DIFFUSION);
        boolean neumann = settings.allNeumann();
        if (diffusion.isEmpty() && List.of("square", "cube", "checkerboard").contains(domain)) {
            return ofBox(domain.equals("cube") ? 3 : 2, domain.equals("checkerboard") ? 2 : 1, neumann, count);
        }
        var known = new ArrayList<KnownEigenvalue>();
        for (List<String> row : ReferenceData.rows("continuous.tsv")) {
            if (row.get(0).equals(domain)
                    && row.get(1).equals("neumann") == neumann
                    && isDelta(diffusion, row.get(2))) {
                OptionalInt digits =
                        row.get(5).equals("exact") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(row.get(5)));
                known.add(new KnownEigenvalue(row.get(4), digits, row.get(6)));
            }
        }
        if (neumann && !known.isEmpty()) {
            known.add(0, ZERO);
        }
        return known.stream().limit(count).toList();
    }

    /** The value to so many significant digits, or to as many as are known. */
    public BigDecimal value(int wanted) {
        int kept = Math.min(wanted, digits.orElse(wanted));
        return evaluate(Precision.working(Math.min(kept + 2, Limits.DIGITS)).arithmetic(), formula)
                .round(new MathContext(kept));
    }

    public boolean isZero() {
        return value(1).signum() == 0;
    }

    /** The signed relative error of a computed eigenvalue; empty for the eigenvalue zero. */
    public Optional<BigDecimal> error(BigDecimal computed) {
        // A double that happens to be a short decimal still has all its digits.
        int working = Math.max(computed.precision(), 20) + 3;
        BigDecimal known = value(working);
        return known.signum() == 0
                ? Optional.empty()
                : Optional.of(computed.subtract(known).divide(known, new MathContext(working)));
    }

    /** The relative error below which the reference itself cannot tell: one unit of its last digit, or 0. */
    public double resolution() {
        return digits.isEmpty() ? 0 : Math.pow(10, 1 - digits.getAsInt());
    }

    private static <T> BigDecimal evaluate(Arithmetic<T> ar, String formula) {
        return ar.toDecimal(Formula.parse(formula).at(ar.zeros(1, 2)).get(0, 0));
    }

    /** Whether the diffusion is the table's: none, or δ in region 2. */
    private static boolean isDelta(List<String> diffusion, String delta) {
        if (delta.equals("-") || diffusion.size() != 1) {
            return delta.equals("-") && diffusion.isEmpty();
        }
        String given = diffusion.get(0).replace(" ", "");
        return given.matches("2=\\d*\\.?\\d+([eE]-?\\d{1,3})?")
                && new BigDecimal(given.substring(2)).compareTo(new BigDecimal(delta)) == 0;
    }

    /** π² (n² + m² + …) / side², for indices from 1, or from 0 under Neumann conditions. */
    private static List<KnownEigenvalue> ofBox(int dimension, int side, boolean neumann, int count) {
        int first = neumann ? 0 : 1;
        // The cube of this many indices holds `count` sums, and no
        // sum with an index beyond the last is among the lowest.
        int last = (int) Math.ceil(Math.sqrt(dimension) * (Math.pow(count, 1.0 / dimension) + 2));
        List<Integer> sums = List.of(0);
        for (int axis = 0; axis < dimension; axis++) {
            var longer = sums.stream()
                    .flatMapToInt(sum -> IntStream.rangeClosed(first, last).map(n -> sum + n * n));
            sums = longer.sorted().limit(count).boxed().toList();
        }
        return sums.stream()
                .map(sum -> new KnownEigenvalue(sum + "*pi^2/" + side * side, OptionalInt.empty(), "exact"))
                .toList();
    }
}
