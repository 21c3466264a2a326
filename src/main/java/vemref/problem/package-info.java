/** A discrete problem, before an arithmetic is chosen. The packages below it lead from elements to answers. */
package vemref.problem;
