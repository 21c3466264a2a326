package vemref.number;

import java.util.List;

/** Eigenvalues, and an eigenvector for each as a column. */
public record Eigen<T>(List<T> values, Matrix<T> vectors) {}
