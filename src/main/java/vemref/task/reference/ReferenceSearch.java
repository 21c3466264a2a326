package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.generate.plane.PlanePoint;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.number.Rational;
import vemref.problem.eigen.Spectrum;

/**
 * Solves ever better discretizations until the digits stand, or will not. Each step has a higher degree than the one
 * before it, more layers at every graded point, and the other of two coarse meshes.
 */
final class ReferenceSearch {
    /** The highest degree gives no more. */
    static final int MOST_DIGITS = 100;

    /** The first steps only find the eigenvalues' size. */
    private static final double PILOT = 2;

    /** A pilot is repeated until the stabilization carries less than this share of each mode. */
    private static final double RESOLVED = 0.01;

    /** A step aims at least this many digits above the one that it confirms, and at most the second figure. */
    private static final double LEAST_GAIN = 1;

    private static final double GREATEST_GAIN = 5;

    /** It gives up when it has aimed this many digits above those that it needs. */
    private static final double GREATEST_EXCESS = 12;

    private static final int MOST_STEPS = 12;

    /** After each step that stalls, the cells are quartered once more. */
    private static final int MOST_STALLS = 3;

    /** What it settles for if the digits asked for do not fit in memory: those that double gives. */
    private static final int FALLBACK_DIGITS = 12;

    /** Values at points need the last eigenvalue with all its repeats, and are compared at so many more points. */
    private static final int SPARE_MODES = 4;

    private static final int PROBES = 8;

    /**
     * Below this exponent, 400 layers give fewer than twelve digits. The first try leaves such terms out, since most modes
     * lack them, and {@link Confirmation} tells whether that will do.
     */
    private static final double LEAST_EXPONENT = 0.06;

    /** 400 halvings lower the energy r^2s by this many digits, times s. */
    private static final double DIGITS_PER_EXPONENT = 240;

    private final ContinuousProblem problem;
    private final CoarseMesh coarse;
    private final List<SingularPoint> points;
    private final int count;
    private final double memory;
    private final Progress progress;
    private final List<ReferenceStep> steps = new ArrayList<>();
    private Discretizer discretizer;
    private int goal;
    private int quarterings;
    private int stalls;
    private Optional<String> obstacle = Optional.empty();
    private @Nullable Spectrum finest;

    ReferenceSearch(
            ContinuousProblem problem,
            CoarseMesh coarse,
            List<SingularPoint> points,
            int count,
            double memory,
            Progress progress) {
        this.problem = problem;
        this.coarse = coarse;
        this.points = points;
        this.count = count;
        this.memory = memory;
        this.progress = progress;
        this.discretizer = discretizer(
                points.stream().map(point -> point.above(LEAST_EXPONENT)).toList());
    }

    private Discretizer discretizer(List<SingularPoint> graded) {
        return problem.points().isEmpty()
                ? new Discretizer(problem, coarse, graded, count, List.of(), memory, progress)
                : new Discretizer(
                        problem,
                        coarse,
                        graded,
                        count + SPARE_MODES,
                        probes(problem.points(), coarse),
                        memory,
                        progress);
    }

    /** The user's points, and some more that show how far the values of two steps differ in general. */
    private static List<List<Rational>> probes(List<List<Rational>> asked, CoarseMesh coarse) {
        List<Triangle> triangles = coarse.triangles();
        return Stream.concat(asked.stream(), IntStream.range(0, PROBES).mapToObj(i -> {
                    Triangle t = triangles.get(i * triangles.size() / PROBES);
                    PlanePoint point = coarse.point(t.a())
                            .towards(coarse.point(t.b()), Rational.of(i + 1, PROBES + 3))
                            .towards(coarse.point(t.c()), Rational.of(2, 7));
                    return List.of(point.x(), point.y());
                }))
                .toList();
    }

    Reference run(int digits) {
        int most = Math.min(digits, problem.roughness().mostDigits());
        goal = Math.min(most, MOST_DIGITS);
        try {
            search();
            double least =
                    points.stream().mapToDouble(SingularPoint::exponent).min().orElse(1);
            int reachable = (int) (DIGITS_PER_EXPONENT * least - 3 * LEAST_GAIN);
            if (least < LEAST_EXPONENT
                    && !isConfirmed()
                    && reachable > confirmation(true).digits(goal)) {
                goal = Math.min(goal, reachable);
                discretizer = discretizer(points);
                search();
            }
        } catch (MeshDesign.TooLarge | OutOfMemoryError e) {
            obstacle = Optional.of(outOfMemory("The next step"));
        } catch (ComputationException e) {
            obstacle = Optional.of("The next step failed: " + e.getMessage());
        }
        if (steps.size() < 2 || finest == null) {
            throw new ComputationException("No digit could be confirmed. " + obstacle.orElseGet(this::diagnosis));
        }
        Confirmation confirmation = confirmation(isSlow() || (stalls > 0 && !eigenvaluesStand()));
        int reached = confirmation.digits(most);
        return new Reference(
                confirmation.rounded(most),
                reached,
                reached == digits && valueShortfall() <= 0
                        ? Optional.empty()
                        : Optional.of(obstacle.orElseGet(this::diagnosis)),
                problem.points().isEmpty()
                        ? List.of()
                        : values().rounded(problem.points().size(), most),
                steps,
                points,
                new FirstModes(finest.functions(), count),
                problem.given());
    }

