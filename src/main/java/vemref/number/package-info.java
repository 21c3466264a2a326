/** Exact rationals, and the interfaces of a scalar type and of its dense matrices. */
package vemref.number;
