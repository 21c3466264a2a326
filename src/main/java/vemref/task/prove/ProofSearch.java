package vemref.task.prove;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import vemref.base.ComputationException;
import vemref.base.Progress;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.problem.precision.Precision;
import vemref.proof.Statement;

/** Refines a mesh until the functions on it should prove the lowest eigenvalues to the digits that are wanted. */
final class ProofSearch {
    /** The most coefficients of a proof. Its text then takes about 300 MB. */
    private static final double MOST_COEFFICIENTS = 1e7;

    /** The bytes that the search needs for each coefficient of the proof, with the text and the checker's copy. */
    private static final double BYTES_PER_COEFFICIENT = 600;

    /** A round gains up to three digits away from the singular points, so this is more than any search needs. */
    private static final int MOST_ROUNDS = 40;

    private final int digits;
    private final int count;
    private final int degree;
    private final Rational floor;
    private final Progress progress;
    private final BisectedMesh mesh;

    /** How many eigenvalues beyond the wanted ones are computed, in order to find a gap. */
    private int spare = 4;

    /** The reason why the bounds of the best step fall short, if they do. */
    String obstacle = "The bounds close too slowly.";

    /**
     * Functions on one mesh, and the bounds that they should prove.
     *
     * @param modes at least m + 1
     * @param excess the greatest distance of two bounds, in units of the last digit that is wanted
     * @param errors each cell's share of that distance
     */
    record Step(
            Eigenfunctions<?> modes,
            TrialPairs pairs,
            BoundEstimates<?> bounds,
            List<Rational> lower,
            List<Rational> upper,
            double excess,
            double[] errors) {
        /** How many functions the proof takes, which is all that lie below a gap. */
        int m() {
            return upper.size();
        }
    }

    ProofSearch(ProofDomain domain, int digits, int count, Progress progress) {
        this.digits = digits;
        this.count = count;
        this.progress = progress;
        // On cells that halve towards a corner, a degree gains about 1.3 digits of an eigenvalue.
        degree = Math.max(4, (int) Math.ceil(1.5 + digits / 1.3));
        floor = domain.floor();
        mesh = new BisectedMesh(domain);
    }

    /** Solves, estimates and refines, and returns the best step. The working precision is raised where it fails or stalls. */
    Step run() {
        // The bounds are stationary, so the functions need only half of their digits. The eigensolver gives half of
        // the working ones.
        var precisions = new ArrayDeque<Arithmetic<?>>();
        precisions.add(digits <= 12 ? Arithmetics.doubles() : working(digits + 3));
        Collections.addAll(precisions, working(Math.max(digits, 12) + 18), working(digits + 60));
        Step best = null;
        for (int round = 0; round < MOST_ROUNDS && !precisions.isEmpty(); round++) {
            try {
                Arithmetic<?> ar = precisions.element();
                Step step = step(ar);
                if (step.excess <= 0.5) {
                    obstacle = "An eigenvalue is nearly zero by cancellation. Shift the potential.";
                    return step;
                }
                boolean stalled = best != null && step.m() == best.m() && step.excess > 0.9 * best.excess;
                best = best == null || step.excess < best.excess ? step : best;
                mesh.refine(step.errors, 0.25, degree);
                Optional<String> limit = limit(step, stalled);
                if (limit.isPresent()) {
                    obstacle = limit.get();
                    break;
                }
                // High contrasts and degrees can cost up to 12 of the working digits.
                if (stalled && digits - Math.log10(step.excess) > ar.digits() - 12) {
                    precisions.remove();
                }
            } catch (ComputationException failure) {
                obstacle = String.valueOf(failure.getMessage());
                precisions.remove();
            }
        }
        return Optional.ofNullable(best).orElseThrow(() -> new ComputationException(obstacle));
    }

    private static Arithmetic<?> working(int digits) {
        return Precision.working(digits).arithmetic();
    }

    /** Why the mesh that was refined after a step is not worth solving on, if it is not. */
    private Optional<String> limit(Step step, boolean stalled) {
        int cells = mesh.cells().size();
        double room = Math.min(MOST_COEFFICIENTS, Runtime.getRuntime().maxMemory() / BYTES_PER_COEFFICIENT);
        if (3.0 * step.m() * cells * step.pairs.basis.size() > room) {
            return Optional.of("Closer bounds would need " + cells + " triangles, which make the proof too large.");
        }
        Optional<ExactVector> point = stalled ? mesh.exhaustedPoint() : Optional.empty();
        return point.map(p -> "The modes are too singular at " + p + " for " + BisectedMesh.MOST_LAYERS + " layers.");
    }

