/** The verdict on another code's results. {@link vemref.task.check.Check} shows the steps. */
package vemref.task.check;
