package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Layout;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Variant;
import vemref.task.study.Lists;

/** The p-version: the square's lowest eigenvalues on a few cells as k grows, under every stabilization. */
public record HighDegrees(List<Curve> curves) implements Experiment {
    private static final List<String> MESHES = List.of("square:tri:2", "square:web:2", "square:voronoi:3");

    /** π j₀,₁², the first Dirichlet eigenvalue of a disc times its area. By Faber and Krahn no domain has less. */
    static final double FABER_KRAHN = Math.PI * 2.404825557695773 * 2.404825557695773;

    /** The highest of the eigenvalues that are computed. */
    static final double SIXTH = 10 * Math.PI * Math.PI;

    private static final List<String> METHODS =
            List.of("default", "σ = mean", "diagonal stiffness", "boundary", "tangential", "hp", "high-order");

    /** The digits that double must keep at high degree: those of statement N3. */
    private static final double ROUND_OFF = 1e-10;

    /** Two degrees divide the error of an analytic mode by a hundred or more. A spurious mode stops its fall. */
    private static final double LEAST_GAIN = 4;

    /**
     * One run.
     *
     * @param error the largest relative error of the six eigenvalues; NaN if double cannot compute them
     * @param suspects how many of them are suspect
     * @param bubble the least a_h(v, v) / b_h(v, v) of a v that vanishes on a cell's boundary and outside it
     * @param scaledBubble the least of that quotient times the cell's area
     */
    public record Point(int k, double error, int suspects, double bubble, double scaledBubble) {
        public boolean isClean() {
            return suspects == 0 && !Double.isNaN(error);
        }
    }

    /** One method on one mesh, by ascending degree. */
    public record Curve(String mesh, Variant variant, List<Point> points) {
        /** The lowest degree with a suspect mode. */
        public Optional<Integer> onset() {
            return points.stream()
                    .filter(point -> !point.isClean())
                    .map(Point::k)
                    .findFirst();
        }

        int suspects() {
            return points.stream().mapToInt(Point::suspects).sum();
        }

        Point last() {
            return points.get(points.size() - 1);
        }

        /** Whether no mode is suspect, and the errors, which do not depend on that test, fall to round-off. */
        boolean converges() {
            IntPredicate falls = i -> points.get(i).error <= Math.max(ROUND_OFF, points.get(i - 1).error / LEAST_GAIN);
            return onset().isEmpty()
                    && last().error <= ROUND_OFF
                    && IntStream.range(1, points.size()).allMatch(falls);
        }
    }

    public static HighDegrees run(CertificationRun run) {
        List<Integer> degrees = run.isThorough() ? List.of(2, 4, 6, 8, 10, 12, 14, 16) : List.of(4, 8, 10, 12, 16);
        var curves = new ArrayList<Curve>();
        for (String mesh : MESHES) {
            curves.addAll(run.map("high degrees", Lists.map(METHODS, Variant::named), variant -> {
                Stream<Problem> problems = degrees.stream().map(k -> run.problem(mesh, variant.settings(k)));
                return new Curve(mesh, variant, problems.map(HighDegrees::point).toList());
            }));
        }
        return new HighDegrees(curves);
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (Curve curve : highOrder()) {
            claims.add(Claim.of("highOrder", curve.converges(), curve.mesh, curve.suspects(), curve.last().error));
        }
        var low = curves.stream().flatMap(curve -> curve.points.stream()).filter(point -> point.bubble < SIXTH);
        claims.add(Claim.ofAll("lowBubble", low.toList(), point -> point.suspects > 0));
        List<Curve> spurious = Lists.filter(curves, curve -> curve.onset().isPresent());
        claims.add(Claim.ofAll("faberKrahn", spurious, curve -> curve.last().scaledBubble < FABER_KRAHN));
        return claims;
    }

    private static Point point(Problem problem) {
        Discretization<Double> discretization = Discretization.of(Arithmetics.doubles(), problem);
        int moments = Layout.of(problem.method(), 2).perCell();
        double bubble = Double.POSITIVE_INFINITY;
        double scaled = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < problem.mesh().cellCount(); cell++) {
            LocalMatrices<Double> local = discretization.local(cell);
            int size = local.mass().rows();
            int first = size - moments;
            Matrix<Double> A = local.stiffness().block(first, size, first, size).symmetricPart();
            Matrix<Double> B = local.mass().block(first, size, first, size).symmetricPart();
            double least = Decompositions.generalizedEigen(A, B).values().get(0);
            Matrix<Double> one = local.constant();
            double area = one.transposeTimes(local.mass().times(one)).get(0, 0);
            bubble = Math.min(bubble, least);
            scaled = Math.min(scaled, least * area);
        }
        int k = problem.method().degree();
        try {
            Spectrum spectrum = Modes.lowest(discretization, PaperTables.COUNT).spectrum();
            double error =
                    Implementations.distance(spectrum.values(), Lists.map(PaperTables.EXACT, exact -> exact.value(20)));
            return new Point(k, error, spectrum.suspects().size(), bubble, scaled);
        } catch (ComputationException e) {
            return new Point(k, Double.NaN, 0, bubble, scaled);
        }
    }

    List<Curve> highOrder() {
        return Lists.filter(curves, curve -> curve.variant == Variant.HIGH_ORDER);
    }

    /** How many of the modes under {@code high-order} are suspect, as in "0 of 90". */
    String suspectShare() {
        int runs = highOrder().stream().mapToInt(curve -> curve.points.size()).sum();
        return highOrder().stream().mapToInt(Curve::suspects).sum() + " of " + PaperTables.COUNT * runs;
    }

    List<List<Curve>> byVariant() {
        return Lists.groups(curves, Curve::variant);
    }
}
