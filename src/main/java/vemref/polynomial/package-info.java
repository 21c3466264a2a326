/** Quadrature and polynomial bases on edges, polygons and polyhedra, at the working precision. */
package vemref.polynomial;
