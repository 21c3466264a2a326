/** Step 4: the options that fit, or the fault: where it is, its pattern and its cause. */
package vemref.task.check.explain;
