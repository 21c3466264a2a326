package vemref.element;

import java.util.function.IntFunction;
import vemref.number.Matrix;

/**
 * An edge of a polygon or a face of a polyhedron, as far as its cell needs to know it.
 *
 * @param dofs the cell's degrees of freedom whose basis functions φ do not vanish on the facet f
 * @param area the row |f| n, with n the outward unit normal
 * @param means for a rule's degree, the functionals q ↦ (1/|f|) ∫_f q φ. On a face, the face's Π⁰φ stands for φ
 */
public record Facet<T>(int[] dofs, Matrix<T> area, IntFunction<Functionals<T>> means) {}
