package vemref.verify.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.number.Arithmetics;

/**
 * Judges another code's local matrices, knowing nothing of its conventions.
 *
 * <ol>
 *   <li>{@link Screen} ranks all spaces and orders in double, and keeps the nearest.
 *   <li>{@link Comparison} holds the matrices against every form on each of these, in a wide type, within a {@link
 *       Tolerance}.
 *   <li>{@link Diagnosis} examines a matrix that no form gives.
 *   <li>The {@link Reading} that leaves the least unexplained is believed, and {@link Explanation} names its options.
 * </ol>
 */
public final class MatrixCheck {
    /** The digits computed beyond those of a file that has more than double-double holds. */
    private static final int GUARD_DIGITS = 10;

    private static final double DOUBLE_DOUBLE_EPSILON = 1e-30;

    /** Beyond this N, arbitrary precision would take many seconds, and the comparison stays in double-double. */
    private static final int MOST_DOFS_IN_FULL = 100;

    /** The user is told when an error of this size, relative to the largest entry, could pass. */
    private static final double COARSE = 1e-5;

    private MatrixCheck() {}

    /** The verdict, with the options and the order that were found. */
    public static Judgement of(Submission submission) {
        List<Reading> readings = best(Reading.of(
                Arithmetics.doubleDouble(), submission, Screen.shortlist(submission), (i, role) -> role.variants()));
        return judgement(submission, inFull(submission, readings));
    }

    /** The reading that leaves the least unexplained, and those that are as good. */
    private static List<Reading> best(List<Reading> readings) {
        Reading best =
                readings.stream().min(Comparator.comparingInt(Reading::doubt)).orElseThrow();
        return readings.stream().filter(reading -> isAsGood(reading, best)).toList();
    }

    private static boolean isAsGood(Reading reading, Reading best) {
        return reading.candidate()
                        .order()
                        .signedRows()
                        .equals(best.candidate().order().signedRows())
                && doubts(reading).equals(doubts(best));
    }

    private static List<Integer> doubts(Reading reading) {
        return reading.diagnoses().stream().map(Diagnosis::doubt).toList();
    }

    /** Repeats a match with all the digits of a file that has very many. */
    private static List<Reading> inFull(Submission submission, List<Reading> readings) {
        double epsilon = submission.matrices().stream()
                .mapToDouble(given -> given.printed().epsilon())
                .min()
                .orElseThrow();
        if (readings.get(0).verdict() != Verdict.MATCHES
                || epsilon >= DOUBLE_DOUBLE_EPSILON
                || submission.matrices().get(0).size() > MOST_DOFS_IN_FULL) {
            return readings;
        }
        return best(Reading.of(
                Arithmetics.apfloat(GUARD_DIGITS - (int) Math.log10(epsilon)),
                submission,
                readings.stream().map(Reading::candidate).toList(),
                (i, role) -> readings.get(i).comparison(role).fittingVariants()));
    }

    private static Judgement judgement(Submission submission, List<Reading> readings) {
        Reading reading = readings.get(0);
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
            Given given = diagnosis.comparison().given();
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
            if (diagnosis.verdict().passes() && tolerance > COARSE && fit.deviation() > 1e3 * Printed.DOUBLE_EPSILON) {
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
