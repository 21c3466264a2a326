package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.problem.options.Settings;
import vemref.proof.Checker;
import vemref.proof.Rejection;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.View;
import vemref.task.known.KnownEigenvalue;
import vemref.task.prove.Proof;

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
                rejected.addAll(List.of(
                        rejects(proof, proof.upper().get(1)),
                        rejects(proof, proof.lower().get(1))));
            }
            return new Proved(
                    problem,
                    IntStream.range(0, known.size())
                            .filter(i -> known.get(i).value(1).signum() != 0)
                            .mapToObj(i -> new Bound(
                                    i + 1, proof.lower().get(i), proof.upper().get(i), known.get(i)))
                            .toList());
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
        String evidence = "eigenvalues above zero have bounds of " + DIGITS + " digits that agree with the reference.";
        problems.forEach(proved -> claims.add(
                Claim.ofAll("T2", "Proved bounds for " + proved.problem, proved.bounds, Bound::holds, evidence)));
        claims.add(Claim.ofAll(
                "T1", "The checker rejects a false bound", forgeriesRejected, no -> no, "forgeries are rejected."));
        return claims;
    }

    @Override
    public void show(View view) {
        var plot =
                new Plot(Axis.linear("number of the eigenvalue"), Axis.log("(upper − lower) / lower")).size(900, 300);
        Section section = view.at("results");
        for (Proved proved : problems) {
            proved.bounds.forEach(bound -> plot.curve(proved.problem)
                    .point(bound.number, bound.upper.subtract(bound.lower).doubleValue() / bound.lower.doubleValue()));
            section.table(view.recorded(Columns.of(proved.bounds)
                    .add("i", Bound::number)
                    .add("lower bound", Bound::lower)
                    .add("upper bound", Bound::upper)
                    .add("reference", bound -> Numbers.plain(bound.known.value(14)))
                    .add("its source", bound -> bound.known.source())
                    .table(proved.problem)));
        }
        section.largeFigure(plot.figure("The relative width of each enclosure."))
                .commands(problems.stream()
                        .map(proved -> "./vem prove " + proved.problem + " --digits " + DIGITS + " --count "
                                + proved.bounds.get(proved.bounds.size() - 1).number));
        view.at("portraits").figures(view.portraits("lshape:tri:4", Settings.DEFAULT));
        Bound first = problems.get(0).bounds.get(0);
        view.put("digits", DIGITS)
                .put(
                        "enclosed",
                        Claim.share(
                                problems.stream()
                                        .flatMap(proved -> proved.bounds.stream())
                                        .toList(),
                                Bound::holds))
                .put(
                        "first",
                        List.of(
                                        first.lower.round(new MathContext(DIGITS, RoundingMode.FLOOR)),
                                        first.upper.round(new MathContext(DIGITS, RoundingMode.CEILING)))
                                .toString());
    }
}
