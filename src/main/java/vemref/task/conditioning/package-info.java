/** True condition numbers, and the digits that double keeps at each stage. */
package vemref.task.conditioning;
