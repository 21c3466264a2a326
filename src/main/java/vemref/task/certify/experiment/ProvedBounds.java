package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.output.Numbers;
import vemref.problem.options.Settings;
import vemref.proof.Checker;
import vemref.proof.Rejection;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.known.KnownEigenvalue;
import vemref.task.prove.Proof;
import vemref.task.study.Lists;

/**
 * Proved bounds for the L-shape and one checkerboard, held against the reference values.
 *
 * @param forgeriesRejected for a false lower and a false upper bound in the first proof, whether the checker rejected it
 */
public record ProvedBounds(List<Proved> problems, List<Boolean> forgeriesRejected) implements Experiment {
    private static final int DIGITS = 8;
    private static final List<String> PROBLEMS = List.of(
            "lshape --boundary neumann",
            "lshape --boundary dirichlet",
            "checkerboard --boundary neumann --diffusion 2=0.5");

    /** The bounds of one problem, which is written as the arguments of {@code prove}. */
    record Proved(String problem, List<Bound> bounds) {}

    /** The bounds of one eigenvalue, whose number counts the zeros. */
    record Bound(int number, BigDecimal lower, BigDecimal upper, KnownEigenvalue known) {
        BigDecimal reference() {
            return known.value(14);
        }

        double relativeWidth() {
            return upper.subtract(lower).doubleValue() / lower.doubleValue();
        }

        /** Whether the bounds differ by one unit of the last required digit at most, and agree with the reference. */
        boolean holds() {
            BigDecimal value = known.value(40);
            BigDecimal unit = known.digits().isEmpty() ? BigDecimal.ZERO : value.ulp();
            return upper.subtract(lower).compareTo(Numbers.round(lower, DIGITS).ulp()) <= 0
                    && lower.compareTo(value.add(unit)) <= 0
                    && upper.compareTo(value.subtract(unit)) >= 0;
        }
    }

    public static ProvedBounds run(CertificationRun run) {
        var rejected = new ArrayList<Boolean>();
        List<Proved> problems = run.map("proving", PROBLEMS, problem -> {
            String[] words = problem.split(" ", 2);
            Settings settings = Settings.parse(words[1]);
            List<KnownEigenvalue> known = KnownEigenvalue.of(words[0], settings, run.isThorough() ? 6 : 3);
            Mesh geometry = MeshSpec.parse(words[0] + ":tri:1").domain().simplices();
            Proof proof = Proof.of(geometry, settings, DIGITS, known.size(), Progress.NONE);
            if (problem.equals(PROBLEMS.get(0))) {
                rejected.add(rejects(proof, proof.upper().get(1)));
                rejected.add(rejects(proof, proof.lower().get(1)));
            }
            var bounds = new ArrayList<Bound>();
            for (int i = 0; i < known.size(); i++) {
                bounds.add(new Bound(i + 1, proof.lower().get(i), proof.upper().get(i), known.get(i)));
            }
            return new Proved(problem, Lists.filter(bounds, bound -> !bound.known.isZero()));
        });
        return new ProvedBounds(problems, rejected);
    }

    /** Whether the checker rejects the proof with both bounds of the second eigenvalue replaced by this value. */
    private static boolean rejects(Proof proof, BigDecimal value) {
        try {
            Checker.check(proof.text()
                    .replace(proof.lower().get(1) + " " + proof.upper().get(1), value + " " + value));
            return false;
        } catch (Rejection rejection) {
            return true;
        }
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        problems.forEach(one -> claims.add(Claim.ofAll("provedBounds", one.bounds, Bound::holds, one.problem, DIGITS)));
        claims.add(Claim.ofAll("forgeries", forgeriesRejected, rejected -> rejected));
        return claims;
    }

    String enclosed() {
        return Claim.share(
                problems.stream().flatMap(proved -> proved.bounds.stream()).toList(), Bound::holds);
    }

    /** The enclosure of the L-shape's first Neumann eigenvalue above zero, rounded outwards. */
    String first() {
        Bound first = problems.get(0).bounds.get(0);
        return "[" + first.lower.round(new MathContext(DIGITS, RoundingMode.FLOOR)) + ", "
                + first.upper.round(new MathContext(DIGITS, RoundingMode.CEILING)) + "]";
    }
}
