/** Delaunay, Voronoi and WEB meshes of a plane domain. */
package vemref.mesh.generate.unstructured;
