/** Plane domains with curved sides: how they are typed, cut into arcs, and mapped from straight triangles. */
package vemref.mesh.generate.curved;
