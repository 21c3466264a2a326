/** The native JSON format. */
package vemref.mesh.io.json;
