/**
 * Meshes of polygons and polyhedra with exact coordinates. {@link vemref.mesh.MeshDraft#build()} validates and repairs
 * them.
 */
package vemref.mesh;
