package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Table;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Variant;
import vemref.task.conditioning.LocalConditioning;

/**
 * Where double loses its digits: the error of an eigenvalue against k, and the condition numbers of one element.
 *
 * @param slantedDigits the digits that double keeps of the default stiffness matrix at k = 8 on {@link #SLANTED}
 */
public record ConditioningStudies(List<Errors> errors, List<Family> families, double slantedDigits)
        implements Experiment {
    private static final double DOUBLE_DIGITS = 16;

    /** A parallelogram ten times as long as it is wide, along no axis. */
    public static final String SLANTED = "0,0 0.8,0.6 0.82,0.74 0.02,0.14";

    /**
     * The first eigenvalue of the square at one degree.
     *
     * @param plain its relative error in double; NaN if double fails
     * @param extended its relative error in extended precision
     * @param digitsKept the digits on which the two agree
     */
    public record Errors(String basis, int k, double plain, double extended, double digitsKept) {}

    /** Elements that differ in one parameter, which is drawn on a scale that is "linear" or "log". */
    public record Family(String scale, String parameter, String title, List<Member> members) {}

    /** One of them. */
    public record Member(double value, String basis, LocalConditioning found) {
        boolean isMonomial() {
            return basis.equals("monomial");
        }
    }

    public static ConditioningStudies run(CertificationRun run) {
        var families = new ArrayList<Family>();
        List<Double> aspects = run.isThorough() ? List.of(1.0, 1e1, 1e2, 1e3, 1e4) : List.of(1.0, 1e2, 1e4);
        List<Double> edges = run.isThorough() ? List.of(1e-1, 1e-3, 1e-5, 1e-7, 1e-9) : List.of(1e-1, 1e-5, 1e-9);
        for (int d : List.of(2, 3)) {
            int k = d == 2 ? 4 : 3;
            String cell = d == 2 ? "pentagon" : "pyramid over a pentagon";
            var degrees = IntStream.rangeClosed(1, d == 3 ? 4 : run.isThorough() ? 10 : 8)
                    .boxed();
            var byDegree = members(run, degrees.toList(), degree -> degree, degree -> cell(d, 1, 0.5));
            families.add(new Family("linear", "k", d + "D: a " + cell + ".", byDegree));
            String flattened = d + "D: a flattened, slanted " + cell + ", k = " + k + ".";
            var byAspect = members(run, aspects, aspect -> k, aspect -> cell(d, aspect, 0.5));
            families.add(new Family("log", "aspect ratio", flattened, byAspect));
            String shortened = d + "D: a " + cell + " with one short side, k = " + k + ".";
            var byEdge = members(run, edges, edge -> k, edge -> cell(d, 1, edge));
            families.add(new Family("log", "smallest edge", shortened, byEdge));
        }
        Method method = run.settings(Variant.DEFAULT.settings(8)).method();
        double slanted =
                LocalConditioning.of(Cell.polygon(SLANTED), method).kept().stiffness();
        return new ConditioningStudies(run.map("round-off", given -> errors(run, given)), families, slanted);
    }

    @Override
    public List<Claim> claims() {
        double kept = errors.stream()
                .filter(row -> row.basis.equals("orthonormal") && row.k <= 12)
                .mapToDouble(Errors::digitsKept)
                .min()
                .orElseThrow();
        double least = errors.stream().mapToDouble(Errors::extended).min().orElseThrow();
        // Two runs would also agree if both were wrong alike, or if the second were in double too.
        return List.of(
                Claim.of("extendedRuns", least > 0 && least <= 1e-18, least),
                Claim.of("eigenvalueDigits", kept >= 10, kept),
                Claim.of("matrixDigits", slantedDigits >= 9, slantedDigits));
    }

    private static Errors errors(CertificationRun run, Case given) {
        Settings options = given.setup().settings();
        String basis = options.method().text(Option.BASIS);
        int k = given.setup().k();
        double extended = error(
                run, given.mesh(), options.with(Option.PRECISION, given.sizes().extended() ? 30 : 50));
        try {
            double plain = error(run, given.mesh(), options);
            double kept = Math.min(DOUBLE_DIGITS, -Math.log10(Math.abs((plain - extended) / (1 + extended))));
            return new Errors(basis, k, Math.abs(plain), Math.abs(extended), Math.max(0, kept));
        } catch (ComputationException e) {
            return new Errors(basis, k, Double.NaN, Math.abs(extended), 0);
        }
    }

    /** The signed relative error of the first eigenvalue. */
    private static double error(CertificationRun run, String mesh, Settings options) {
        return PaperTables.error(run.lowest(mesh, options, 1), 1).error().doubleValue();
    }

    private static <V extends Number> List<Member> members(
            CertificationRun run, List<V> values, ToIntFunction<V> degree, Function<V, Cell> cell) {
        var members = new ArrayList<Member>();
        for (BasisKind basis : Option.BASIS.choices()) {
            members.addAll(run.map("condition numbers", values, value -> {
                Settings options = run.settings(
                        Variant.DEFAULT.settings(degree.applyAsInt(value)).with(Option.BASIS, basis));
                return new Member(
                        value.doubleValue(),
                        Option.text(basis),
                        LocalConditioning.of(cell.apply(value), options.method()));
            }));
        }
        return members;
    }

    /** The unit square with a corner cut off by a short side, flattened and turned; in 3D, a pyramid over it. */
    private static Cell cell(int dimension, double aspect, double side) {
        Rational cos = Rational.of(4, 5);
        Rational sin = Rational.of(3, 5);
        Rational cut = Rational.of(BigDecimal.valueOf(side));
        Rational one = Rational.ONE;
        Rational zero = Rational.ZERO;
        Rational[] xs = {zero, one, one, one.minus(cut.times(cos)), zero, Rational.of(1, 2)};
        Rational[] ys = {zero, zero, one.minus(cut.times(sin)), one, one, Rational.of(1, 2)};
        var vertices = new ArrayList<List<Rational>>();
        for (int i = 0; i < 3 + dimension; i++) {
            Rational y = ys[i].dividedBy(Rational.of((long) aspect));
            Rational turnedX = xs[i].times(cos).minus(y.times(sin));
            Rational turnedY = xs[i].times(sin).plus(y.times(cos));
            vertices.add(List.of(turnedX, turnedY, i < 5 ? zero : one).subList(0, dimension));
        }
        var faces = new ArrayList<List<Integer>>();
        if (dimension == 3) {
            faces.add(List.of(4, 3, 2, 1, 0));
            IntStream.range(0, 5).forEach(i -> faces.add(List.of(i, (i + 1) % 5, 5)));
        }
        return new Cell(vertices, faces);
    }

    /** In this chapter, results.json lists the tables by title, with the headers as the first row. */
    @Override
    public JsonObject fields(List<Table> tables) {
        var byTitle = new JsonObject();
        for (Table table : tables) {
            var lines = Stream.concat(Stream.of(table.headers()), table.rows().stream());
            byTitle.with(table.title(), lines.toList());
        }
        return new JsonObject().with("tables", byTitle);
    }
}
