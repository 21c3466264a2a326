package vemref;

import java.util.List;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.mesh.Mesh;
import vemref.task.conditioning.ConditioningOutput;
import vemref.task.conditioning.ConditioningTask;

/**
 * What double precision loses, as the command {@code conditioning}. Both bases are measured, unless the option {@code
 * basis} names one; with the option {@code working-basis}, each is computed in both.
 */
public final class Conditioning {
    private Conditioning() {}

    /** Measures a single cell, or a mesh with its assembled matrices. */
    public static Result of(Vem vem, List<Integer> degrees) {
        return measure(vem, vem.source().name(), vem.load(), degrees);
    }

    /** Measures one cell of a mesh, counted from 0. */
    public static Result of(Vem vem, int cell, List<Integer> degrees) {
        Mesh mesh = vem.load();
        Limits.require("The cell's number", cell, 0, mesh.cellCount() - 1);
        return measure(vem, vem.source().name() + " --cell " + cell, Drafts.alone(mesh, cell), degrees);
    }

    private static Result measure(Vem vem, String name, Mesh mesh, List<Integer> degrees) {
        if (degrees.isEmpty()) {
            throw new InputException("Give at least one degree.");
        }
        return new Result(new ConditioningOutput(
                name, ConditioningTask.of(mesh, vem.settings(), degrees, vem.listener()), mesh.warnings()));
    }
}
