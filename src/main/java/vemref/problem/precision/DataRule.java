package vemref.problem.precision;

import java.util.List;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.problem.Problem;
import vemref.problem.bounds.Datum;

/**
 * The rule that integrates a problem's data: its coefficients, source and exact solution.
 *
 * @param degree 2k + 4, or as much more as makes it exact for polynomial data
 * @param isExact whether all data are polynomials that it integrates exactly
 */
public record DataRule(int degree, boolean isExact) {
    /** The rule for the problem's coefficients and the other formulas. */
    public static DataRule of(Problem problem, List<Formula> others) {
        int k = problem.method().degree();
        int highest = 0;
        boolean exact = true;
        for (Formula formula : Stream.concat(problem.equation().formulas().stream(), others.stream())
                .toList()) {
            int degree = formula.polynomialDegree().orElse(Integer.MAX_VALUE);
            exact &= degree <= Datum.HIGHEST_POLYNOMIAL;
            highest = degree <= Datum.HIGHEST_POLYNOMIAL ? Math.max(highest, degree) : highest;
        }
        // The worst integrands are K ∇p · ∇q, (u − p)² and the flux K ∇u · n p.
        return new DataRule(Math.max(problem.leastRuleDegree(), 2 * (highest + k)), exact);
    }
}
