package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.SparseEntries;
import vemref.mesh.Mesh;
import vemref.problem.options.Settings;

/**
 * Another code's results on a whole mesh: eigenvalues, or assembled matrices.
 *
 * @param name for messages
 * @param settings what is stated of the problem and the method
 */
public record GlobalSubmission(
        String name,
        Mesh mesh,
        Settings settings,
        List<BigDecimal> eigenvalues,
        Map<MatrixKind, SparseEntries> matrices) {
    /** Pairing two lists takes the square of their length. */
    private static final int MOST_VALUES = 2000;

    /** Refuses a submission with nothing in it. */
    public GlobalSubmission {
        if (matrices.isEmpty() && eigenvalues.isEmpty()) {
            throw new InputException("The list of eigenvalues is empty.");
        }
        Limits.require("The number of eigenvalues", eigenvalues.size(), 0, MOST_VALUES);
    }
}
