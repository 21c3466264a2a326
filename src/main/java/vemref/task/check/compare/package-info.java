/** Step 3: another code's matrices against ours, stage by stage, each within a measured tolerance. */
package vemref.task.check.compare;
