/**
 * Meshes made on demand: a {@link vemref.mesh.generate.Family} of cells on a {@link vemref.mesh.generate.Domain}.
 * Every mesh tiles its domain exactly, and depends on nothing but its specification and the seed.
 */
package vemref.mesh.generate;
