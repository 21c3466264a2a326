package vemref;

import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.problem.Precision;
import vemref.report.ElementOutput;
import vemref.report.ExportOutput;
import vemref.verify.oracle.ElementTask;
import vemref.verify.oracle.ExportTask;

/**
 * For authors of other codes: our matrices, and a verdict on theirs.
 *
 * <pre>{@code
 * List<List<BigDecimal>> ours = Oracle.element(Vem.onCell("0,0 1,0 1,1 0,1").degree(3)).matrix("stiffness");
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

    private static Result element(Vem vem, Mesh mesh, int cell) {
        Precision precision = vem.settings().precision();
        var task = new ElementTask(vem.settings().problem(mesh), cell);
        return new Result(new ElementOutput(vem.source().name(), task, precision, precision.run(task, vem.listener())));
    }
}
