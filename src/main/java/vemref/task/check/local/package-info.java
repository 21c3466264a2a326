/** The verdict on local matrices, and the diagnosis of a fault. */
package vemref.task.check.local;
