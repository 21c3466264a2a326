/** What {@code eigen}, {@code solve} and {@code mesh} show and write. */
package vemref.task.modes;
