/** The equation −div(K∇u) + V u = λ ρ u: its coefficients, and the terms that they give on each cell. */
package vemref.problem.equation;
