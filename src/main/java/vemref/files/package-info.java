/** Bytes, text encodings and MAT files: what meshes, checks and exports all read or write. */
package vemref.files;
