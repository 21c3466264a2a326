/** Plane domains, and the exact plane meshes that generators build on them. */
package vemref.mesh.generate.plane;
