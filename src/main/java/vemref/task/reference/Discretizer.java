package vemref.task.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Modes;
import vemref.problem.precision.Precision;

/** Carries out a plan: chooses its degree, designs its mesh, and solves at a precision that round-off does not reach. */
final class Discretizer {
    private static final int DOUBLE = 15;
    private static final int DOUBLE_DOUBLE = 30;

    /** Round-off raises the precision until it exceeds the target by so many digits. */
    private static final int MOST_GUARD = 10;

    /** Below this many multiplications, about two seconds, looking for a better degree costs more than it saves. */
    private static final double WORTH_TUNING = 1e10;

    /** What numbering, ordering and the vectors' own arithmetic cost for each unknown, in multiplications. */
    private static final double PER_UNKNOWN = 1e4;

    /** Modes beyond the wanted ones show which of them are repeated, and which could be overtaken by a mode elsewhere. */
    private static final int SPARE_MODES = 4;

    /** Values at points are compared at so many more points. */
    private static final int PROBES = 8;

    private record Candidate(Plan plan, MeshDesign design, double work, double bytes) {}

    private final ContinuousProblem problem;
    private final CoarseMesh first;
    private final CoarseMesh second;
    private final List<SingularPoint> points;
    private final int count;
    private final List<List<Rational>> probes;
    private final double memory;
    private final Progress progress;
    private int precision = DOUBLE;

    /** For so many modes, within so many bytes. */
    Discretizer(
            ContinuousProblem problem,
            CoarseMesh coarse,
            List<SingularPoint> points,
            int count,
            double memory,
            Progress progress) {
        this.problem = problem;
        this.first = coarse;
        this.second = coarse.bisected();
        this.points = points;
        this.probes = problem.points().isEmpty() ? List.of() : probes(problem.points(), coarse);
        this.count = count + (probes.isEmpty() && !problem.mayConfineModes() ? 0 : SPARE_MODES);
        this.memory = memory;
        this.progress = progress;
    }

    /** The user's points, and some more that show how far the values of two steps differ in general. */
    private static List<List<Rational>> probes(List<List<Rational>> asked, CoarseMesh coarse) {
        List<Triangle> triangles = coarse.triangles();
        return Stream.concat(asked.stream(), IntStream.range(0, PROBES).mapToObj(i -> {
                    Triangle t = triangles.get(i * triangles.size() / PROBES);
                    ExactVector point = coarse.point(t.a())
                            .towards(coarse.point(t.b()), Rational.of(i + 1, PROBES + 3))
                            .towards(coarse.point(t.c()), Rational.of(2, 7));
                    return List.of(point.x(), point.y());
                }))
                .toList();
    }

    /** Whether a plan fits in memory, and after it the step that is to confirm it. */
    boolean fits(Plan plan, int leastDegree) {
        if (Plan.degreeFor(plan.target() + 2) >= Limits.DEGREE) {
            return false;
        }
        try {
            int digits = precisionFor(plan.target() + 2);
            Candidate chosen = cheapest(plan, leastDegree, digits);
            // One step is never that many times as large as the one before, and a design takes time.
            return 20 * chosen.bytes() < memory
                    || cheapest(
                                            chosen.plan().next(plan.target() + 2, plan.tips()),
                                            chosen.plan().degree() + 1,
                                            digits)
                                    .bytes()
                            <= memory;
        } catch (MeshDesign.TooLarge e) {
            return false;
        }
    }

    /** The message for something that does not fit. */
    String outOfMemory(String what) {
        return String.format(
                Locale.ROOT,
                "%s does not fit in the %.3g GB of memory that are available. Ask for fewer digits or eigenvalues, or"
                        + " give Java more with -Xmx (for ./vem, in VEM_JAVA_OPTIONS).",
                what,
                memory / 1e9);
    }

