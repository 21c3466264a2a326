/** Our local and assembled matrices in the form in which other codes can take them. */
package vemref.task.oracle;
