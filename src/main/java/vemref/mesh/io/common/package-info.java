/** What several mesh readers or writers share. */
package vemref.mesh.io.common;
