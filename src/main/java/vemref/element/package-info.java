/**
 * The virtual element on one cell. {@link vemref.element.Space} holds the projectors and {@link vemref.element.Element}
 * the local forms; the other classes supply the geometry and the numbering.
 */
package vemref.element;
