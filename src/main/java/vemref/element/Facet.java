package vemref.element;

import java.util.function.IntFunction;
import vemref.number.Matrix;

/**
 * An edge of a polygon or a face of a polyhedron, with the data that its cell needs. On it, φ stands for the computable
 * part of a basis function: the polynomial itself on an edge of the conforming space, and its Π⁰φ on a face; in the other
 * spaces, the polynomial of degree k − 1 with its moments.
 *
 * @param dofs the cell's degrees of freedom whose φ do not vanish on the facet f
 * @param area the row |f| n, with n the outward unit normal
 * @param means for a rule's degree, the functionals q ↦ (1/|f|) ∫_f q φ
 * @param values for a rule's degree, the φ at the points of those functionals, a column for each
 */
public record Facet<T>(int[] dofs, Matrix<T> area, IntFunction<Functionals<T>> means, IntFunction<Matrix<T>> values) {
    /** |f|. */
    public T measure() {
        return area.norm();
    }

    /** ∫_f φᵢ φⱼ, over the facet's degrees of freedom. */
    public Matrix<T> mass(int ruleDegree) {
        return means.apply(ruleDegree).apply(values.apply(ruleDegree)).scale(measure());
    }
}
