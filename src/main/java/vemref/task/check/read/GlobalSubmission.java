package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.SparseEntries;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.problem.options.Settings;

/**
 * Another code's results on a whole mesh: eigenvalues, or assembled matrices.
 *
 * @param name for messages
 * @param settings what is stated of the problem and the method
 * @param near the target to which the eigenvalues are the nearest, if they are not the lowest
 * @param positions a point for each row of the matrices, or none
 */
public record GlobalSubmission(
        String name,
        Mesh mesh,
        Settings settings,
        List<BigDecimal> eigenvalues,
        Optional<Rational> near,
        Map<MatrixKind, SparseEntries> matrices,
        List<List<Rational>> positions) {
    /** Pairing two lists takes the square of their length. */
    private static final int MOST_VALUES = 2000;

    /** A list of eigenvalues. */
    public static GlobalSubmission of(
            String name, Mesh mesh, Settings settings, List<BigDecimal> eigenvalues, Optional<Rational> near) {
        if (eigenvalues.isEmpty()) {
            throw new InputException("The list of eigenvalues is empty.");
        }
        Limits.require("The number of eigenvalues", eigenvalues.size(), 0, MOST_VALUES);
        return new GlobalSubmission(name, mesh, settings, eigenvalues, near, Map.of(), List.of());
    }
}
