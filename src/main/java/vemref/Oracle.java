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
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.check.CheckFile;
import vemref.task.check.CheckOutput;
import vemref.task.check.MatrixCheck;
import vemref.task.check.MatrixKind;
import vemref.task.check.SpectrumCheck;
import vemref.task.check.Submission;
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
 * Result verdict = Oracle.check(vertices, 3, myStiffness, myMass);
 * assertTrue(verdict.passed(), verdict.toString());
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
                new ExportOutput(vem.source().name(), task.problem(), precision, precision.run(task, vem.listener())));
    }

    /**
     * The verdict on the matrices or the eigenvalues in a file, as the command {@code check}.
     *
     * @param options for eigenvalues, names and values in turn that override the file's: {@code mesh}, or any of {@link
     *     Vem#option}
     */
    public static Result check(Path file, String... options) {
        var contents = new CheckFile(file);
        if (options.length % 2 != 0) {
            throw new InputException("The option '" + options[options.length - 1] + "' has no value.");
        }
        if (!contents.hasEigenvalues()) {
            if (options.length > 0) {
                throw new InputException(file + " has no 'eigenvalues', and matrices are checked without options: the"
                        + " check finds them. Leave out " + options[0] + ".");
            }
            return check(contents.submission());
        }
        Settings settings = contents.settings();
        Optional<MeshSource> named = Optional.empty();
        for (int i = 0; i < options.length; i += 2) {
            if (options[i].equals("mesh")) {
                named = Optional.of(MeshSource.named(options[i + 1]));
            } else {
                settings = settings.with(options[i], options[i + 1]);
            }
        }
        Mesh mesh = named.orElseGet(contents::mesh).load(settings);
        return new Result(new CheckOutput(SpectrumCheck.of(mesh, settings, contents.eigenvalues(), Progress.NONE)));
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
        var matrices = new EnumMap<MatrixKind, List<List<BigDecimal>>>(MatrixKind.class);
        if (stiffness != null) {
            matrices.put(
                    MatrixKind.STIFFNESS,
                    Arrays.stream(stiffness).map(CheckFile::decimals).toList());
        }
        if (mass != null) {
            matrices.put(
                    MatrixKind.MASS,
                    Arrays.stream(mass).map(CheckFile::decimals).toList());
        }
        List<List<Rational>> points = Arrays.stream(vertices)
                .map(point ->
                        CheckFile.decimals(point).stream().map(Rational::of).toList())
                .toList();
        List<List<Integer>> loops = Arrays.stream(faces)
                .map(loop -> Arrays.stream(loop).boxed().toList())
                .toList();
        return check(new Submission(points, loops, k, matrices));
    }

    /** The verdict on the lowest eigenvalues of a problem. A preset and a boundary condition that are not set are searched. */
    public static Result check(Vem problem, double... eigenvalues) {
        return new Result(new CheckOutput(SpectrumCheck.of(
                problem.load(), problem.settings(), CheckFile.decimals(eigenvalues), problem.listener())));
    }

    private static Result check(Submission submission) {
        return new Result(new CheckOutput(MatrixCheck.of(submission)));
    }

    private static Result element(Vem vem, Mesh mesh, int cell) {
        Precision precision = vem.settings().precision();
        var task = new ElementTask(vem.settings().problem(mesh), cell);
        return new Result(new ElementOutput(vem.source().name(), task, precision, precision.run(task, vem.listener())));
    }
}
