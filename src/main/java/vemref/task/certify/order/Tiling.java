package vemref.task.certify.order;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.output.Numbers;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;
import vemref.task.study.Memo;
import vemref.task.study.Series;

/**
 * Meshes of mirrored copies of one small mesh, as a stand-in for meshes of a family that are too fine to assemble. Their
 * eigenvalues come from {@link MirroredMesh}, which bypasses the assembly and the boundary conditions. So they count only
 * if, under the very same options, they agree with an assembled problem and predict the errors on the stated meshes.
 */
public final class Tiling {
    /** The N of the random mesh that is copied. Squares are copies of one square. */
    public static final int TILE = 4;

    /** Double-double keeps 30 digits, less the 8 that the paper's plateau shows a run to lose at worst. */
    public static final double AGREEMENT = 1e-22;

    /** A copied random mesh predicts the errors of its family as well as if h were off by this factor at most. */
    static final double SIZE_FACTOR = 4.0 / 3;

    /** Copied squares are the stated meshes, and an error that counts is known to a tenth of itself. */
    static final double SAME_MESH_FACTOR = 1 + 1.0 / ErrorSample.MARGIN;

    /** The fewest copies a side among which one has neighbours all round. */
    private static final int ASSEMBLED_COPIES = 3;

    /** The fewest copies a side on which all six modes of the studies can be computed. */
    private static final int COMPARED_COPIES = 5;

    private final CertificationRun run;
    private final Setup setup;
    private final int size;
    private final Memo<MirroredMesh<?>> copies = new Memo<>();
    private final Memo<Double> defect = new Memo<>();
    private final Memo<BigDecimal> errors = new Memo<>();

    /** Nothing is computed until it is asked for. */
    public Tiling(CertificationRun run, Setup setup) {
        this.run = run;
        this.setup = setup;
        this.size = setup.family().equals("quad") ? 1 : TILE;
    }

    /** Whether an eigenvalue is one of the Dirichlet square, or one of the L-shape's two Neumann eigenvalues π². */
    boolean covers(int number) {
        return setup.domain().equals("square") || number == 3 || number == 4;
    }

    /** The relative error, with 1/h = n, of an eigenvalue that it covers. The L-shape's modes are cos πx and cos πy. */
    public ErrorSample error(int number, int n) {
        boolean square = setup.domain().equals("square");
        List<SquareMode> modes =
                square ? SquareMode.lowest(number + 1) : List.of(new SquareMode(1, 0), new SquareMode(0, 1));
        int index = square ? number - 1 : number - 3;
        int level = modes.get(index).level();
        int first = Lists.map(modes, SquareMode::level).indexOf(level);
        var cluster = modes.stream().filter(mode -> mode.level() == level);
        BigDecimal error =
                cluster.map(mode -> error(mode, n / size)).sorted().toList().get(index - first);
        return ErrorSample.of(1.0 / n, error, MirroredMesh.ROUND_OFF);
    }

    /** The errors of an eigenvalue on the tiled meshes with these N, and whether they may stand in for the stated ones. */
    ObservedOrder.Tiled standIn(int number, Series stated, double order, List<Integer> sizes) {
        var ratios = new ArrayList<Double>();
        for (ErrorSample point : stated.points()) {
            int n = (int) Math.round(1 / point.h());
            if (point.counts() && n >= COMPARED_COPIES * size) {
                ratios.add(point.magnitude() / error(number, n).magnitude());
            }
        }
        double factor = size == 1 ? SAME_MESH_FACTOR : Math.pow(SIZE_FACTOR, order);
        var tiled = new Series(Lists.map(sizes, n -> error(number, n)));
        return new ObservedOrder.Tiled(tiled, objection(defect.get(this::defect), ratios, factor));
    }

    /**
     * Why a tiling may not stand in, if so.
     *
     * @param defect its relative distance from the assembled problem
     * @param ratios of the errors on stated meshes to the tiling's at the same h
     * @param factor by which they may differ
     */
    static Optional<String> objection(double defect, List<Double> ratios, double factor) {
        if (!(defect <= AGREEMENT)) {
            return Optional.of("they differ from the assembled problem by " + Numbers.scientific(defect, 2));
        }
        if (ratios.isEmpty()) {
            return Optional.of("no error on a stated mesh can be compared with theirs");
        }
        return ratios.stream()
                .filter(ratio -> !(ratio <= factor && ratio >= 1 / factor))
                .findFirst()
                .map(ratio -> "an error on a stated mesh is " + Numbers.significant(ratio, 2) + " times theirs");
    }

    /** How far the tiling's first eigenvalue on a few copies is from the nearest one of those copies assembled. */
    private double defect() {
        Settings settings = run.settings(setup.settings(true));
        SquareMode mode = settings.allNeumann() ? new SquareMode(0, 1) : new SquareMode(1, 1);
        BigDecimal exact = new KnownEigenvalue(mode.level() + "*pi^2", OptionalInt.empty(), "exact").value(40);
        BigDecimal tiled = exact.multiply(BigDecimal.ONE.add(error(mode, ASSEMBLED_COPIES)));
        Problem assembled = settings.problem(MirroredMesh.assembled(tile(), ASSEMBLED_COPIES));
        // Spurious modes may lie below it and beside it, so it is sought by its value and among a few.
        var nearby = new Eigenproblem(assembled, 4, Optional.of(Rational.of(Numbers.round(tiled, 4))));
        return settings.precision().run(nearby).result().values().stream()
                .mapToDouble(value -> value.subtract(tiled).abs().doubleValue() / tiled.doubleValue())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private BigDecimal error(SquareMode mode, int count) {
        Method method = run.settings(setup.settings()).method();
        return errors.get(
                () -> copies.get(() -> MirroredMesh.of(tile(), method)).error(mode, count), mode, count);
    }

    private Mesh tile() {
        return run.mesh("square:" + setup.family() + ":" + size);
    }
}
