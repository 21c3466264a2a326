/** Points, faces and slices of a mesh in double, and the way from them to a drawing. */
package vemref.task.picture.geometry;
