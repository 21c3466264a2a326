/**
 * Exact rationals, the three scalar types, and dense matrices over them. Algorithms are written once; a scalar type
 * brings its operations, its flat storage and the few kernels that {@link vemref.number.FlatMatrix} asks for.
 */
package vemref.number;
