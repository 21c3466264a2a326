/** Exact points and predicates, bounding boxes, and the triangulation of facets. */
package vemref.mesh.geometry;
