/**
 * The public interface of the library: start at {@link vemref.Vem}. With the two exceptions and {@code Progress} of
 * {@code vemref.base}, this package is all that later releases keep; the packages below it are internal.
 */
package vemref;
