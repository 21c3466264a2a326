/** The options that make one exact variant of the method. */
package vemref.element.method;
