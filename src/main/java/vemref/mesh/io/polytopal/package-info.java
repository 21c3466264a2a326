/** The small formats for polygonal and polyhedral meshes. */
package vemref.mesh.io.polytopal;
