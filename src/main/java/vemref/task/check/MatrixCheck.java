package vemref.task.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Dof;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.option.Option;
import vemref.problem.precision.Precision;

/**
 * Judges another code's local matrices, knowing nothing of its conventions.
 *
 * <ol>
 *   <li>{@link CandidateRanking} ranks all spaces and orders roughly, and keeps the nearest.
 *   <li>{@link Comparison} holds the matrices against every form on each of these, in a wide type, within a {@link
 *       Tolerance}.
 *   <li>{@link Diagnosis} examines a matrix that no form gives.
 *   <li>The {@link Candidate} that leaves the least unexplained is believed, and {@link Explanation} names its options.
 * </ol>
 */
public final class MatrixCheck {
    /** The digits computed beyond those of a file that has more than double-double holds. */
    private static final int GUARD_DIGITS = 10;

    /** The right digits that ranking and comparing need, and the loss at which double and double-double have them. */
    private static final int RANKED_DIGITS = 7;

    private static final int COMPARED_DIGITS = 22;
    private static final int HARMLESS_LOSS = 8;

    private static final double DOUBLE_DOUBLE_EPSILON = 1e-30;

    /** Beyond this N, arbitrary precision would take many seconds, and the comparison stays in double-double. */
    private static final int MOST_DOFS_IN_FULL = 100;

    /** The user is told when an error of this size, relative to the largest entry, could pass. */
    private static final double COARSE = 1e-5;

    private MatrixCheck() {}

    /**
     * The verdict, with the options and the order that were found. On a very thin cell or face, monomials can cost our
     * own matrices all their digits, and then the check is repeated with so many more.
     */
    public static Judgement of(Submission submission) {
        Optional<Judgement> quick = attempt(submission);
        if (quick.filter(MatrixCheck::isBeyondDoubt).isPresent()) {
            return quick.get();
        }
        int lost = DigitLoss.of(submission.cell(), Conventions.worstConditioned(submission.degree()));
        return quick.filter(found -> lost <= HARMLESS_LOSS)
                .orElseGet(() -> judge(
                        submission, Precision.working(lost + RANKED_DIGITS).arithmetic(), lost));
    }

    private static boolean isBeyondDoubt(Judgement judgement) {
        return judgement.verdict() == Verdict.MATCHES
                && judgement.warnings().isEmpty()
                && !"monomial".equals(judgement.options().get(Option.BASIS));
    }

    private static Optional<Judgement> attempt(Submission submission) {
        try {
            return Optional.of(judge(submission, Arithmetics.doubles(), 0));
        } catch (ComputationException singular) {
            return Optional.empty();
        }
    }

    private static Judgement judge(Submission submission, Arithmetic<?> ranking, int lost) {
        List<Candidate> readings = read(
                Precision.working(lost + COMPARED_DIGITS).arithmetic(),
                submission,
                CandidateRanking.shortlist(ranking, submission),
                (i, role) -> role.variants());
        return judgement(submission, inFull(submission, readings, lost));
    }

    /**
     * The best readings. A matrix that is near ours may have nearly equal rows in the wrong order, or a symmetry that the
     * other matrix lacks. So the order is read once more, from the near ones and from both.
     */
    private static <T> List<Candidate> read(
            Arithmetic<T> ar,
            Submission submission,
            List<CandidateRanking.Candidate> candidates,
            BiFunction<Integer, MatrixKind, List<Map<Option<?>, String>>> variants) {
        List<Candidate> readings = best(Candidate.of(ar, submission, candidates, variants));
        Candidate first = readings.get(0);
        List<Comparison<?>> all = first.diagnoses().stream()
                .<Comparison<?>>map(Diagnosis::comparison)
                .toList();
        List<Comparison<?>> near = all.stream().filter(Comparison::isNear).toList();
        if (first.verdict() == Verdict.MATCHES || near.isEmpty()) {
            return readings;
        }
        List<Dof> dofs = Dof.of(submission.cell(), first.candidate().method());
        return Stream.of(near, all)
                .distinct()
                .map(comparisons -> Assignment.closely(comparisons, dofs))
                .filter(order ->
                        !order.signedRows().equals(first.candidate().order().signedRows()))
                .map(order -> candidates.stream().map(each -> each.in(order)).toList())
                .map(reordered -> best(Candidate.of(ar, submission, reordered, variants)))
                .filter(again ->
                        matching(again.get(0)) > matching(first) && again.get(0).doubt() < first.doubt())
                .findFirst()
                .orElse(readings);
    }

