/** Meshes as MATLAB variables. */
package vemref.mesh.io.mat;
