package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Layout;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Variant;
import vemref.task.certify.View;
import vemref.task.known.KnownEigenvalue;

/** The p-version: the square's lowest eigenvalues on a few cells as k grows, under every stabilization. */
public record HighDegrees(List<Curve> curves) implements Experiment {
    private static final List<String> MESHES = List.of("square:tri:2", "square:web:2", "square:voronoi:3");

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
        return new HighDegrees(run.map("high degrees", empty, curve -> {
            Stream<Problem> problems = degrees.stream().map(k -> run.problem(curve.mesh, curve.variant.settings(k)));
            return new Curve(
                    curve.mesh, curve.variant, problems.map(HighDegrees::point).toList());
        }));
    }

    @Override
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
            int first = size - moments;
            Matrix<Double> A = local.stiffness().block(first, size, first, size).symmetricPart();
            Matrix<Double> B = local.mass().block(first, size, first, size).symmetricPart();
            double least = Decompositions.generalizedEigen(A, B).values().get(0);
            double area = local.constant()
                    .transposeTimes(local.mass().times(local.constant()))
                    .get(0, 0);
            bubble = Math.min(bubble, least);
            scaled = Math.min(scaled, least * area);
        }
        int k = problem.method().degree();
        List<KnownEigenvalue> exact = PaperTables.EXACT;
        try {
            Spectrum spectrum = Modes.lowest(discretization, exact.size()).spectrum();
            double error = 0;
            for (int i = 0; i < exact.size(); i++) {
                BigDecimal signed = exact.get(i).error(spectrum.values().get(i)).orElseThrow();
                error = Math.max(error, signed.abs().doubleValue());
            }
            return new Point(k, error, spectrum.suspects().size(), bubble, scaled);
        } catch (ComputationException e) {
            return new Point(k, Double.NaN, 0, bubble, scaled);
        }
    }

    @Override
    public void show(View view) {
        var onsets = Columns.of(VARIANTS).add("stabilization", variant -> variant);
        for (String mesh : MESHES) {
            onsets.add(
                    mesh,
                    variant -> on(mesh).get(VARIANTS.indexOf(variant))
                            .onset()
                            .map(String::valueOf)
                            .orElse("none"));
        }
        String degrees =
                curves.get(0).points.stream().map(point -> "" + point.k).collect(Collectors.joining(", "));
        view.at("errors")
                .figures(figures("largest relative error", Point::error))
                .table(view.recorded(onsets.table("The first of the degrees " + degrees + " with a suspect mode")));
        view.at("bubbles").figures(figures("bubble eigenvalue × area", Point::scaledBubble));
        record Row(Curve curve, Point point) {}
        List<Row> rows = curves.stream()
                .flatMap(curve -> curve.points.stream().map(point -> new Row(curve, point)))
                .toList();
        Table all = Columns.of(rows)
                .add("mesh", row -> row.curve.mesh)
                .add("stabilization", row -> row.curve.variant)
                .add("k", row -> row.point.k)
                .add(
                        "largest error",
                        row -> Double.isNaN(row.point.error) ? "fails" : Numbers.scientific(row.point.error, 2))
                .add("suspect modes", row -> row.point.suspects)
                .add("bubble eigenvalue", row -> Numbers.significant(row.point.bubble, 3))
                .add("times the area", row -> Numbers.significant(row.point.scaledBubble, 3))
                .table("The p-version");
        Settings spurious = Variant.DEFAULT.settings(12);
        view.at("runs")
                .figures(view.portraits(MESHES.get(0), view.run().settings(spurious)))
                .commands(Stream.of(spurious, Variant.HIGH_ORDER.settings(12))
                        .map(options -> view.run().command("eigen " + MESHES.get(0), options)))
                .details("Every run")
                .table(view.recorded(all));
        List<Row> safe = rows.stream()
                .filter(row -> row.curve.variant == Variant.HIGH_ORDER)
                .toList();
        view.put("modes", PaperTables.COUNT * safe.size())
                .put(
                        "suspects",
                        safe.stream().mapToInt(row -> row.point.suspects).sum());
    }

    private List<Curve> on(String mesh) {
        return curves.stream().filter(curve -> curve.mesh.equals(mesh)).toList();
    }

    private List<Figure> figures(String label, ToDoubleFunction<Point> quantity) {
        var figures = new ArrayList<Figure>();
        for (String mesh : MESHES) {
            var plot = new Plot(Axis.linear("k"), Axis.log(label)).hollowMeans("with suspect modes");
            for (Curve curve : on(mesh)) {
                var line = plot.series(curve.variant.toString());
                curve.points.forEach(point -> line.point(point.k, quantity.applyAsDouble(point), !point.isClean()));
            }
            figures.add(plot.figure(mesh + "."));
        }
        return figures;
    }
}