    private void search() {
        steps.clear();
        stalls = 0;
        quarterings = 0;
        pilot();
        fitMemory();
        boolean hopeful = true;
        while (hopeful && !isConfirmed()) {
            hopeful = advance();
        }
    }

    /** Finds the eigenvalues to a digit or two. */
    private void pilot() {
        while (coarse.triangles().size() * Math.pow(4, quarterings) < count) {
            quarterings++;
        }
        for (int tries = 0; ; tries++) {
            ReferenceStep step = solve(PILOT + tries / 2.0);
            if (step.modes().size() < count) {
                // A Steklov problem has no more eigenvalues than unknowns on its boundary.
                steps.clear();
                quarterings++;
            } else if (step.modes().stream().allMatch(mode -> mode.energyShare() < RESOLVED) || tries > 3) {
                quarterings = 0;
                return;
            }
        }
    }

    /** Lowers the goal at once if its last step would not fit, rather than after hours. */
    private void fitMemory() {
        int asked = goal;
        while (goal > 1 && !fits(needed())) {
            goal = Math.min(FALLBACK_DIGITS, goal - 1);
        }
        if (goal < asked) {
            obstacle = Optional.of(outOfMemory("A mesh for so many digits"));
        }
    }

    private boolean fits(double target) {
        Plan next = plan(target + 2 * LEAST_GAIN, last().plan().bisected());
        return next.degree() < Limits.DEGREE && discretizer.fits(plan(target, !next.bisected()), next, leastDegree());
    }

    /** Takes one more step, unless there is no hope in it. */
    private boolean advance() {
        double target = last().plan().target();
        double needed = needed();
        if (target < needed - LEAST_GAIN / 2) {
            // Half the digits cost little, and are left if the full ones fail.
            solve(goal > FALLBACK_DIGITS + 2 && target < needed / 3 ? needed / 2 : needed);
            return true;
        }
        double gain = LEAST_GAIN;
        if (steps.size() > 1) {
            double shortfall = confirmation(false).shortfall(goal);
            double expected = Math.max(shortfall, 2 * valueShortfall())
                    - (target - before(1).plan().target());
            gain = Math.max(gain, Math.min(GREATEST_GAIN, expected + LEAST_GAIN / 2));
            if (shortfall > 0 && hasStalled()) {
                stalls++;
                if (stalls > MOST_STALLS
                        || (stalls > 1 && !smallerCellsHelp() && shortfall > 2 * Math.max(0, observedGain()))) {
                    return false;
                }
                gain = LEAST_GAIN;
                quarterings++;
            }
        }
        if (steps.size() >= MOST_STEPS
                || target > needed + (lostInError().isPresent() ? GREATEST_GAIN - 1 : GREATEST_EXCESS)) {
            return false;
        }
        solve(target + gain);
        return true;
    }

    /** Analytic data may look rough on large cells, and converge fast on small ones. */
    private boolean smallerCellsHelp() {
        return !problem.hasConstantData() && problem.roughness().isSmooth();
    }

    /** Whether the step before the last gained less than half of what it aimed at. */
    private boolean hasStalled() {
        return steps.size() > 2
                && observedGain()
                        < (before(1).plan().target() - before(2).plan().target()) / 2;
    }

    private double observedGain() {
        return Math.log10(change(before(2), before(1)) / change(before(1), last()));
    }

    /** The greatest change of an eigenvalue, in units of the error that is allowed in it. */
    private double change(ReferenceStep from, ReferenceStep to) {
        return IntStream.range(0, count)
                .mapToDouble(i -> to.distance(from, i)
                        / Confirmation.allowed(last().eigenvalues().get(i), goal))
                .max()
                .orElseThrow();
    }

