/** Chooses the implementation of a scalar type. */
package vemref.number.backend;
