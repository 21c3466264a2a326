/** The checks and repairs between a draft and a mesh. */
package vemref.mesh.validate;
