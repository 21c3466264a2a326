package vemref;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.check.Check;
import vemref.task.check.CheckOutput;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.Submissions;
import vemref.task.check.read.SubmittedCell;
import vemref.task.check.read.SubmittedFields;
import vemref.task.check.verdict.Stage;
import vemref.task.oracle.ElementOutput;
import vemref.task.oracle.ElementTask;
import vemref.task.oracle.ExportOutput;
import vemref.task.oracle.ExportTask;

/**
 * For authors of other codes: our matrices, and a verdict on theirs.
 *
 * <pre>{@code
 * List<List<BigDecimal>> ours = Oracle.element(Vem.onCell("0,0 1,0 1,1 0,1").degree(3)).matrix("stiffness");
 *
 * Results.Check check = Tasks.check(vertices, 3, myStiffness, myMass);
 * assertEquals(Results.Verdict.MATCHES, check.verdict(), check.findings().toString());
 * }</pre>
 */
public final class Oracle {
    private Oracle() {}

    /** The local matrices of a mesh of one cell, as the command {@code element}. */
    public static Result element(Vem cell) {
        Mesh mesh = cell.load();
        if (mesh.cellCount() != 1) {
            throw new InputException(cell.source().name() + " has " + mesh.cellCount()
                    + " cells. Say which one with --cell, counted from 0.");
        }
        return element(cell, mesh, 0);
    }

    /** The local matrices of a mesh's cell, counted from 0. */
    public static Result element(Vem mesh, int cell) {
        return element(mesh, mesh.load(), cell);
    }

    /** The assembled pencil, as the command {@code export}. {@link Result#write} puts its files into a folder. */
    public static Result export(Vem vem) {
        Precision precision = vem.settings().precision();
        var task = new ExportTask(vem.settings().problem(vem.load()));
        return new Result(
                new ExportOutput(vem.origin("export"), task.problem(), precision, precision.run(task, vem.listener())));
    }

    /**
     * The verdict on the matrices or the eigenvalues in a file or a folder, as the command {@code check}.
     *
     * @param options names and values in turn: {@code mesh} and any of {@link Vem#option}, which override the file's;
     *     {@code strict}, with {@code true} or {@code false}; and {@code file}, for each further file of the same code
     */
    public static Result check(Path file, String... options) {
        if (options.length % 2 != 0) {
            throw new InputException("The option '" + options[options.length - 1] + "' has no value.");
        }
        Submission submission = Submission.of(List.of(file));
        for (int i = 0; i < options.length; i += 2) {
            String name = options[i].replaceFirst("^--", "");
            String value = options[i + 1];
            if (name.equals("strict") && !value.matches("true|false")) {
                throw new InputException("strict is '" + value + "', but must be true or false.");
            }
            submission = switch (name) {
                case "file" -> submission.and(Path.of(value));
                case "mesh" -> submission.mesh(value);
                case "strict" -> submission.strict(value.equals("true"));
                default -> submission.option(name, value);
            };
        }
        return submission.check(Progress.NONE);
    }

    /**
     * The verdict on a polygon's matrices. {@link Result#passed} tells whether they are right, and {@link
     * Result#toString} why.
     *
     * @param stiffness row by row, or null
     * @param mass the same; one of the two must be given
     */
    public static Result check(
            double[][] vertices, int k, double @Nullable [][] stiffness, double @Nullable [][] mass) {
        return check(vertices, new int[0][], k, stiffness, mass);
    }

    /** The same for a polyhedron, whose faces are loops of vertex numbers. */
    public static Result check(
            double[][] vertices, int[][] faces, int k, double @Nullable [][] stiffness, double @Nullable [][] mass) {
        var matrices = new EnumMap<Stage, List<List<BigDecimal>>>(Stage.class);
        Optional.ofNullable(stiffness).ifPresent(rows -> matrices.put(Stage.STIFFNESS, decimals(rows)));
        Optional.ofNullable(mass).ifPresent(rows -> matrices.put(Stage.MASS, decimals(rows)));
        List<List<Rational>> points = decimals(vertices).stream()
                .map(point -> point.stream().map(Rational::of).toList())
                .toList();
        List<List<Integer>> loops = Arrays.stream(faces)
                .map(loop -> Arrays.stream(loop).boxed().toList())
                .toList();
        Settings settings = Settings.DEFAULT.with(Option.K, k);
        var cell = CellSubmission.of("the cell", new SubmittedCell(points, loops), settings, matrices, List.of());
        return check(Submissions.of(cell), false, Progress.NONE);
    }

    /** The verdict on the lowest eigenvalues of a problem. What it does not set of the method and the boundary is searched. */
    public static Result check(Vem problem, double... eigenvalues) {
        List<BigDecimal> values = SubmittedFields.decimals(eigenvalues);
        String name = problem.source().name();
        var list = GlobalSubmission.of(name, problem.load(), problem.settings(), values, Optional.empty());
        return check(Submissions.of(list), false, problem.listener());
    }

    static Result check(Submissions submissions, boolean strict, Progress progress) {
        return new Result(new CheckOutput(Check.of(submissions, strict, progress), submissions.settings()));
    }

    private static List<List<BigDecimal>> decimals(double[][] rows) {
        return Arrays.stream(rows).map(SubmittedFields::decimals).toList();
    }

    private static Result element(Vem vem, Mesh mesh, int cell) {
        Precision precision = vem.settings().precision();
        var task = new ElementTask(vem.settings().problem(mesh), cell);
        Origin origin = vem.origin("element").with("--cell", mesh.cellCount() == 1 ? Optional.empty() : cell);
        return new Result(new ElementOutput(origin, task, precision, precision.run(task, vem.listener())));
    }
}