    private <T> Step step(Arithmetic<T> ar) {
        var tree = new CellTree(mesh);
        progress.report("eigenfunctions of degree " + degree + " on " + tree.cells.size() + " triangles", 0, 0);
        int wanted = Math.min(count + spare, Statement.MOST_FUNCTIONS + 1);
        Eigenfunctions<T> modes = Eigenfunctions.of(ar, mesh, tree, floor, degree, wanted);
        List<Rational> values = modes.values();
        if (values.size() < wanted || modes.space().size() < 10 * wanted) {
            mesh.cells().forEach(mesh::bisect);
            return step(ar);
        }
        int m = modes.bestGap(count, wanted - 1);
        if (modes.gap(m) < Eigenfunctions.WIDE_GAP / 3 && spare < 64 && wanted <= Statement.MOST_FUNCTIONS) {
            spare *= 2;
            return step(ar);
        }
        if (modes.gap(m) == 0) {
            throw new ComputationException(
                    "The eigenvalues from number " + count + " on are all equal, as far as they were computed.");
        }
        Rational nu = modes.nu(m);
        // A small shift gives the closest bounds. It must keep V + γρ positive, and L + γ too when L is rounded down.
        Rational least = floor.signum() < 0 ? floor.negate() : Rational.ZERO;
        int exponent = nu.minus(floor).plus(least).exponent() - 2;
        Rational gamma = least.plus(Rational.ONE.scalb(exponent));
        double mu = nu.plus(gamma).doubleValue();
        double[] weights = new double[m + 1];
        Arrays.setAll(weights, i -> i < modes.zeros() ? 0 : weight(values, i, m, nu, mu));
        double lost = Math.log10(Arrays.stream(weights, 0, count).max().orElseThrow() * mu);
        double needed = Math.max(digits, lost) + 8;

        progress.report("fluxes on " + tree.cells.size() + " triangles", 0, 0);
        var pairs = new TrialPairs(mesh, tree, modes, m + 1, gamma, scale(modes.vectors(), mu, needed));
        BoundEstimates<?> bounds = BoundEstimates.of(working((int) Math.max(needed, ar.digits())), pairs);
        double[] errors = new double[tree.cells.size()];
        // Eigenvalue m + 1 must be accurate too, or else ν may lie above it.
        double excess = 0;
        for (int c = 0; c < errors.length; c++) {
            excess += weights[m] * bounds.defect(c, m);
            for (int i = 0; i <= m; i++) {
                errors[c] = Math.max(errors[c], weights[i] * bounds.defect(c, i));
            }
        }
        List<Rational> upper = bounds.upper(m);
        List<Rational> lower = bounds.lower(m, nu);
        for (int i = modes.zeros(); i < count; i++) {
            excess = Math.max(excess, upper.get(i).minus(lower.get(i)).doubleValue() / unit(values.get(i), nu));
        }
        return new Step(modes, pairs, bounds, lower, upper, excess, errors);
    }

    /** The factor that turns the defect of function i ≤ m into units of the last digit, for μ = ν + γ. */
    private double weight(List<Rational> values, int i, int m, Rational nu, double mu) {
        double distance = nu.minus(values.get(i)).abs().doubleValue();
        // A function beyond the count matters only as far as it couples with the last one that is wanted.
        double beyond = values.get(i).minus(values.get(count - 1)).doubleValue();
        double tolerance = Math.max(unit(values.get(Math.min(i, count - 1)), nu), Math.min(beyond, distance) / 100);
        return i == m ? 10 / distance : mu / distance / tolerance;
    }

    /** The unit of an eigenvalue's last digit. One that is zero by cancellation has no digits, and gets as many decimals. */
    private double unit(Rational value, Rational nu) {
        double least = floor.signum() < 0 ? nu.minus(floor).doubleValue() * 1e-6 : Double.MIN_NORMAL;
        double size = Math.max(value.abs().doubleValue() * 0.999, least);
        return Math.pow(10, Math.floor(Math.log10(size)) + 1 - digits);
    }

    /** The power of two that makes the rounding to whole coefficients cost less than so many digits of a, b and W. */
    private <T> int scale(Matrix<T> modes, double mu, double needed) {
        // The rounding of the divergence acts in the first order, and that of u and σ in the second.
        double logAccuracy = needed * Math.log(10) + Math.log(mesh.cells().size());
        double logScale = logAccuracy + Math.log(modes.arithmetic().toDouble(modes.maxAbs()));
        for (ProofCell cell : mesh.cells()) {
            // A large α or V magnifies the rounding of u in the flux that balances it.
            Rational inside = cell.medium().V().abs().times(cell.twiceArea());
            Rational outflow = cell.sides().stream().map(ProofCell.Side::a).reduce(inside, Rational::plus);
            double K = cell.metric(0, 0);
            double logImbalance = Math.abs(Math.log(K) - Math.log(mu)) + 2 * Math.log1p(outflow.doubleValue() / K);
            logScale = Math.max(logScale, (logAccuracy + logImbalance) / 2 + Math.log(degree));
        }
        return (int) Math.ceil(logScale / Math.log(2));
    }
}
