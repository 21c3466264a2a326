package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.Parallel;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Option;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Variant;
import vemref.task.conditioning.LocalConditioning;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.Study;

/**
 * The report's experiments on conditioning.
 *
 * @param slantedDigits the digits that double keeps of the default stiffness matrix at k = 8 on {@link #SLANTED}
 */
public record ConditioningStudies(List<Errors> errors, List<Family> families, double slantedDigits) {
    /** The mesh of the errors against k. A coarser one would relax to squares. */
    public static final String MESH = "square:voronoi:3";
    /** The highest degree on it. */
    public static final int LAST_DEGREE = 14;
    /** The digits of the runs in extended precision on it. */
    public static final int EXTENDED_DIGITS = 50;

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
    public record Family(int dimension, String parameter, String description, List<Member> members) {}

    /** One of them. */
    public record Member(double parameter, BasisKind basis, LocalConditioning found) {}

    /** Runs them all. */
    public static ConditioningStudies run(CertificationRun run) {
        var families = new ArrayList<Family>();
        for (int d = 2; d <= 3; d++) {
            int dimension = d;
            int k = d == 2 ? 4 : 3;
            String cell = d == 2 ? "pentagon" : "pyramid over a pentagon";
            double[] degrees =
                    IntStream.rangeClosed(1, d == 2 ? 10 : 4).asDoubleStream().toArray();
            families.add(family(
                    run, d, "k", "a " + cell, degrees, degree -> (int) degree, degree -> cell(dimension, 1, 0.5)));
            families.add(family(
                    run,
                    d,
                    "aspect ratio",
                    "a flattened, slanted " + cell + ", k = " + k,
                    new double[] {1, 1e1, 1e2, 1e3, 1e4},
                    aspect -> k,
                    aspect -> cell(dimension, aspect, 0.5)));
            families.add(family(
                    run,
                    d,
                    "smallest edge",
                    "a " + cell + " with one short side, k = " + k,
                    new double[] {1e-1, 1e-3, 1e-5, 1e-7, 1e-9},
                    edge -> k,
                    edge -> cell(dimension, 1, edge)));
        }
        return new ConditioningStudies(
                errorsAgainstDegree(run),
                families,
                LocalConditioning.of(
                                Cell.polygon(SLANTED),
                                run.settings(Variant.DEFAULT.settings(8)).method())
                        .kept()
                        .stiffness());
    }

    private static List<Errors> errorsAgainstDegree(CertificationRun run) {
        var cases = new ArrayList<Map.Entry<BasisKind, Integer>>();
        for (BasisKind basis : Option.BASIS.choices()) {
            int last = run.isThorough() ? LAST_DEGREE : basis == BasisKind.ORTHONORMAL ? 12 : 8;
            IntStream.rangeClosed(1, last)
                    .filter(k -> run.isThorough() || k % 2 == 0)
                    .forEach(k -> cases.add(Map.entry(basis, k)));
        }
        KnownEigenvalue exact = Study.known("square", Settings.DEFAULT, 1).get(0);
        return Parallel.map(cases.size(), i -> {
            BasisKind basis = cases.get(i).getKey();
            int k = cases.get(i).getValue();
            // The orthonormal basis loses so little that double-double will do, at a tenth of the cost.
            int digits = run.isThorough() || basis == BasisKind.MONOMIAL ? EXTENDED_DIGITS : 30;
            var task = new Eigenproblem(
                    run.problem(MESH, Variant.DEFAULT.settings(k).with(Option.BASIS, basis)), 1);
            double extended = signedError(
                    exact, Precision.working(digits).run(task).result().values());
            double plain;
            try {
                plain = signedError(exact, Precision.DOUBLE.run(task).result().values());
            } catch (ComputationException e) {
                return new Errors(basis, k, Double.NaN, Math.abs(extended), 0);
            }
            return new Errors(
                    basis,
                    k,
                    Math.abs(plain),
                    Math.abs(extended),
                    Math.max(0, Math.min(DOUBLE_DIGITS, -Math.log10(Math.abs((plain - extended) / (1 + extended))))));
        });
    }

    private static double signedError(KnownEigenvalue exact, List<BigDecimal> values) {
        return exact.error(values.get(0)).orElseThrow().doubleValue();
    }

    private static Family family(
            CertificationRun run,
            int dimension,
            String parameter,
            String description,
            double[] values,
            DoubleFunction<Integer> degree,
            DoubleFunction<Cell> cell) {
        return new Family(dimension, parameter, description, Parallel.map(2 * values.length, i -> {
            BasisKind basis = Option.BASIS.choices().get(i / values.length);
            double value = values[i % values.length];
            Method method = run.settings(
                            Variant.DEFAULT.settings(degree.apply(value)).with(Option.BASIS, basis))
                    .method();
            return new Member(value, basis, LocalConditioning.of(cell.apply(value), method));
        }));
    }

    /** The unit square with a corner cut off by a short side, flattened and turned; in 3D, a pyramid over it. */
    private static Cell cell(int dimension, double aspect, double side) {
        Rational cut = Rational.of(BigDecimal.valueOf(side));
        Rational one = Rational.ONE;
        Rational zero = Rational.ZERO;
        Rational half = Rational.of(1, 2);
        Rational[][] points = {
            {zero, zero, zero},
            {one, zero, zero},
            {one, one.minus(cut.times(Rational.of(3, 5))), zero},
            {one.minus(cut.times(Rational.of(4, 5))), one, zero},
            {zero, one, zero},
            {half, half, one}
        };
        var vertices = new ArrayList<List<Rational>>();
        for (Rational[] point : List.of(points).subList(0, 3 + dimension)) {
            Rational y = point[1].dividedBy(Rational.of((long) aspect));
            vertices.add(List.of(
                            point[0].times(Rational.of(4, 5)).minus(y.times(Rational.of(3, 5))),
                            point[0].times(Rational.of(3, 5)).plus(y.times(Rational.of(4, 5))),
                            point[2])
                    .subList(0, dimension));
        }
        var faces = new ArrayList<List<Integer>>();
        if (dimension == 3) {
            faces.add(List.of(4, 3, 2, 1, 0));
            IntStream.range(0, 5).forEach(i -> faces.add(List.of(i, (i + 1) % 5, 5)));
        }
        return new Cell(vertices, faces);
    }
}
