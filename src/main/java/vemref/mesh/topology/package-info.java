/** How cells, faces, edges and vertices hang together, without coordinates. */
package vemref.mesh.topology;
