/** Local refinement of plane meshes, with hanging nodes as ordinary vertices. */
package vemref.mesh.refine;
