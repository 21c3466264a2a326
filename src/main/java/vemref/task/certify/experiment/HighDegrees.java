package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.element.Layout;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Variant;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.Study;

/** The p-version: the square's lowest eigenvalues on a few cells as k grows, under every stabilization. */
public record HighDegrees(List<Curve> curves) {
    public static final List<String> MESHES = List.of("square:tri:2", "square:web:2", "square:voronoi:3");

    /** π j₀,₁², the first Dirichlet eigenvalue of a disc times its area. By Faber and Krahn no domain has less. */
    static final double FABER_KRAHN = Math.PI * 2.404825557695773 * 2.404825557695773;

    /** The highest of the eigenvalues that are computed. */
    static final double SIXTH = 10 * Math.PI * Math.PI;

    private static final List<Variant> VARIANTS = List.of(
            Variant.DEFAULT,
            Variant.MEAN,
            Variant.DIAGONAL_STIFFNESS,
            Variant.BOUNDARY,
            Variant.TANGENTIAL,
            Variant.HP,
            Variant.HIGH_ORDER);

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

        Point last() {
            return points.get(points.size() - 1);
        }

        /** Whether no mode is suspect, and the errors, which do not depend on that test, fall to round-off. */
        boolean converges() {
            return points.stream().allMatch(Point::isClean)
                    && last().error <= ROUND_OFF
                    && IntStream.range(1, points.size())
                            .allMatch(i ->
                                    points.get(i).error <= Math.max(ROUND_OFF, points.get(i - 1).error / LEAST_GAIN));
        }
    }

    public static HighDegrees run(CertificationRun run) {
        List<Integer> degrees = run.isThorough() ? List.of(2, 4, 6, 8, 10, 12, 14, 16) : List.of(4, 8, 10, 12, 16);
        List<Curve> empty = MESHES.stream()
                .flatMap(mesh -> VARIANTS.stream().map(variant -> new Curve(mesh, variant, List.of())))
                .toList();
        return new HighDegrees(run.map(
                "high degrees",
                empty,
                curve -> new Curve(
                        curve.mesh,
                        curve.variant,
                        degrees.stream()
                                .map(k -> point(run.problem(curve.mesh, curve.variant.settings(k))))
                                .toList())));
    }

    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (Curve curve : curves) {
            if (curve.variant == Variant.HIGH_ORDER) {
                claims.add(Claim.of(
                        "C14",
                        "high-order has no spurious modes on " + curve.mesh + " up to k = 16",
                        curve.converges(),
                        "%d modes are suspect, and the largest error falls to %.0e.",
                        curve.points.stream().mapToInt(Point::suspects).sum(),
                        curve.last().error));
            }
        }
        claims.add(Claim.ofAll(
                "C14",
                "A bubble eigenvalue below the sixth exact one brings a suspect mode",
                curves.stream()
                        .flatMap(curve -> curve.points.stream())
                        .filter(point -> point.bubble < SIXTH)
                        .toList(),
                point -> point.suspects > 0,
                "such runs have one."));
        claims.add(Claim.ofAll(
                "C14",
                "Wherever spurious modes set in, the bubble eigenvalue ends below the bound of Faber and Krahn",
                curves.stream().filter(curve -> curve.onset().isPresent()).toList(),
                curve -> curve.last().scaledBubble < FABER_KRAHN,
                "such curves do at k = 16."));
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
            double least = Decompositions.generalizedEigen(
                            local.stiffness()
                                    .block(size - moments, size, size - moments, size)
                                    .symmetricPart(),
                            local.mass()
                                    .block(size - moments, size, size - moments, size)
                                    .symmetricPart())
                    .values()
                    .get(0);
            bubble = Math.min(bubble, least);
            scaled = Math.min(
                    scaled,
                    least
                            * local.constant()
                                    .transposeTimes(local.mass().times(local.constant()))
                                    .get(0, 0));
        }
        int k = problem.method().degree();
        List<KnownEigenvalue> exact = Study.known("square", Settings.DEFAULT, SquareStudies.COUNT);
        try {
            Spectrum spectrum = Modes.lowest(discretization, exact.size()).spectrum();
            double error = IntStream.range(0, exact.size())
                    .mapToDouble(i -> exact.get(i)
                            .error(spectrum.values().get(i))
                            .orElseThrow()
                            .abs()
                            .doubleValue())
                    .max()
                    .orElseThrow();
            return new Point(k, error, spectrum.suspects().size(), bubble, scaled);
        } catch (ComputationException e) {
            return new Point(k, Double.NaN, 0, bubble, scaled);
        }
    }
}
