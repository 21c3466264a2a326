package vemref;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.global.GlobalPencil;
import vemref.task.oracle.ExportOutput;

/**
 * The commands with typed results. Each takes the arguments of the untyped method that it names.
 *
 * <pre>{@code
 * Vem vem = Vem.on("lshape:voronoi:16").degree(3).option(Option.BOUNDARY, BoundaryKind.NEUMANN);
 * Results.Eigen lowest = Tasks.eigen(vem, 6);
 * List<BigDecimal> values = lowest.modes().at(-0.5, 0.5);
 * }</pre>
 */
public final class Tasks {
    private Tasks() {}

    /** {@link Vem#eigen}. */
    public static Results.Eigen eigen(Vem vem, int count) {
        return eigen(vem.eigen(count));
    }

    /** {@link Vem#eigenNear}. */
    public static Results.Eigen eigenNear(Vem vem, BigDecimal target, int count) {
        return eigen(vem.eigenNear(target.toString(), count));
    }

    /** {@link Vem#solve(String)}. */
    public static Results.Solve solve(Vem vem, String source) {
        return solve(vem.solve(source));
    }

    /** {@link Vem#solve(String, String)}. */
    public static Results.Solve solve(Vem vem, String source, String exact) {
        return solve(vem.solve(source, exact));
    }

    /** {@link Vem#mesh}. */
    public static Results.Mesh mesh(Vem vem) {
        Result result = vem.mesh();
        Fields mesh = result.typed();
        return new Results.Mesh(
                mesh.count("dimension"),
                mesh.count("cells"),
                mesh.number("measure"),
                mesh.number("h"),
                mesh.number("gammaStar"),
                mesh.number("gammaEdge"),
                result);
    }

    /** {@link Oracle#element(Vem, int)}. */
    public static Results.Element element(Vem vem, int cell) {
        Result result = Oracle.element(vem, cell);
        Fields element = result.typed();
        int digits = vem.settings().get(Option.DIGITS).orElse(element.count("precision"));
        Function<String, RealMatrix> matrix = name -> RealMatrix.of(element.matrix(name), digits);
        return new Results.Element(
                matrix.apply("piNabla"),
                matrix.apply("piZero"),
                matrix.apply("stiffness"),
                matrix.apply("mass"),
                result);
    }

    /** {@link Oracle#export}. The entries have all the working digits. */
    public static Results.Pencil pencil(Vem vem) {
        Result result = Oracle.export(vem);
        GlobalPencil<?> pencil = ((ExportOutput) result.output()).pencil();
        return new Results.Pencil(RealMatrix.of(pencil.stiffness()), RealMatrix.of(pencil.mass()), result);
    }

    /** {@link Oracle#check(Path, String...)}. */
    public static Results.Check check(Path file, String... options) {
        return check(Oracle.check(file, options));
    }

    /** {@link Oracle#check(double[][], int, double[][], double[][])}. */
    public static Results.Check check(
            double[][] vertices, int k, double @Nullable [][] stiffness, double @Nullable [][] mass) {
        return check(Oracle.check(vertices, k, stiffness, mass));
    }

    /** {@link Studies#study(String, List, List, int)}. */
    public static Results.Study study(
            Studies studies, String meshes, List<Integer> sizes, List<Integer> degrees, int count) {
        Result result = studies.study(meshes, sizes, degrees, count);
        return new Results.Study(
                result.typed()
                        .objects(
                                "series",
                                series -> new Results.Series(
                                        series.count("k"),
                                        series.count("eigenvalue"),
                                        series.optionalNumbers("errors"),
                                        series.optionalNumber("order"))),
                result);
    }

    /** {@link Studies#sweep}, of {@link Option#SIGMA} or {@link Option#TAU}. */
    public static Results.Sweep sweep(
            Vem vem, Option<Parameter> parameter, double from, double to, int steps, int count) {
        Result result = Studies.sweep(vem, parameter.toString(), from + ".." + to, steps, count);
        return new Results.Sweep(result.typed().optionalNumber("critical"), result);
    }

    /** {@link Conditioning#of(Vem, List)}. */
    public static Results.Conditioning conditioning(Vem vem, List<Integer> degrees) {
        Result result = Conditioning.of(vem, degrees);
        return new Results.Conditioning(
                result.typed()
                        .objects(
                                "rows",
                                row -> new Results.ConditioningRow(
                                        row.count("k"),
                                        Option.BASIS.parse(row.get("basis").toString()),
                                        row.number("conditionH"),
                                        row.number("conditionStiffness"),
                                        row.number("doubleDigits"))),
                result);
    }

    /** {@link Vem#reference}. */
    public static Results.Reference reference(Vem vem, int count) {
        Result result = vem.reference(count);
        return new Results.Reference(result.eigenvalues(), result.typed().count("digits"), result);
    }

    /** {@link Adaptivity#adapt(Vem, int, int)}. */
    public static Results.Adapt adapt(Vem vem, int count, int unknowns) {
        Result result = Adaptivity.adapt(vem, count, unknowns);
        return new Results.Adapt(
                result.typed()
                        .objects(
                                "steps",
                                step -> new Results.AdaptStep(
                                        step.count("unknowns"), step.numbers("eigenvalues"), step.number("estimate"))),
                result);
    }

    /** {@link Studies#certify(List, Optional, boolean)}, without a record of the unit tests. */
    public static Results.Certify certify(Studies studies, List<String> chapters) {
        Result result = studies.certify(chapters, Optional.empty(), false);
        return new Results.Certify(
                result.typed().count("passed"), result.typed().count("failed"), result);
    }

    private static Results.Eigen eigen(Result result) {
        Fields eigen = result.typed();
        return new Results.Eigen(
                eigen.numbers("eigenvalues"),
                functions(result),
                eigen.numbers("suspect").stream().map(BigDecimal::intValueExact).toList(),
                eigen.count("unknowns"),
                result);
    }

    private static Results.Solve solve(Result result) {
        Fields solve = result.typed();
        return new Results.Solve(
                functions(result),
                solve.optionalNumber("errorL2"),
                solve.optionalNumber("errorH1"),
                solve.count("unknowns"),
                result);
    }

    private static Results.Check check(Result result) {
        Fields check = result.typed();
        return new Results.Check(
                Results.Verdict.valueOf(check.get("verdict").toString().toUpperCase(Locale.ROOT)),
                check.optional("stage").map(Object::toString),
                check.objects("findings", finding -> finding.get("message").toString()),
                result);
    }

    private static Results.Functions functions(Result result) {
        return new Results.Functions((DiscreteFunctions<?>) result.functions());
    }
}
