/**
 * Mesh files. A reader only parses: it fills a {@link
 * vemref.mesh.MeshDraft}, which validates and repairs. Whatever a file holds, a reader fails by {@link
 * vemref.base.InputException} alone, and allocates nothing on the strength of a count that it has not checked.
 */
package vemref.mesh.io;
