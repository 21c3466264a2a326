package vemref.problem.assembly;

import java.util.List;
import java.util.OptionalInt;
import vemref.mesh.Mesh;
import vemref.number.Matrix;

/** Discrete functions, such as modes or a solution, as doubles for pictures and files. It is thread-safe. */
public interface Functions {
    Mesh mesh();

    int degree();

    int count();

    /**
     * Π⁰u_h in one cell, by function and then by point. It may compute the cell's element, so ask for all points at once.
     *
     * @param points the coordinates of the points, one point after the other
     */
    double[][] at(int cell, double[] points);

    /** One function's values at the mesh's vertices. Where it has none of its own, the mean over the cells around. */
    double[] atVertices(int function);

    /** For each axis, that component of the mixed form's fluxes Πτ_h; none in the other spaces. */
    default List<Functions> flux() {
        return List.of();
    }

    /** How many cells took each ℓ of {@code --enlarge}. */
    default Enlargements enlargements() {
        return Enlargements.NONE;
    }

    /** The functions whose global degrees of freedom are the given columns. */
    static <T> DiscreteFunctions<T> of(Discretization<T> discretization, Matrix<T> dofs) {
        return new DiscreteFunctions<>(discretization, dofs, OptionalInt.empty());
    }
}