    private static long matching(Candidate reading) {
        return reading.diagnoses().stream()
                .filter(diagnosis -> diagnosis.verdict() == Verdict.MATCHES)
                .count();
    }

    /** The reading that leaves the least unexplained, and those that are as good. */
    private static List<Candidate> best(List<Candidate> readings) {
        Candidate best =
                readings.stream().min(Comparator.comparingInt(Candidate::doubt)).orElseThrow();
        return readings.stream().filter(reading -> isAsGood(reading, best)).toList();
    }

    private static boolean isAsGood(Candidate reading, Candidate best) {
        return reading.candidate()
                        .order()
                        .signedRows()
                        .equals(best.candidate().order().signedRows())
                && doubts(reading).equals(doubts(best));
    }

    private static List<Integer> doubts(Candidate reading) {
        return reading.diagnoses().stream().map(Diagnosis::doubt).toList();
    }

    /** Repeats a match with all the digits of a file that has very many. */
    private static List<Candidate> inFull(Submission submission, List<Candidate> readings, int lost) {
        double epsilon = submission.matrices().stream()
                .mapToDouble(given -> given.printed().epsilon())
                .min()
                .orElseThrow();
        if (readings.get(0).verdict() != Verdict.MATCHES
                || epsilon >= DOUBLE_DOUBLE_EPSILON
                || submission.matrices().get(0).size() > MOST_DOFS_IN_FULL) {
            return readings;
        }
        return read(
                Arithmetics.apfloat(lost + GUARD_DIGITS - (int) Math.log10(epsilon)),
                submission,
                readings.stream().map(Candidate::candidate).toList(),
                (i, role) -> readings.get(i).comparison(role).fittingVariants());
    }

    private static Judgement judgement(Submission submission, List<Candidate> readings) {
        Candidate reading = readings.get(0);
        Explanation explanation = Explanation.of(
                readings.stream().flatMap(each -> each.explanations().stream()).toList());
        var findings = new ArrayList<Finding>();
        var warnings = new ArrayList<String>();
        if (submission.isBent()) {
            warnings.add(
                    "Some faces are not plane, and were projected onto their mean planes. Another code may treat them otherwise: give plane faces, and vertices with all their digits.");
        }
        var details = new LinkedHashMap<String, Object>();
        boolean identified = reading.diagnoses().stream().anyMatch(Diagnosis::identifiesDofs);
        if (reading.verdict() != Verdict.UNRECOGNISED) {
            details.put("order", reading.candidate().order().name());
            details.put("rows", reading.candidate().order().signedRows());
        }
        for (Diagnosis<?> diagnosis : reading.diagnoses()) {
            SubmittedMatrix given = diagnosis.comparison().given();
            Fit fit = diagnosis.comparison().nearest();
            double tolerance = readings.stream()
                    .mapToDouble(each -> each.comparison(given.role()).tolerance())
                    .max()
                    .orElseThrow();
            var summary = new LinkedHashMap<String, Object>();
            summary.put("verdict", diagnosis.verdict().toString());
            summary.put("digits", given.printed().digits());
            summary.put("deviation", Finding.brief(fit.deviation()));
            summary.put("tolerance", Finding.brief(tolerance));
            details.put(given.role().toString(), summary);
            findings.addAll(diagnosis.findings());
            // Short entries that agree exactly, such as 0.5, were not rounded.
            if (diagnosis.verdict().passes()
                    && tolerance > COARSE
                    && fit.deviation() > 1e3 * PrintedPrecision.DOUBLE_EPSILON) {
                warnings.add(
                        "An error in '" + given.role() + "' of up to " + Finding.brief(tolerance) + " of the largest"
                                + " entry could pass for round-off. More digits in the file, or a rounder cell, make the check sharper.");
            }
        }
        Explanation shown = identified ? explanation : new Explanation(Map.of(), List.of(), List.of());
        return new Judgement(
                reading.verdict(),
                submission.degree(),
                shown.options(),
                shown.undetermined(),
                shown.alternatives(),
                details,
                findings,
                warnings);
    }
}
