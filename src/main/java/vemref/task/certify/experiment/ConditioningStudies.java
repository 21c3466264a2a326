package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.Parallel;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Variant;
import vemref.task.certify.View;
import vemref.task.conditioning.LocalConditioning;

/**
 * Where double loses its digits: the error of an eigenvalue against k, and the condition numbers of one element.
 *
 * @param slantedDigits the digits that double keeps of the default stiffness matrix at k = 8 on {@link #SLANTED}
 */
public record ConditioningStudies(List<Errors> errors, List<Family> families, double slantedDigits)
        implements Experiment {
    /** The mesh of the errors against k. A coarser one would relax to squares. */
    private static final String MESH = "square:voronoi:3";
    /** The highest degree on it. */
    private static final int LAST_DEGREE = 14;
    /** The digits of the runs in extended precision on it. */
    private static final int EXTENDED_DIGITS = 50;

    private static final double DOUBLE_DIGITS = 16;

    /** A parallelogram ten times as long as it is wide, along no axis. */
    public static final String SLANTED = "0,0 0.8,0.6 0.82,0.74 0.02,0.14";

    /**
     * The first eigenvalue on {@link #MESH}, at one degree.
     *
     * @param plain its relative error in double; NaN if double fails
     * @param extended its relative error in extended precision
     * @param digitsKept the digits on which the two agree
     */
    public record Errors(BasisKind basis, int k, double plain, double extended, double digitsKept) {}

    /** Elements that differ in one parameter. */
    public record Family(String parameter, String title, List<Member> members) {
        Figure figure() {
            var plot = new Plot(new Axis(parameter, !parameter.equals("k")), Axis.log("condition number"));
            for (Member member : members) {
                LocalConditioning found = member.found;
                String basis = Option.text(member.basis);
                plot.curve("G, " + basis).point(member.parameter, found.G().doubleValue());
                plot.curve("A, " + basis)
                        .point(member.parameter, found.stiffness().doubleValue());
                if (member.basis == BasisKind.MONOMIAL) {
                    plot.curve("H, " + basis).point(member.parameter, found.H().doubleValue());
                }
            }
            return plot.figure(title);
        }

        Table table() {
            return Columns.of(members)
                    .add("basis", member -> Option.text(member.basis))
                    .add(parameter, member -> Numbers.plain(member.parameter))
                    .add("H", member -> Numbers.scientific(member.found.H(), 2))
                    .add("G", member -> Numbers.scientific(member.found.G(), 2))
                    .add("A", member -> Numbers.scientific(member.found.stiffness(), 2))
                    .add(
                            "digits of A",
                            member -> Numbers.fixed(member.found.kept().stiffness(), 1))
                    .table(title);
        }
    }

    /** One of them. */
    public record Member(double parameter, BasisKind basis, LocalConditioning found) {}

    public static ConditioningStudies run(CertificationRun run) {
        var families = new ArrayList<Family>();
        for (int d : List.of(2, 3)) {
            int k = d == 2 ? 4 : 3;
            String cell = d == 2 ? "pentagon" : "pyramid over a pentagon";
            double[] degrees =
                    IntStream.rangeClosed(1, d == 2 ? 10 : 4).asDoubleStream().toArray();
            double[] aspects = {1, 1e1, 1e2, 1e3, 1e4};
            double[] edges = {1e-1, 1e-3, 1e-5, 1e-7, 1e-9};
            families.add(new Family(
                    "k",
                    d + "D: a " + cell + ".",
                    members(run, degrees, degree -> (int) degree, degree -> cell(d, 1, 0.5))));
            families.add(new Family(
                    "aspect ratio",
                    d + "D: a flattened, slanted " + cell + ", k = " + k + ".",
                    members(run, aspects, aspect -> k, aspect -> cell(d, aspect, 0.5))));
            families.add(new Family(
                    "smallest edge",
                    d + "D: a " + cell + " with one short side, k = " + k + ".",
                    members(run, edges, edge -> k, edge -> cell(d, 1, edge))));
        }
        Method method = run.settings(Variant.DEFAULT.settings(8)).method();
        double slanted =
                LocalConditioning.of(Cell.polygon(SLANTED), method).kept().stiffness();
        return new ConditioningStudies(errorsAgainstDegree(run), families, slanted);
    }

    @Override
    public List<Claim> claims() {
        double kept = errors.stream()
                .filter(row -> row.basis == BasisKind.ORTHONORMAL && row.k <= 12)
                .mapToDouble(Errors::digitsKept)
                .min()
                .orElseThrow();
        double least = errors.stream().mapToDouble(Errors::extended).min().orElseThrow();
        // Two runs would also agree if both were wrong alike, or if the second were in double too.
        String control = "The runs that double is held against converge far beneath its round-off";
        String eigenvalue =
                "The default method keeps 10 digits of the eigenvalue in double, up to k = 12 on Voronoi cells";
        String matrix = "It keeps 9 digits of the stiffness matrix at k = 8, on a slanted cell of aspect ratio 10";
        return List.of(
                Claim.of("N3", control, least > 0 && least <= 1e-18, "Their error falls to %.0e.", least),
                Claim.of("N3", eigenvalue, kept >= 10, "It keeps at least %.1f.", kept),
                Claim.of("N3", matrix, slantedDigits >= 9, "It keeps %.1f.", slantedDigits));
    }

    private static List<Errors> errorsAgainstDegree(CertificationRun run) {
        var cases = new ArrayList<Map.Entry<BasisKind, Integer>>();
        for (BasisKind basis : Option.BASIS.choices()) {
            int last = run.isThorough() ? LAST_DEGREE : basis == BasisKind.ORTHONORMAL ? 12 : 8;
            IntStream.rangeClosed(1, last)
                    .filter(k -> run.isThorough() || k % 2 == 0)
                    .forEach(k -> cases.add(Map.entry(basis, k)));
        }
        return Parallel.map(cases.size(), i -> {
            BasisKind basis = cases.get(i).getKey();
            int k = cases.get(i).getValue();
            // The orthonormal basis loses so little that double-double will do, at a tenth of the cost.
            int digits = run.isThorough() || basis == BasisKind.MONOMIAL ? EXTENDED_DIGITS : 30;
            var task = new Eigenproblem(
                    run.problem(MESH, Variant.DEFAULT.settings(k).with(Option.BASIS, basis)), 1);
            double extended = signedError(Precision.working(digits), task);
            double plain;
            try {
                plain = signedError(Precision.DOUBLE, task);
            } catch (ComputationException e) {
                return new Errors(basis, k, Double.NaN, Math.abs(extended), 0);
            }
            double kept = Math.min(DOUBLE_DIGITS, -Math.log10(Math.abs((plain - extended) / (1 + extended))));
            return new Errors(basis, k, Math.abs(plain), Math.abs(extended), Math.max(0, kept));
        });
    }

    private static double signedError(Precision precision, Eigenproblem task) {
        BigDecimal value = precision.run(task).result().values().get(0);
        return PaperTables.EXACT.get(0).error(value).orElseThrow().doubleValue();
    }

    private static List<Member> members(
            CertificationRun run, double[] values, DoubleFunction<Integer> degree, DoubleFunction<Cell> cell) {
        return Parallel.map(2 * values.length, i -> {
            BasisKind basis = Option.BASIS.choices().get(i / values.length);
            double value = values[i % values.length];
            Settings options = Variant.DEFAULT.settings(degree.apply(value)).with(Option.BASIS, basis);
            return new Member(
                    value,
                    basis,
                    LocalConditioning.of(
                            cell.apply(value), run.settings(options).method()));
        });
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

    @Override
    public void show(View view) {
        Table table = Columns.of(errors)
                .add("basis", row -> Option.text(row.basis))
                .add("k", Errors::k)
                .add("double", row -> Double.isNaN(row.plain) ? "fails" : Numbers.scientific(row.plain, 3))
                .add("extended", row -> Numbers.scientific(row.extended, 3))
                .add("digits that double keeps", row -> Numbers.fixed(row.digitsKept, 1))
                .table("Relative errors of the first eigenvalue");
        view.at("errors")
                .figures(Option.BASIS.choices().stream().map(this::figure).toList())
                .table(table)
                .commands(Stream.of("./vem eigen " + MESH + " -k " + LAST_DEGREE
                        + " --basis monomial --count 1 --precision " + EXTENDED_DIGITS));
        Section details = view.at("conditions")
                .figures(families.stream().map(Family::figure).toList())
                .details("The condition numbers, the digits that double keeps, and the command");
        families.forEach(family -> details.table(family.table()));
        details.command("./vem conditioning --vertices \"" + SLANTED + "\" -k 1..8");
        // In this chapter, results.json lists the tables by title, with the headers as the first row.
        var tables = new JsonObject();
        Stream.concat(Stream.of(table), families.stream().map(Family::table))
                .forEach(each -> tables.with(
                        each.title(),
                        Stream.concat(Stream.of(each.headers()), each.rows().stream())
                                .toList()));
        view.fields().with("tables", tables);
    }

    private Figure figure(BasisKind basis) {
        var plot = new Plot(Axis.linear("k"), Axis.log("relative error"));
        errors.stream().filter(row -> row.basis == basis).forEach(row -> {
            plot.curve("extended precision").point(row.k, row.extended);
            plot.curve("double").point(row.k, row.plain);
        });
        return plot.figure("The " + Option.text(basis) + " basis.");
    }
}
