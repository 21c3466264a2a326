package vemref.task.prove;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.proof.Checker;
import vemref.proof.Rejection;
import vemref.proof.Statement;

/**
 * Bounds of the lowest eigenvalues of a continuous problem, with a proof that the checker has accepted.
 *
 * @param statement what the checker read from the text
 * @param upper the statement's, but 0 where a constant is an eigenfunction and the statement has a tiny positive number
 * @param obstacle why the bounds give fewer digits than were asked for, if they do
 * @param problem as it was understood, on the user's geometry
 */
public record Proof(
        String text,
        Statement statement,
        List<BigDecimal> lower,
        List<BigDecimal> upper,
        Optional<String> obstacle,
        Problem problem) {
    /** The most digits that are tried. The checker's limit on the degree allows a few more. */
    private static final int MOST_DIGITS = 40;

    /** The digits that are tried where more than those are asked for. */
    private static final int FALLBACK_DIGITS = 15;

    /** At most m eigenvalues lie below ν, by theorem 2 on a mesh. */
    private record Count(int m, Rational nu, BisectedMesh mesh) {}

    /** Searches for a proof for the domain and the regions of a mesh, and the equation of the settings. */
    public static Proof of(Mesh geometry, Settings settings, int digits, int count, Progress progress) {
        Limits.require("The count of eigenvalues", count, 1, Statement.MOST_FUNCTIONS - 10);
        int tried = digits <= MOST_DIGITS ? digits : FALLBACK_DIGITS;
        ProofDomain domain = ProofDomain.of(geometry, settings, tried);
        var search = new ProofSearch(domain, tried, count, progress);
        ProofSearch.Outcome outcome = search.run();
        ProofSearch.Step step = outcome.step();
        Count below = count(domain, search, step, count, progress);
        String obstacle = below.m < step.m()
                ? "A count of the eigenvalues below "
                        + step.values().get(step.m()).toBigDecimal(new MathContext(4)) + " would need more than "
                        + CountingMesh.MOST_CELLS + " triangles, since a gap is too narrow or a mode too singular."
                : outcome.obstacle()
                        .orElse(
                                tried < digits
                                        ? "More than " + MOST_DIGITS + " digits are out of reach, so " + tried
                                                + " were tried."
                                        : "An eigenvalue is nearly zero by cancellation. Shift the potential.");

        var lower = new ArrayList<>(
                below.m == 0 ? List.<Rational>of() : step.bounds().lower(below.m, below.nu));
        lower.addAll(Collections.nCopies(count, below.nu));
        List<Rational> upper = step.bounds().upper(step.m());
        String evidence = ProofText.evidence(below.nu, below.mesh, step.splits(), step.pairs(), step.m());
        // The estimates have round-off. If the checker does not confirm them, wider ones are tried.
        for (int shown = tried + 2; ; shown -= 3) {
            var low = new ArrayList<BigDecimal>();
            var high = new ArrayList<BigDecimal>();
            for (int i = 0; i < count; i++) {
                Rational size =
                        i < step.zeros() ? step.pairs().gamma() : upper.get(i).abs();
                int last = Math.max(
                        exponent(size) + 1 - shown,
                        i < step.zeros()
                                ? Integer.MIN_VALUE
                                : exponent(upper.get(i).minus(lower.get(i))) - 1);
                BigDecimal bound = outwards(lower.get(i), last, RoundingMode.FLOOR);
                low.add(
                        i < step.zeros()
                                        || (bound.signum() < 0 && domain.floor().signum() >= 0)
                                ? BigDecimal.ZERO
                                : bound);
                high.add(outwards(upper.get(i), last, RoundingMode.CEILING));
            }
            progress.report("checking the proof", 0, 0);
            String text = ProofText.statement(domain, low, high) + evidence;
            try {
                Statement statement = Checker.check(text);
                Collections.fill(high.subList(0, Math.min(count, step.zeros())), BigDecimal.ZERO);
                Optional<String> reason =
                        Optional.of(shown > tried ? obstacle : "Round-off in the search made wider bounds necessary.");
                return new Proof(
                        text,
                        statement,
                        low,
                        high,
                        reason.filter(unused -> digits(low, high, digits) < digits),
                        domain.given());
            } catch (Rejection rejection) {
                if (shown <= Math.max(3, tried - 6)) {
                    throw new ComputationException(
                            "The checker rejected the proof that was found: " + rejection.getMessage());
                }
            }
        }
    }

    /** The most significant digits D, up to a limit, for which the bounds of each eigenvalue differ by at most one unit of digit D. */
    static int digits(List<BigDecimal> lower, List<BigDecimal> upper, int limit) {
        return IntStream.range(0, lower.size())
                .map(i -> {
                    BigDecimal width = upper.get(i).subtract(lower.get(i));
                    if (width.signum() == 0
                            || lower.get(i).signum() != upper.get(i).signum()) {
                        return width.signum() == 0 ? limit : 0;
                    }
                    int exact = width.stripTrailingZeros().unscaledValue().bitLength() == 1 ? 1 : 0;
                    return Math.max(
                            0,
                            exponent(Rational.of(
                                            lower.get(i).abs().min(upper.get(i).abs())))
                                    - exponent(Rational.of(width))
                                    + exact);
                })
                .reduce(limit, Math::min);
    }

    /** Counts above the last function if that can be done, else in an earlier gap, and else below all eigenvalues. */
    private static Count count(
            ProofDomain domain, ProofSearch search, ProofSearch.Step step, int wanted, Progress progress) {
        for (int m : List.of(step.m(), search.bestGap(step.values(), Math.min(1, wanted - 1), wanted - 1))) {
            Rational nu = search.nu(step.values(), m);
            Optional<BisectedMesh> mesh = nu.compareTo(domain.floor()) > 0
                    ? CountingMesh.find(step.ar(), domain, nu, m, progress)
                    : Optional.empty();
            if (mesh.isPresent()) {
                return new Count(m, nu, mesh.get());
            }
        }
        Rational room = step.pairs().gamma().plus(domain.floor());
        return new Count(0, domain.floor().minus(room.scalb(-10)), new BisectedMesh(domain));
    }

    /** Rounds outwards to a multiple of 10^last, and by a tenth of that at least. */
    private static BigDecimal outwards(Rational x, int last, RoundingMode direction) {
        Rational margin = Rational.of(BigDecimal.valueOf(direction == RoundingMode.FLOOR ? -1 : 1, 1 - last));
        Rational moved = x.plus(margin);
        return new BigDecimal(moved.numerator()).divide(new BigDecimal(moved.denominator()), -last, direction);
    }

    /** ⌊log₁₀ |x|⌋, and a very negative number for zero. */
    private static int exponent(Rational x) {
        BigDecimal decimal = x.toBigDecimal(new MathContext(5, RoundingMode.DOWN));
        return x.signum() == 0 ? -900 : decimal.precision() - decimal.scale() - 1;
    }
}
