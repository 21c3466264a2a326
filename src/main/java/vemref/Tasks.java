package vemref;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vemref.mesh.regularity.Regularity;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.global.GlobalPencil;
import vemref.problem.source.SourceProblem.Norms;
import vemref.task.adapt.AdaptOutput;
import vemref.task.certify.report.Certificate;
import vemref.task.certify.report.Tally;
import vemref.task.check.CheckOutput;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.conditioning.ConditioningOutput;
import vemref.task.modes.EigenOutput;
import vemref.task.modes.EstimateOutput;
import vemref.task.modes.FunctionsOutput;
import vemref.task.modes.MeshOutput;
import vemref.task.modes.SolveOutput;
import vemref.task.oracle.ElementOutput;
import vemref.task.oracle.ExportOutput;
import vemref.task.oracle.LocalMatrix;
import vemref.task.prove.Proof;
import vemref.task.prove.ProveOutput;
import vemref.task.prove.VerifyOutput;
import vemref.task.reference.Reference;
import vemref.task.reference.ReferenceOutput;
import vemref.task.study.StudyOutput;
import vemref.task.study.SweepOutput;

/**
 * One method for each command. A {@link Vem} gives the mesh and the options, and each result has a type of its own.
 *
 * <pre>{@code
 * Vem vem = Vem.on("lshape:voronoi:16").degree(3).option(Option.BOUNDARY, BoundaryKind.NEUMANN);
 * Results.Eigen lowest = Tasks.eigen(vem, 6);
 * List<BigDecimal> values = lowest.modes().at(-0.5, 0.5);
 * }</pre>
 */
public final class Tasks {
    private Tasks() {}

    /** The lowest {@code count} eigenvalues, repeated by multiplicity and with the zeros, and their modes. */
    public static Results.Eigen eigen(Vem vem, int count) {
        return eigen(vem.eigen(count));
    }

    /** The {@code count} eigenvalues that are nearest to the target, and their modes. */
    public static Results.Eigen eigenNear(Vem vem, BigDecimal target, int count) {
        return eigen(vem.eigenNear(target.toString(), count));
    }

    /** Solves the source problem with zero boundary data. The source is a formula in x, y and z. */
    public static Results.Solve solve(Vem vem, String source) {
        return solve(vem.solve(source));
    }

    /** Solves it with the boundary data of the formula {@code exact}, and measures the errors against that. */
    public static Results.Solve solve(Vem vem, String source, String exact) {
        return solve(vem.solve(source, exact));
    }

    /** The mesh's size and regularity. */
    public static Results.Mesh mesh(Vem vem) {
        Result result = vem.mesh();
        MeshOutput output = result.output(MeshOutput.class);
        return new Results.Mesh(
                output.mesh().dimension(),
                output.mesh().cellCount(),
                output.regularity().measure(),
                BigDecimal.valueOf(output.h()),
                BigDecimal.valueOf(output.least(Regularity.Ratio.STAR)),
                BigDecimal.valueOf(output.least(Regularity.Ratio.EDGE)),
                result);
    }

    /** The local matrices of the cell with the given number, counted from 0. */
    public static Results.Element element(Vem vem, int cell) {
        Result result = Oracle.element(vem, cell);
        ElementOutput element = result.output(ElementOutput.class);
        Function<LocalMatrix, RealMatrix> matrix = name -> RealMatrix.of(element.matrix(name), element.digits());
        return new Results.Element(
                matrix.apply(LocalMatrix.PI_NABLA),
                matrix.apply(LocalMatrix.PI_ZERO),
                matrix.apply(LocalMatrix.STIFFNESS),
                matrix.apply(LocalMatrix.MASS),
                result);
    }

    /** The assembled stiffness and mass matrices, with all the working digits. */
    public static Results.Pencil pencil(Vem vem) {
        Result result = Oracle.export(vem);
        GlobalPencil<?> pencil = result.output(ExportOutput.class).pencil();
        return new Results.Pencil(RealMatrix.of(pencil.stiffness()), RealMatrix.of(pencil.mass()), result);
    }

    /** Judges another code's results in a file or folder. The options are those of {@code check}, as names and values in turn. */
    public static Results.Check check(Path file, String... options) {
        return check(Oracle.check(file, options));
    }

    /** Judges another code's matrices of degree k on the polygon with these vertices. One of the two may be null. */
    public static Results.Check check(
            double[][] vertices, int k, double @Nullable [][] stiffness, double @Nullable [][] mass) {
        return check(Oracle.check(vertices, k, stiffness, mass));
    }

    /** Errors and orders of {@code count} nonzero eigenvalues on the meshes DOMAIN:FAMILY, for each size N and degree k. */
    public static Results.Study study(
            Studies studies, String meshes, List<Integer> sizes, List<Integer> degrees, int count) {
        Result result = studies.study(meshes, sizes, degrees, count);
        StudyOutput study = result.output(StudyOutput.class);
        List<Results.Series> series = study.curves().stream()
                .map(curve ->
                        new Results.Series(curve.k(), curve.eigenvalue(), study.errors(curve), study.order(curve)))
                .toList();
        return new Results.Study(series, result);
    }

