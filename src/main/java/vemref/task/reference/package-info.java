/** Eigenvalues of the continuous problem on a polygon, to as many confirmed digits as are asked for. */
package vemref.task.reference;
