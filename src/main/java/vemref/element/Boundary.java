package vemref.element;

import java.util.List;
import java.util.function.IntFunction;

/**
 * What lies on the boundary of a polygon or a polyhedron.
 *
 * @param dofs for a rule's degree, the degrees of freedom on the vertices, edges and faces, in the local order
 */
record Boundary<T>(List<Facet<T>> facets, IntFunction<List<Functionals<T>>> dofs) {}
