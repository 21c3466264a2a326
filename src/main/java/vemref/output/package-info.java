/** Tables, JSON and pages. It knows nothing of the method. */
package vemref.output;
