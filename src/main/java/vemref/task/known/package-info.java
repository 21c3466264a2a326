/** Known eigenvalues of continuous problems. */
package vemref.task.known;
