/** Gmsh's MSH format. */
package vemref.mesh.io.gmsh;
