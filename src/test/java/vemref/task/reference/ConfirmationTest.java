package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.decimals;
import static vemref.task.reference.Digits.assertRight;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.Progress;
import vemref.mesh.generate.Domain;
import vemref.mesh.geometry.ExactVector;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;

/** Planted faults, which the confirmation must refuse. */
@Checks("R3")
class ConfirmationTest {
    /** The L-shape's first eigenvalue, from R. Jones. */
    private static final List<BigDecimal> JONES = decimals("9.6397238440219410527");

    @Test
    void aMissedSingularPointIsRefused() {
        Confirmation confirmation = ofTwoSteps(points -> List.of());
        assertThat(confirmation.digits(8)).isLessThan(4);
        assertRight(confirmation.rounded(8), JONES);
    }

    @Test
    void tooFewLayersAreRefused() {
        var mild = List.of(new SingularPoint.Power(2.5, 1));
        Confirmation confirmation = ofTwoSteps(points -> points.stream()
                .map(point -> new SingularPoint(point.vertex(), point.point(), point.reach(), mild))
                .toList());
        assertThat(confirmation.digits(8)).isLessThan(7);
        assertRight(confirmation.rounded(8), JONES);
    }

    @Test
    @Tag("thorough")
    void theEstimatorMakesUpForAMissedSingularPoint() {
        Reference result = onTheLShape(points -> List.of(), Double.POSITIVE_INFINITY);
        assertThat(result.digits()).isEqualTo(8);
        assertRight(result.eigenvalues(), JONES);
    }

    @Test
    void tooLittleMemoryGivesFewerDigitsAndSaysSo() {
        Reference result = onTheLShape(points -> points, 1.5e7);
        assertThat(result.obstacle().orElseThrow()).contains("memory");
        assertThat(result.digits()).isBetween(2, 7);
        assertRight(result.eigenvalues(), JONES);
    }

    @Test
    void twoStepsThatAgreeDoNotConfirmAModeThatTheStabilizationCarries() {
        assertThat(digits(List.of(step("2", 0, 1e-3), step("2", 0, 1e-6)), List.of()))
                .isEqualTo(10);
        assertThat(digits(List.of(step("2", 0.6, 1e-3), step("2", 0.6, 1e-6)), List.of()))
                .isZero();
        assertThat(digits(List.of(step("2", 1e-6, 1e-3), step("2", 1e-6, 1e-6)), List.of()))
                .isEqualTo(5);
    }

    /** With s = 0.001 and these tips, the error size^2s has fallen by 1.4% only: the change is 1/72 of what is left. */
    @Test
    void aSmallExponentMakesASmallChangeWorthLittle() {
        List<ReferenceStep> steps = List.of(step("2.000001", 0, 1e-3), step("2", 0, 1e-6));
        assertThat(digits(steps, List.of(point(0.5)))).isEqualTo(6);
        assertThat(digits(steps, List.of(point(0.001)))).isEqualTo(4);
    }

    @Test
    void repeatedEigenvaluesAreEqualEvenAcrossARoundingBoundary() {
        var confirmation =
                new Confirmation(decimals("1.2344999 1.2345001 1.236 9.99996"), List.of(1e-6, 1e-6, 1e-6, 1e-6));
        assertThat(confirmation.rounded(4)).isEqualTo(decimals("1.234 1.234 1.236 10.00"));
    }

    private static Reference onTheLShape(UnaryOperator<List<SingularPoint>> fault, double memory) {
        var problem = new ContinuousProblem(Domain.named("lshape").simplices(), Optional.empty(), Settings.DEFAULT, 8);
        List<SingularPoint> points = fault.apply(problem.singularPoints);
        var discretizer = new Discretizer(problem, points, 1, memory, Progress.NONE);
        return new ReferenceSearch(discretizer, 8).run(8);
    }

    /** Two steps that aim at 9 and 10 digits of the L-shape's eigenvalue, without refinement by the estimator. */
    private static Confirmation ofTwoSteps(UnaryOperator<List<SingularPoint>> fault) {
        var problem = new ContinuousProblem(Domain.named("lshape").simplices(), Optional.empty(), Settings.DEFAULT, 8);
        List<SingularPoint> points = fault.apply(problem.singularPoints);
        var discretizer = new Discretizer(problem, points, 1, Double.POSITIVE_INFINITY, Progress.NONE);
        Plan plan = Plan.FIRST.next(9, Map.of());
        SolvedStep first = discretizer.solve(plan, plan.degree(), 9, value -> 1e-9);
        plan = first.informedPlan(List.of()).next(10, first.step().tips());
        SolvedStep second = discretizer.solve(plan, plan.degree(), 10, value -> 1e-9);
        return Confirmation.of(List.of(first.step(), second.step()), points, 1, false);
    }

    private static int digits(List<ReferenceStep> steps, List<SingularPoint> points) {
        return Confirmation.of(steps, points, 1, false).digits(10);
    }

    private static SingularPoint point(double exponent) {
        return new SingularPoint(0, ExactVector.of(0, 0), 1, List.of(new SingularPoint.Power(exponent, 1)));
    }

    private static ReferenceStep step(String eigenvalue, double share, double tip) {
        var value = new BigDecimal(eigenvalue);
        var mode = new Spectrum.Mode(value, value, share, 0, 1e-15, BigDecimal.ZERO, 0);
        return new ReferenceStep(Plan.FIRST, 1, 1, Map.of(0, tip), 1, 15, List.of(mode), List.of(0.0), List.of());
    }
}