    /**
     * Solves with the plan's degree, or with a lower one where that is cheaper.
     *
     * @param digits those that the arithmetic must keep
     * @param roundOff for each mode's eigenvalue, the relative error that the goal allows in it
     * @throws MeshDesign.TooLarge if no such mesh fits in memory
     */
    SolvedStep solve(Plan wanted, int leastDegree, double digits, ToDoubleFunction<BigDecimal> roundOff) {
        precision = precisionFor(digits);
        Candidate chosen = cheapest(wanted, leastDegree, precision);
        // The quadrature points of the innermost cells must be told apart from a pole of the data.
        chosen.design().tips().forEach((vertex, size) -> {
            if (problem.isSingularPointOfData(first.point(vertex))) {
                precision = precisionFor(
                        3 + Math.log10(first.point(vertex).rounded().length() / size));
            }
        });
        Problem discrete = problem.on(chosen.design().mesh(), chosen.plan().degree());
        var task = new Eigenproblem(discrete, count, Optional.empty(), probes);
        int cells = discrete.mesh().cellCount();
        while (true) {
            boolean isLastTry = precision != DOUBLE && precision > wanted.target() + MOST_GUARD;
            progress.report(
                    "aiming at " + (int) wanted.target() + " digits: k = "
                            + chosen.plan().degree() + ", " + cells + " cells, " + precision + " working digits",
                    0,
                    0);
            try {
                Precision working = precision == DOUBLE
                        ? problem.precision().inDouble()
                        : problem.precision().withWorking(precision);
                Modes<?> modes = task.modes(working.arithmetic(), task.rule().degree());
                if (isLastTry
                        || modes.spectrum().modes().stream()
                                .allMatch(mode -> mode.roundOff() / Confirmation.ROUND_OFF_EXCESS
                                        <= Math.max(Math.pow(10, -digits), roundOff.applyAsDouble(mode.value())))) {
                    return SolvedStep.of(problem, chosen.plan(), chosen.design(), precision, modes);
                }
            } catch (ComputationException | ArithmeticException e) {
                if (isLastTry) {
                    throw new ComputationException(String.valueOf(e.getMessage()), e);
                }
            }
            precision = precision == DOUBLE ? DOUBLE_DOUBLE : precision + 20;
        }
    }

    /** Double keeps 13 digits of an eigenvalue at these degrees, and a target is a digit or two above those printed. */
    private int precisionFor(double target) {
        double digits = target + (problem.hasConstantData() ? 0 : problem.offsetDigits());
        return Math.max(precision, digits <= 14.7 ? DOUBLE : digits <= 29 ? DOUBLE_DOUBLE : (int) digits + 4);
    }

    /** Lowers the degree while that saves work: on a thin domain, and where elements are computed in many digits. */
    private Candidate cheapest(Plan plan, int leastDegree, int digits) {
        Candidate best = null;
        for (int k = plan.degree(); k >= leastDegree; k--) {
            Candidate candidate;
            try {
                candidate = candidate(plan.withDegree(k), digits);
            } catch (MeshDesign.TooLarge e) {
                if (best == null && 3 * k > 2 * plan.degree()) {
                    continue;
                }
                break;
            }
            // Quartering makes the work uneven in k, so one dearer degree does not end the search.
            if (best != null && candidate.work() > 2 * best.work()) {
                break;
            }
            best = best == null || candidate.work() < best.work() ? candidate : best;
            if (best.work() < WORTH_TUNING) {
                break;
            }
        }
        if (best == null) {
            throw new MeshDesign.TooLarge();
        }
        return best;
    }

    private Candidate candidate(Plan plan, int digits) {
        CoarseMesh coarse = plan.bisected() ? second : first;
        int k = plan.degree();
        // A quadrilateral's degrees of freedom, and what one number costs against a double in time and in bytes.
        double size = 4 * k + k * (k - 1) / 2.0;
        double slowness = digits == DOUBLE ? 1 : digits == DOUBLE_DOUBLE ? 10 : digits * digits / 20.0;
        double bytes = digits == DOUBLE ? 8 : digits == DOUBLE_DOUBLE ? 16 : 16 + digits / 2.0;
        double perShape = 12 * size * size * bytes;
        double perCell = 16 * size * size + size * (8 * (4 * count + 60) + 8 * count * bytes);
        var design = new MeshDesign(problem, coarse, points, plan, (int) Math.min(1e6, memory / perCell));
        double cells = design.mesh().cellCount();
        double shapes = Math.min(cells, 4 * coarse.triangles().size());
        // Where the data vary, cells of one shape share the element, but each has its own local matrices.
        double unshared = problem.hasConstantData() ? 0 : cells - shapes;
        double total = cells * perCell + (shapes + unshared / 2) * perShape;
        if (total > memory) {
            throw new MeshDesign.TooLarge();
        }
        double work = (shapes + unshared) * 30 * Math.pow(size, 3) * slowness
                + cells * size * size * (size + 1000 + 20 * count * slowness)
                + cells * size * PER_UNKNOWN * slowness;
        return new Candidate(plan, design, work, total);
    }
}
