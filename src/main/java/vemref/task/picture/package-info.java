/** Pictures of meshes and of the functions on them, and the subdivision of cells for other viewers. */
package vemref.task.picture;
