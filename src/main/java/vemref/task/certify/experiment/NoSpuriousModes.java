package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.options.Settings;
import vemref.problem.source.SolutionOperator;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.FunctionErrors;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.Prediction;
import vemref.task.certify.order.Sampled;
import vemref.task.certify.order.SquareMode;

/**
 * The two facts that rule out spurious eigenvalues in the limit, on the square: the discrete solution operators converge
 * in norm, and as many discrete eigenvalues gather at an exact one as its multiplicity says.
 */
public record NoSpuriousModes(List<OrderStudy.Result> operators, List<Count> counts) {
    /** The modes up to 65π², which is the first eigenvalue of multiplicity 4; 50π² has multiplicity 3. */
    public static final int MODES = 45;

    private static final List<SquareMode> EXACT = SquareMode.lowest(MODES);
    private static final List<Integer> SIZES = List.of(4, 8, 16, 32);
    private static final int COUNTED_DEGREE = 2;

    /**
     * The discrete eigenvalues that lie nearer to one exact eigenvalue than to any other.
     *
     * @param level the exact one over π²
     * @param counts one for each mesh
     * @param spreads on each mesh, its greatest relative distance from the discrete ones with the same indices
     */
    public record Cluster(int level, int multiplicity, List<Integer> counts, List<Double> spreads) {
        /** On the finest mesh. */
        public double spread() {
            return spreads.get(spreads.size() - 1);
        }

        /** A count alone would be right for eigenvalues that stay 1% off, so they must close in too: with order k at least. */
        boolean isComplete() {
            return counts.get(counts.size() - 1) == multiplicity
                    && spread() <= Math.scalb(spreads.get(spreads.size() - 2), -COUNTED_DEGREE);
        }
    }

    /** The clusters of one method. */
    public record Count(Setup setup, List<Integer> sizes, List<Cluster> clusters, String command) {}

    public static NoSpuriousModes run(CertificationRun run) {
        var studies = new ArrayList<OrderStudy>();
        var setups = new ArrayList<Setup>();
        for (Variant variant : List.of(Variant.SCALAR, Variant.DEFAULT)) {
            int highest = run.isThorough() || variant == Variant.DEFAULT ? 2 : 1;
            for (int k = 1; k <= highest; k++) {
                studies.add(new OrderStudy(
                        "C5",
                        new Setup("square:voronoi", variant, k),
                        OrderStudy.Sizes.of(8, 16, 32),
                        List.of(Prediction.atLeast("L² → H¹", k)),
                        "The modes are analytic, so on their span the norm falls as hᵏ. On all of L² the theory gives h.",
                        new Distance()));
            }
            setups.add(new Setup("square:voronoi", variant, COUNTED_DEGREE));
        }
        return new NoSpuriousModes(
                OrderStudy.runAll(run, studies), run.map("multiplicities", setups, setup -> count(run, setup)));
    }

    public List<Claim> claims() {
        var claims =
                new ArrayList<>(operators.stream().map(OrderStudy.Result::claim).toList());
        counts.forEach(
                count -> claims.add(
                        Claim.ofAll(
                                "C5",
                                "Multiplicities on " + count.setup,
                                count.clusters,
                                Cluster::isComplete,
                                "distinct eigenvalues have exactly as many discrete ones nearest to them as their multiplicity, and these close in.")));
        return claims;
    }

    private static Count count(CertificationRun run, Setup setup) {
        // One more than there should be, so that the last cluster can be seen to hold too many.
        List<Integer> levels =
                SquareMode.lowest(MODES + 1).stream().map(SquareMode::level).toList();
        List<List<Double>> spectra = SIZES.stream()
                .map(n -> run.lowest(setup.mesh(n), setup.settings(), levels.size()).modes().stream()
                        .map(mode -> mode.value().doubleValue() / (Math.PI * Math.PI))
                        .toList())
                .toList();
        var clusters = new ArrayList<Cluster>();
        for (int level : new TreeSet<>(levels.subList(0, MODES))) {
            List<List<Double>> members = spectra.stream()
                    .map(values -> values.stream()
                            .filter(value -> nearest(levels, value) == level)
                            .toList())
                    .toList();
            // By index, since on a coarse mesh they may still lie nearer to another exact eigenvalue.
            List<Double> spreads = spectra.stream()
                    .map(values -> values.subList(levels.indexOf(level), levels.lastIndexOf(level) + 1).stream()
                            .mapToDouble(value -> Math.abs(value / level - 1))
                            .max()
                            .orElseThrow())
                    .toList();
            clusters.add(new Cluster(
                    level,
                    Collections.frequency(levels, level),
                    members.stream().map(List::size).toList(),
                    spreads));
        }
        String finest = setup.mesh(SIZES.get(SIZES.size() - 1));
        return new Count(
                setup, SIZES, clusters, run.command("eigen " + finest + " --count " + levels.size(), setup.settings()));
    }

    private static int nearest(List<Integer> levels, double value) {
        return Collections.min(levels, Comparator.comparingDouble(level -> Math.abs(level - value)));
    }

    /** ‖T − T_h‖ on the span of the modes, over ‖T‖. On a mode T is 1/λ. */
    private static final class Distance implements FunctionErrors {
        @Override
        public String subject() {
            return "The order of ‖T − T_h‖";
        }

        @Override
        public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
            Discretization<T> discretization = Discretization.of(ar, problem);
            Matrix<T> responses = SolutionOperator.apply(discretization, points -> SquareMode.at(EXACT, points, -1));
            Sampled<T> gradients = Sampled.of(discretization, EXACT, responses).get(0);
            T piSquared = ar.power(ar.pi(), 2);
            Matrix<T> inverses = ar.matrix(
                    MODES, 1, (i, j) -> ar.divide(ar.ratio(1, EXACT.get(i).level()), piSquared));
            T distance = Sampled.largestRatio(
                    gradients.exact().scaleColumns(inverses).minus(gradients.discrete()), ar.identity(MODES));
            return new Errors(
                    List.of(ar.toDecimal(ar.divide(distance, ar.sqrt(inverses.get(0, 0))))),
                    discretization.numbering().unknowns());
        }
    }
}
