/**
 * Meshes of polygons and polyhedra with exact coordinates: their topology, the one step that validates and repairs
 * them ({@link vemref.mesh.MeshDraft#build()}), and their regularity.
 */
package vemref.mesh;
