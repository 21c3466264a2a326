package vemref.task.prove;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.proof.Checker;
import vemref.proof.Rejection;
import vemref.proof.Statement;

/**
 * Bounds of the lowest eigenvalues of a continuous problem, with a proof that the checker has accepted.
 *
 * @param theorem what the checker read from the text, but with the bounds 0 where a constant is an eigenfunction
 * @param digits those that all bounds give, up to the number that was asked for
 * @param obstacle why the bounds give fewer digits than were asked for, if they do
 * @param problem as it was understood, on the user's geometry
 */
public record Proof(String text, StatedTheorem theorem, int digits, Optional<String> obstacle, Problem problem) {
    /** The most digits that are tried. The checker's limit on the degree allows a few more. */
    private static final int MOST_DIGITS = 40;

    /** The digits that are tried where more than those are asked for. */
    private static final int FALLBACK_DIGITS = 15;

    /** Searches for a proof for the domain and the regions of a mesh, and the equation of the settings. */
    public static Proof of(Mesh geometry, Settings settings, int digits, int count, Progress progress) {
        Limits.require("The count of eigenvalues", count, 1, Statement.MOST_FUNCTIONS - 10);
        int tried = digits <= MOST_DIGITS ? digits : FALLBACK_DIGITS;
        ProofDomain domain = ProofDomain.of(geometry, settings, tried);
        var search = new ProofSearch(domain, tried, count, progress);
        ProofSearch.Step step = search.run();
        CountingMesh below = count(domain, step, count, progress);
        String obstacle = search.obstacle;
        var lower = new ArrayList<>(step.lower());
        if (below.m() < step.m()) {
            obstacle = "Counting the lowest " + step.m() + " eigenvalues would need more than "
                    + CountingMesh.MOST_CELLS + " triangles, since a gap is too narrow or a mode too singular.";
            lower = new ArrayList<>(below.m() == 0 ? List.of() : step.bounds().lower(below.m(), below.nu()));
            lower.addAll(Collections.nCopies(count, below.nu()));
        } else if (tried < digits) {
            obstacle = "More than " + MOST_DIGITS + " digits are out of reach, so " + tried + " were tried.";
        }
        int zeros = Math.min(count, step.modes().zeros());
        String evidence = ProofText.evidence(below, step.pairs(), step.m());
        // The estimates have round-off. If the checker does not confirm them, wider ones are tried.
        for (int shown = tried + 2; ; shown -= 3) {
            var bounds = new ArrayList<>(Collections.nCopies(zeros, Enclosure.ofZero(step.pairs().gamma, shown)));
            for (int i = zeros; i < count; i++) {
                Enclosure rounded = Enclosure.of(lower.get(i), step.upper().get(i), shown);
                bounds.add(domain.floor().signum() < 0 ? rounded : rounded.notNegative());
            }
            progress.report("checking the proof", 0, 0);
            String text = ProofText.statement(domain, bounds) + evidence;
            try {
                Statement statement = Checker.check(text);
                int reached =
                        bounds.stream().skip(zeros).mapToInt(Enclosure::digits).reduce(digits, Math::min);
                Collections.fill(bounds.subList(0, zeros), new Enclosure(BigDecimal.ZERO, BigDecimal.ZERO));
                Optional<String> reason = reached < digits ? Optional.of(obstacle) : Optional.empty();
                return new Proof(text, new StatedTheorem(statement, bounds), reached, reason, domain.problem().given);
            } catch (Rejection e) {
                if (shown <= Math.max(3, tried - 6)) {
                    throw new ComputationException("The checker rejected the proof that was found: " + e.getMessage());
                }
                obstacle = "Round-off in the search made wider bounds necessary.";
            }
        }
    }

    public List<BigDecimal> lower() {
        return theorem.lower();
    }

    public List<BigDecimal> upper() {
        return theorem.upper();
    }

    /** Counts above the last function if that can be done, else in an earlier gap, and else below all eigenvalues. */
    private static CountingMesh count(ProofDomain domain, ProofSearch.Step step, int wanted, Progress progress) {
        Arithmetic<?> ar = step.modes().vectors().arithmetic();
        for (int m : List.of(step.m(), step.modes().bestGap(Math.min(1, wanted - 1), wanted - 1))) {
            var count = new CountingMesh(new BisectedMesh(domain), step.modes().nu(m), m);
            if (count.nu().compareTo(domain.floor()) > 0 && count.refineUntilItHolds(ar, progress)) {
                return count;
            }
        }
        Rational room = step.pairs().gamma.plus(domain.floor());
        return new CountingMesh(new BisectedMesh(domain), domain.floor().minus(room.scalb(-10)), 0);
    }
}
