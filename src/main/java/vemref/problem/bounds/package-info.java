/** Bounds on a problem's formulas over a mesh: where they are negative, and where the cells do not resolve them. */
package vemref.problem.bounds;
