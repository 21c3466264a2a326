/** Meshes of any polygon that are graded towards its corners, in layers that are exactly similar. */
package vemref.mesh.refine.graded;