    private ReferenceStep solve(double target) {
        // The second coarse mesh has more cells, so the pilot and the confirming step take turns with it.
        Plan plan = plan(target, steps.isEmpty() || !last().plan().bisected());
        boolean counts = !steps.isEmpty() && target >= needed() - LEAST_GAIN / 2;
        // A target that only the values at points have raised asks nothing more of the eigenvalues' round-off.
        double digits = counts && !problem.points().isEmpty() && target < 2 * ValueConfirmation.DIGITS + GREATEST_GAIN
                ? Math.min(target, neededForEigenvalues() + LEAST_GAIN)
                : target;
        Discretizer.Solved solved = discretizer.solve(
                plan,
                leastDegree(),
                digits,
                value -> counts ? Math.min(Math.pow(10, 2.2 - digits), relativeError(value)) : Math.pow(10, -digits));
        if (!steps.isEmpty() && solved.step().modes().size() < count) {
            throw new ComputationException(
                    "It has only " + solved.step().modes().size() + " finite eigenvalues.");
        }
        steps.add(solved.step());
        finest = solved.spectrum();
        return solved.step();
    }

    private Plan plan(double target, boolean bisected) {
        return new Plan(
                target,
                Math.max(Discretizer.degree(target), leastDegree()),
                bisected,
                quarterings,
                steps.isEmpty()
                        ? List.of()
                        : last().eigenvalues().stream()
                                .map(BigDecimal::doubleValue)
                                .toList(),
                steps.isEmpty() ? Map.of() : last().tips());
    }

    private int leastDegree() {
        return steps.isEmpty() ? Discretizer.degree(PILOT) : last().plan().degree() + 1;
    }

    private double needed() {
        return Math.max(
                neededForEigenvalues(), problem.points().isEmpty() ? 0 : 2 * Math.min(goal, ValueConfirmation.DIGITS));
    }

    /** The target at which the error is a third of what the goal allows. */
    private double neededForEigenvalues() {
        double least = last().eigenvalues().stream()
                .limit(count)
                .mapToDouble(this::relativeError)
                .min()
                .orElseThrow();
        return Math.max(PILOT + LEAST_GAIN, 0.5 - Math.log10(least));
    }

    /** The relative error that the goal allows in an eigenvalue. */
    private double relativeError(BigDecimal value) {
        return value.signum() == 0 ? 1 : Confirmation.allowed(value, goal) / Math.abs(value.doubleValue());
    }

    private boolean isSlow() {
        return !problem.roughness().isSmooth() || stalls > 1;
    }

    private boolean isConfirmed() {
        return eigenvaluesStand() && valueShortfall() <= 0;
    }

    private double valueShortfall() {
        return problem.points().isEmpty() ? 0 : values().shortfall(Math.min(goal, ValueConfirmation.DIGITS));
    }

    private ValueConfirmation values() {
        return ValueConfirmation.of(
                before(1), last(), Confirmation.amplification(before(1), last(), points), count, goal);
    }

    private boolean eigenvaluesStand() {
        return steps.size() >= (isSlow() ? 3 : 2) && confirmation(isSlow()).shortfall(goal) <= 0;
    }

    private Confirmation confirmation(boolean slow) {
        return Confirmation.of(steps, points, count, slow);
    }

    private ReferenceStep last() {
        return before(0);
    }

    private ReferenceStep before(int back) {
        return steps.get(steps.size() - 1 - back);
    }

    private String outOfMemory(String what) {
        return String.format(
                Locale.ROOT,
                "%s does not fit in the %.3g GB of memory that are available. Ask for fewer digits or eigenvalues, or"
                        + " give Java more with -Xmx (for ./vem, in VEM_JAVA_OPTIONS).",
                what,
                memory / 1e9);
    }

    /** The likeliest reason why the steps do not agree. */
    private String diagnosis() {
        Optional<String> data = problem.roughness().fault();
        if (data.isPresent()) {
            return data.get();
        }
        for (SingularPoint point : points) {
            if (point.exponent() < LEAST_EXPONENT) {
                return String.format(
                        Locale.ROOT,
                        "The contrast at %s gives the singularity r^%.2g, for which 400 layers are too few.",
                        point.point(),
                        point.exponent());
            }
        }
        if (steps.size() > 1 && eigenvaluesStand()) {
            return "The values at the points converge too slowly. Two eigenvalues may be too close to tell their modes apart.";
        }
        return lostInError().isPresent()
                ? "Eigenvalue " + (lostInError().getAsInt() + 1)
                        + " cannot be told from zero, so it has no leading digit to count from."
                : "The steps converge too slowly. The data may vary on a scale far below the domain's.";
    }

    /** The first eigenvalue that the last step has changed by a good part of itself. */
    private OptionalInt lostInError() {
        return IntStream.range(0, steps.size() < 2 ? 0 : count)
                .filter(i -> last().distance(before(1), i)
                        > Math.abs(last().eigenvalues().get(i).doubleValue()) / 10)
                .findFirst();
    }
}
