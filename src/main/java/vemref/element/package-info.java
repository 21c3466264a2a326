/**
 * The virtual element on one cell. {@link vemref.element.Space} holds the projectors and {@link vemref.element.Element}
 * the local forms; the rest is geometry and bookkeeping.
 */
package vemref.element;
