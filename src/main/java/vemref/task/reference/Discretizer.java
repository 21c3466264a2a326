package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.number.Rational;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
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

    /** Values are compared at so many more points than the user's, which show how far two steps differ in general. */
    private static final int PROBES = 8;

    private record Candidate(MeshDesign design, double work, double bytes) {}

    final ContinuousProblem problem;
    final int count;
    private final CoarseMesh bisected;
    private final List<SingularPoint> points;
    private final int withSpares;
    private final List<List<Rational>> probes = new ArrayList<>();
    private final double memory;
    private final Progress progress;
    private int precision = DOUBLE;

    /** For so many modes, within so many bytes. The points may ask for less grading than the problem's own. */
    Discretizer(ContinuousProblem problem, List<SingularPoint> points, int count, double memory, Progress progress) {
        this.problem = problem;
        this.bisected = problem.coarse.bisected();
        this.points = points;
        this.count = count;
        this.withSpares = count + (problem.points.isEmpty() && !problem.mayConfineModes() ? 0 : SPARE_MODES);
        this.memory = memory;
        this.progress = progress;
        problem.points.forEach(asked -> probes.add(asked.point()));
        CoarseMesh coarse = problem.coarse;
        for (int i = 0; i < PROBES && !problem.points.isEmpty(); i++) {
            Triangle t = coarse.triangles().get(i * coarse.triangles().size() / PROBES);
            ExactVector onEdge = coarse.point(t.a()).towards(coarse.point(t.b()), Rational.of(i + 1, PROBES + 3));
            ExactVector point = onEdge.towards(coarse.point(t.c()), Rational.of(2, 7));
            probes.add(List.of(point.x(), point.y()));
        }
    }

    /** Whether a plan fits in memory, and after it the step that is to confirm it. */
    boolean fits(Plan plan, int leastDegree) {
        double target = plan.target() + 2;
        if (Plan.degreeFor(target) >= Limits.DEGREE) {
            return false;
        }
        try {
            Candidate chosen = cheapest(plan, leastDegree, precisionFor(target));
            // One step is never that many times as large as the one before, and a design takes time.
            if (20 * chosen.bytes >= memory) {
                Plan first = chosen.design.plan;
                cheapest(first.next(target, plan.tips()), first.degree() + 1, precisionFor(target));
            }
            return true;
        } catch (MeshDesign.TooLarge e) {
            return false;
        }
    }

    /** The message for something that does not fit. */
    String outOfMemory(String what) {
        return what + String.format(Locale.ROOT, " does not fit in the %.3g GB of memory", memory / 1e9)
                + " that are available. Ask for fewer digits or eigenvalues, or give Java more with -Xmx"
                + " (for ./vem, in VEM_JAVA_OPTIONS).";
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
        MeshDesign design = cheapest(wanted, leastDegree, precision).design;
        // The quadrature points of the innermost cells must be told apart from a pole of the data.
        design.tips.forEach((vertex, size) -> {
            if (problem.isSingularPointOfData(design.mesh.point(vertex))) {
                precision =
                        precisionFor(3 + Math.log10(design.mesh.point(vertex).length() / size));
            }
        });
        var task =
                new Eigenproblem(problem.on(design.mesh, design.plan.degree()), withSpares, Optional.empty(), probes);
        String aim = "aiming at " + (int) wanted.target() + " digits: k = " + design.plan.degree() + ", ";
        Predicate<Spectrum.Mode> isAccurate = mode -> mode.roundOff() / Confirmation.ROUND_OFF_EXCESS
                <= Math.max(Math.pow(10, -digits), roundOff.applyAsDouble(mode.value()));
        Precision backend = problem.settings.precision();
        while (true) {
            boolean isLastTry = precision != DOUBLE && precision > wanted.target() + MOST_GUARD;
            progress.report(aim + design.mesh.cellCount() + " cells, " + precision + " working digits", 0, 0);
            try {
                Precision working = precision == DOUBLE ? backend.inDouble() : backend.withWorking(precision);
                Modes<?> modes = task.modes(working.arithmetic(), task.rule().degree());
                if (isLastTry || modes.spectrum().modes().stream().allMatch(isAccurate)) {
                    return SolvedStep.of(problem, design, precision, modes);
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
        // Data that depend on the position lose digits to the domain's distance from the origin.
        double offset = problem.pieces.mesh().points().vector(0).length() / (4 * problem.domain.size());
        double digits = target + (problem.hasConstantData ? 0 : Math.max(0, Math.log10(offset)));
        return Math.max(precision, digits <= 14.7 ? DOUBLE : digits <= 29 ? DOUBLE_DOUBLE : (int) digits + 4);
    }

    /** Lowers the degree while that saves work: on a thin domain, and where elements are computed in many digits. */
    private Candidate cheapest(Plan plan, int leastDegree, int digits) {
        Candidate best = null;
        for (int k = plan.degree(); k >= leastDegree; k--) {
            try {
                Candidate candidate = candidate(plan.withDegree(k), digits);
                best = best == null || candidate.work < best.work ? candidate : best;
                // Quartering makes the work uneven in k, so one dearer degree does not end the search.
                if (candidate.work > 2 * best.work || best.work < WORTH_TUNING) {
                    break;
                }
            } catch (MeshDesign.TooLarge e) {
                if (best != null || 3 * k <= 2 * plan.degree()) {
                    break;
                }
            }
        }
        return Optional.ofNullable(best).orElseThrow(MeshDesign.TooLarge::new);
    }

    private Candidate candidate(Plan plan, int digits) {
        CoarseMesh coarse = plan.bisected() ? bisected : problem.coarse;
        int k = plan.degree();
        // A quadrilateral's degrees of freedom, and what one number costs against a double in time and in bytes.
        double size = 4 * k + k * (k - 1) / 2.0;
        double slowness = digits == DOUBLE ? 1 : digits == DOUBLE_DOUBLE ? 10 : digits * digits / 20.0;
        double bytes = digits == DOUBLE ? 8 : digits == DOUBLE_DOUBLE ? 16 : 16 + digits / 2.0;
        double perShape = 12 * size * size * bytes;
        double perCell = 16 * size * size + size * (8 * (4 * withSpares + 60) + 8 * withSpares * bytes);
        var design = new MeshDesign(problem, coarse, points, plan, (int) Math.min(1e6, memory / perCell));
        double cells = design.mesh.cellCount();
        double shapes = Math.min(cells, 4 * coarse.triangles().size());
        // Where the data vary, cells of one shape share the element, but each has its own local matrices.
        double unshared = problem.hasConstantData ? 0 : cells - shapes;
        double total = cells * perCell + (shapes + unshared / 2) * perShape;
        if (total > memory) {
            throw new MeshDesign.TooLarge();
        }
        double work = (shapes + unshared) * 30 * Math.pow(size, 3) * slowness
                + cells * size * size * (size + 1000 + 20 * withSpares * slowness)
                + cells * size * PER_UNKNOWN * slowness;
        return new Candidate(design, work, total);
    }
}
