package vemref.task.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import vemref.base.ComputationException;
import vemref.base.Progress;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;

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

    /** A step with its modes as functions, which are too large to keep for every step. */
    record Solved(ReferenceStep step, Spectrum spectrum) {}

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

    /** For so many modes and their values at the probes, within so many bytes. */
    Discretizer(
            ContinuousProblem problem,
            CoarseMesh coarse,
            List<SingularPoint> points,
            int count,
            List<List<Rational>> probes,
            double memory,
            Progress progress) {
        this.problem = problem;
        this.first = coarse;
        this.second = coarse.bisected();
        this.points = points;
        this.count = count;
        this.probes = probes;
        this.memory = memory;
        this.progress = progress;
    }

    /** The degree that is usually cheapest for a target. */
    static int degree(double target) {
        return (int) Math.round(0.5 * target + 2.6);
    }

    /** Whether a plan fits in memory, and after it a second one at a higher degree. */
    boolean fits(Plan plan, Plan next, int leastDegree) {
        try {
            int digits = precisionFor(next.target());
            Candidate chosen = cheapest(plan, leastDegree, digits);
            int k = chosen.plan().degree() + 1;
            // One step is never that many times as large as the one before, and a design takes time.
            return 20 * chosen.bytes() < memory
                    || cheapest(next.withDegree(Math.max(k, next.degree())), k, digits)
                                    .bytes()
                            <= memory;
        } catch (MeshDesign.TooLarge e) {
            return false;
        }
    }

    /**
     * Solves with the plan's degree, or with a lower one where that is cheaper.
     *
     * @param digits those that the arithmetic must keep
     * @param roundOff for each mode's eigenvalue, the relative round-off that is allowed in it
     * @throws MeshDesign.TooLarge if no such mesh fits in memory
     */
    Solved solve(Plan wanted, int leastDegree, double digits, ToDoubleFunction<BigDecimal> roundOff) {
        precision = precisionFor(digits);
        Candidate chosen = cheapest(wanted, leastDegree, precision);
        if (!problem.roughness().isSmooth()) {
            // The innermost cells' points must fall on their own side of a jump.
            chosen.design()
                    .tips()
                    .forEach((vertex, size) -> precision = precisionFor(
                            3 + Math.log10(first.point(vertex).rounded().length() / size)));
        }
        Problem discrete = problem.on(chosen.design().mesh(), chosen.plan().degree());
        int cells = discrete.mesh().cellCount();
        while (true) {
            boolean isLastTry = precision != DOUBLE && precision > wanted.target() + MOST_GUARD;
            progress.report(
                    "aiming at " + (int) wanted.target() + " digits: k = "
                            + chosen.plan().degree() + ", " + cells + " cells, " + precision + " working digits",
                    0,
                    0);
            try {
                Spectrum spectrum = (precision == DOUBLE
                                ? problem.precision().inDouble()
                                : problem.precision().withWorking(precision))
                        .run(new Eigenproblem(discrete, count, Optional.empty(), probes))
                        .result();
                if (isLastTry
                        || spectrum.modes().stream()
                                .allMatch(mode -> mode.roundOff() / Confirmation.ROUND_OFF_EXCESS
                                        <= roundOff.applyAsDouble(mode.value()))) {
                    var step = new ReferenceStep(
                            chosen.plan(),
                            cells,
                            chosen.design().layers(),
                            chosen.design().tips(),
                            spectrum.unknowns(),
                            precision,
                            spectrum.modes(),
                            spectrum.atPoints().values());
                    return new Solved(step, spectrum);
                }
            } catch (ComputationException e) {
                if (isLastTry) {
                    throw e;
                }
            }
            raisePrecision();
        }
    }

    /** From double to double-double, and then by 20 digits at a time. */
    private void raisePrecision() {
        precision = precision == DOUBLE ? DOUBLE_DOUBLE : precision + 20;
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
        double shapes = problem.hasConstantData()
                ? Math.min(cells, 4 * coarse.triangles().size())
                : cells;
        double total = cells * perCell + shapes * perShape;
        if (total > memory) {
            throw new MeshDesign.TooLarge();
        }
        double work = shapes * 30 * Math.pow(size, 3) * slowness
                + cells * size * size * (size + 1000 + 20 * count * slowness)
                + cells * size * PER_UNKNOWN * slowness;
        return new Candidate(plan, design, work, total);
    }
}
