package vemref.problem.assembly;

import java.util.function.UnaryOperator;
import vemref.element.Element;
import vemref.element.Form;
import vemref.number.Matrix;
import vemref.polynomial.Polytope;
import vemref.polynomial.Quadrature;
import vemref.problem.Problem;
import vemref.problem.equation.Tensor;

/** The stiffness of one cell taken out of its mesh, under the diffusion that the cell has there. */
public final class CellStiffness {
    private CellStiffness() {}

    /**
     * The form a_h.
     *
     * @param toMesh maps points from the element's coordinates to the mesh's
     */
    public static <T> Form<T> of(
            Problem problem, int cell, Element<T> element, UnaryOperator<Matrix<T>> toMesh, int ruleDegree) {
        Tensor K = problem.diffusion().in(problem.mesh().region(cell));
        Polytope<T> piece = element.space().piece();
        if (K.isNumber()) {
            T factor = K.number(piece.vertices().arithmetic());
            Form<T> plain = element.stiffness();
            return new Form<>(
                    plain.consistency().scale(factor), plain.stabilization().scale(factor));
        }
        // The rule's points stay clear of the cell's boundary, so K is also held to being definite at the vertices.
        K.at(toMesh.apply(piece.vertices()));
        Quadrature<T> rule = piece.rule(ruleDegree);
        return element.stiffness(rule, K.at(toMesh.apply(rule.points())));
    }
}
