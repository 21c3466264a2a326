package vemref.task.prove;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.Progress;
import vemref.number.Arithmetic;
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

    /**
     * Functions on one mesh, and what they should prove.
     *
     * @param modes at least m + 1
     * @param m how many functions the proof takes, which is all that lie below a gap
     * @param excess the greatest distance of two bounds, in units of the last digit that is wanted
     * @param errors each cell's share of that distance
     */
    record Step(
            List<int[]> splits,
            Eigenfunctions<?> modes,
            TrialPairs pairs,
            BoundEstimates<?> bounds,
            int m,
            double excess,
            double[] errors) {}

    /** The best step, and the reason why it is not better if it falls short. */
    record Outcome(Step step, Optional<String> obstacle) {}

    ProofSearch(ProofDomain domain, int digits, int count, Progress progress) {
        this.digits = digits;
        this.count = count;
        this.progress = progress;
        // On cells that halve towards a corner, a degree gains about 1.3 digits of an eigenvalue.
        degree = Math.max(4, (int) Math.ceil(1.5 + digits / 1.3));
        floor = domain.floor();
        mesh = new BisectedMesh(domain);
    }

    /** Solves, estimates and refines. The working precision is raised where it fails, or keeps a step from gaining. */
    Outcome run() {
        // The bounds are stationary, so the functions need only half of their digits. The eigensolver gives half of
        // the working ones.
        var precisions = new ArrayDeque<Arithmetic<?>>();
        precisions.add(
                digits <= 12
                        ? Arithmetics.doubles()
                        : Precision.working(digits + 3).arithmetic());
        precisions.add(Precision.working(Math.max(digits, 12) + 18).arithmetic());
        precisions.add(Precision.working(digits + 60).arithmetic());
        Step best = null;
        String obstacle = "The bounds close too slowly.";
        for (int round = 0; round < MOST_ROUNDS && !precisions.isEmpty(); round++) {
            try {
                Step step = step(precisions.element());
                boolean stalled = best != null && step.m == best.m && step.excess > 0.9 * best.excess;
                best = best == null || step.excess < best.excess ? step : best;
                if (step.excess <= 0.5) {
                    return new Outcome(step, Optional.empty());
                }
                mesh.refine(step.errors, 0.25, degree);
                Optional<String> limit = limit(step, stalled);
                if (limit.isPresent()) {
                    return new Outcome(best, limit);
                }
                // High contrasts and degrees can cost up to 12 of the working digits.
                if (stalled
                        && digits - Math.log10(step.excess)
                                > precisions.element().digits() - 12) {
                    precisions.remove();
                }
            } catch (ComputationException failure) {
                obstacle = String.valueOf(failure.getMessage());
                precisions.remove();
            }
        }
        if (best == null) {
            throw new ComputationException(obstacle);
        }
        return new Outcome(best, Optional.of(obstacle));
    }

    /** Why the mesh that was refined after a step is not worth solving on, if it is not. */
    private Optional<String> limit(Step step, boolean stalled) {
        int cells = mesh.cells().size();
        double room = Math.min(MOST_COEFFICIENTS, Runtime.getRuntime().maxMemory() / BYTES_PER_COEFFICIENT);
        if (3.0 * step.m * cells * step.pairs.basis().size() > room) {
            return Optional.of("Closer bounds would need " + cells + " triangles, which make the proof too large.");
        }
        return mesh.exhaustedPoint()
                .filter(point -> stalled)
                .map(point ->
                        "The modes are too singular at " + point + " for " + BisectedMesh.MOST_LAYERS + " layers.");
    }

    private <T> Step step(Arithmetic<T> ar) {
        progress.report(
                "eigenfunctions of degree " + degree + " on " + mesh.cells().size() + " triangles", 0, 0);
        var tree = new CellTree(mesh);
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
        Rational gamma =
                least.plus(Rational.ONE.scalb(nu.minus(floor).plus(least).exponent() - 2));
        double[] weights = weights(values, m, modes.zeros(), nu, gamma);
        double lost = Math.log10(Arrays.stream(weights, 0, count).max().orElseThrow()
                * nu.plus(gamma).doubleValue());
        double needed = Math.max(digits, lost) + 8;

        progress.report("fluxes on " + mesh.cells().size() + " triangles", 0, 0);
        var pairs = TrialPairs.of(mesh, tree, modes, degree, m + 1, gamma, scale(tree, modes, nu.plus(gamma), needed));
        BoundEstimates<?> bounds = BoundEstimates.of(
                Precision.working((int) Math.max(needed, ar.digits())).arithmetic(), pairs);
        double[] errors = IntStream.range(0, tree.cells.size())
                .mapToDouble(c -> IntStream.rangeClosed(0, m)
                        .mapToDouble(i -> weights[i] * bounds.defect(c, i))
                        .max()
                        .orElseThrow())
                .toArray();
        List<Rational> upper = bounds.upper(m);
        List<Rational> lower = bounds.lower(m, nu);
        // Eigenvalue m + 1 must be accurate too, or else ν may lie above it.
        DoubleStream defects = IntStream.range(0, errors.length).mapToDouble(c -> bounds.defect(c, m));
        double excess = weights[m] * defects.sum();
        for (int i = modes.zeros(); i < count; i++) {
            excess = Math.max(excess, upper.get(i).minus(lower.get(i)).doubleValue() / unit(values.get(i), nu));
        }
        return new Step(List.copyOf(mesh.splits()), modes, pairs, bounds, m, excess, errors);
    }

    /** For each function up to number m + 1, the factor that turns its defect into units of the last digit. */
    private double[] weights(List<Rational> values, int m, int zeros, Rational nu, Rational gamma) {
        return IntStream.rangeClosed(0, m)
                .mapToDouble(i -> {
                    double distance = nu.minus(values.get(i)).abs().doubleValue();
                    if (i < zeros || i == m) {
                        return i < zeros ? 0 : 10 / distance;
                    }
                    // A function beyond the count matters only as far as it couples with the last one that is wanted.
                    double beyond = values.get(i).minus(values.get(count - 1)).doubleValue() / 100;
                    double tolerance =
                            Math.max(unit(values.get(Math.min(i, count - 1)), nu), Math.min(beyond, distance / 100));
                    return nu.plus(gamma).doubleValue() / distance / tolerance;
                })
                .toArray();
    }

    /** The unit of an eigenvalue's last digit. One that is zero by cancellation has no digits, and gets as many decimals. */
    private double unit(Rational value, Rational nu) {
        double size = Math.max(
                value.abs().doubleValue() * 0.999,
                floor.signum() < 0 ? nu.minus(floor).doubleValue() * 1e-6 : Double.MIN_NORMAL);
        return Math.pow(10, Math.floor(Math.log10(size)) + 1 - digits);
    }

    /** The power of two that makes the rounding to whole coefficients cost less than so many digits of a, b and W. */
    private <T> int scale(CellTree tree, Eigenfunctions<T> modes, Rational mu, double needed) {
        // The rounding of the divergence acts in the first order, and that of u and σ in the second.
        // A large α or V magnifies the rounding of u in the flux that balances it.
        double logSize =
                Math.log(modes.vectors().arithmetic().toDouble(modes.vectors().maxAbs()));
        double logAccuracy = needed * Math.log(10) + Math.log(tree.cells.size());
        double logImbalance = tree.cells.stream()
                .mapToDouble(cell -> Math.abs(Math.log(cell.metric(0, 0)) - Math.log(mu.doubleValue()))
                        + 2 * Math.log1p(cell.absorption().doubleValue() / cell.metric(0, 0)))
                .max()
                .orElseThrow();
        return (int) Math.ceil(
                Math.max(logAccuracy + logSize, (logAccuracy + logImbalance) / 2 + Math.log(degree)) / Math.log(2));
    }
}
