package vemref.problem.estimate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vemref.formula.Formula;
import vemref.number.Matrix;

/**
 * The s of −div(K∇u) + V u = ρ s, which is also the flux on Steklov facets: λ u for modes, and F for a source problem.
 *
 * @param eigenvalues a column with each function's λ; 0 for a source problem
 * @param exact the solution U that gives the boundary data, if there is one
 * @param gradient the components of ∇U
 */
record RightSide<T>(Matrix<T> eigenvalues, Optional<Formula> source, Optional<Formula> exact, List<Formula> gradient) {
    /** s at some points, given the functions' values there and a way to evaluate a formula there. */
    Matrix<T> at(Matrix<T> u, Function<Formula, Matrix<T>> evaluate) {
        return source.map(evaluate).orElseGet(() -> u.scaleColumns(eigenvalues));
    }
}
