/** Step 2: the options and the orders that another code may have, and which of them are nearest. */
package vemref.task.check.conventions;