    /** Follows {@code count} nonzero eigenvalues over {@code steps} values of {@link Option#SIGMA} or {@link Option#TAU}. */
    public static Results.Sweep sweep(
            Vem vem, Option<Parameter> parameter, double from, double to, int steps, int count) {
        Result result = Studies.sweep(vem, parameter.toString(), from + ".." + to, steps, count);
        return new Results.Sweep(result.output(SweepOutput.class).critical(), result);
    }

    /** Condition numbers and the digits that double keeps, for each of the degrees k. */
    public static Results.Conditioning conditioning(Vem vem, List<Integer> degrees) {
        Result result = Conditioning.of(vem, degrees);
        List<Results.ConditioningRow> rows = result.output(ConditioningOutput.class).task().rows().stream()
                .map(row -> new Results.ConditioningRow(
                        row.method().degree(),
                        row.method().get(Option.BASIS),
                        ConditioningOutput.rounded(row.local().H()),
                        ConditioningOutput.rounded(row.local().stiffness()),
                        BigDecimal.valueOf(row.local().kept().stiffness())))
                .toList();
        return new Results.Conditioning(rows, result);
    }

    /** The lowest {@code count} eigenvalues of the continuous problem, to the {@link Vem#digits} given, or 10. */
    public static Results.Reference reference(Vem vem, int count) {
        Result result = vem.reference(count);
        Reference reference = result.output(ReferenceOutput.class).reference();
        return new Results.Reference(reference.eigenvalues(), reference.digits(), result);
    }

    /**
     * Proved bounds of the lowest eigenvalues of the continuous problem, as the command {@code prove}. If they give fewer
     * digits than were asked for, the result has the best bounds that were proved, and has not passed.
     *
     * @param vem a polygon with coefficients that are constant in each region, and with the {@link Vem#digits} (10 by default)
     * @param count how many eigenvalues, repeated by multiplicity and with the zeros
     */
    public static Results.Prove prove(Vem vem, int count) {
        ProveOutput output = ProveOutput.of(
                vem.origin("prove").with("--count", count), vem.source(), vem::geometry, count, vem.listener());
        Proof proof = output.proof();
        return new Results.Prove(proof.lower(), proof.upper(), proof.digits(), new Result(output));
    }

    /**
     * Checks a proof in exact arithmetic, as the command {@code verify}.
     *
     * @param file the proof, which may be compressed by gzip
     */
    public static Results.Verify verify(Path file) {
        VerifyOutput output = VerifyOutput.of(file);
        return new Results.Verify(output.passed(), output.reason(), output.lower(), output.upper(), new Result(output));
    }

    /** Refines a plane mesh for its lowest {@code count} modes, until it has the given number of unknowns. */
    public static Results.Adapt adapt(Vem vem, int count, int unknowns) {
        Result result = Adaptivity.adapt(vem, count, unknowns);
        AdaptOutput adapt = result.output(AdaptOutput.class);
        List<Results.AdaptStep> steps = adapt.result().steps().stream()
                .map(step -> new Results.AdaptStep(
                        step.unknowns(), adapt.eigenvalues(step), EstimateOutput.rounded(step.estimate())))
                .toList();
        return new Results.Adapt(steps, result);
    }

    /** Runs and judges the experiments of the named chapters, or of all if the list is empty. */
    public static Results.Certify certify(Studies studies, List<String> chapters) {
        Result result = studies.certify(chapters, Optional.empty(), false);
        Tally total = result.output(Certificate.class).total();
        return new Results.Certify(total.passed(), total.failed(), result);
    }

    private static Results.Eigen eigen(Result result) {
        var eigen = (EigenOutput) result.output(FunctionsOutput.class).content();
        var modes = new Results.Functions(eigen.functions());
        return new Results.Eigen(
                eigen.eigenvalues(), modes, eigen.outcome().result().suspects(), eigen.unknowns(), result);
    }

    private static Results.Solve solve(Result result) {
        var solve = (SolveOutput) result.output(FunctionsOutput.class).content();
        var solution = new Results.Functions(solve.functions());
        Optional<Norms> errors = solve.errors();
        return new Results.Solve(solution, errors.map(Norms::l2), errors.map(Norms::h1), solve.unknowns(), result);
    }

    private static Results.Check check(Result result) {
        Judgement check = result.output(CheckOutput.class).judgement();
        var verdict = Results.Verdict.valueOf(check.verdict().name());
        List<String> findings = check.findings().stream().map(Finding::message).toList();
        return new Results.Check(verdict, check.stage().map(Object::toString), findings, result);
    }
}
