/** The command {@code adapt}: solve, estimate, mark and refine. */
package vemref.task.adapt;
