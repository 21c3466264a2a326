package vemref.sparse.factor;

import vemref.number.Matrix;

/**
 * The number of negative pivots of a factorization. By Sylvester's law it is the number of negative eigenvalues of M + E,
 * where round-off makes |Eᵢⱼ| about ε √(wᵢ wⱼ) for w = diag(L Lᵀ).
 *
 * @param growth the column w − diag(M), which is zero for a definite matrix
 */
public record Inertia<T>(int negative, Matrix<T> growth) {}
