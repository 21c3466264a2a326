package vemref.task.prove;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.dense.Decompositions;

/**
 * The bounds that the checker should confirm for some functions, computed with round-off.
 *
 * @param defects for each cell, the matrix ∫ K⁻¹εᵢ·εⱼ of the defects ε = (λ + γ) σ − K∇u
 */
record BoundEstimates<T>(Matrix<T> a, Matrix<T> b, List<Matrix<T>> defects, Matrix<T> mu, Rational gamma) {
    static <T> BoundEstimates<T> of(Arithmetic<T> ar, TrialPairs pairs) {
        Bernstein fluxBasis = pairs.basis;
        Bernstein basis = Bernstein.of(fluxBasis.degree() - 1);
        Bernstein gradientBasis = Bernstein.of(basis.degree() - 1);
        Matrix<T> fluxMass = fluxBasis.mass(ar);
        Matrix<T> mass = basis.mass(ar);
        Matrix<T> gradientMass = gradientBasis.mass(ar);
        List<Matrix<T>> sideMass =
                IntStream.range(0, 3).mapToObj(s -> basis.sideMass(mass, s)).toList();
        Matrix<T> mu = ar.column(pairs.mu.stream().map(ar::of).toList());
        List<List<Matrix<T>>> local = Parallel.map(pairs.cells.size(), c -> {
            ProofCell cell = pairs.cells.get(c);
            Matrix<T> u = pairs.functionsIn(ar, c);
            var gradients = VectorFields.differences(gradientBasis, u.scale(ar.of(basis.degree())));
            Matrix<T> products = u.transposeTimes(mass.times(u)).scale(ar.of(cell.twiceArea()));
            Matrix<T> energy = gradients.dot(gradients.moments(gradientMass, cell.metric()));
            Matrix<T> a = energy.plus(products.scale(ar.of(cell.medium().V())));
            Matrix<T> b = products.scale(ar.of(cell.medium().rho()));
            for (int s = 0; s < 3; s++) {
                if (cell.sides().get(s).isWall()) {
                    Matrix<T> means = u.transposeTimes(sideMass.get(s).times(u));
                    a = a.plus(means.scale(ar.of(cell.sides().get(s).a())));
                    b = b.plus(means.scale(ar.of(cell.sides().get(s).b())));
                }
            }
            // As a flux, K∇u has these components as its g₁ and g₂.
            VectorFields<T> g = gradients.times(cell.metric());
            VectorFields<T> sigma = pairs.fluxesIn(ar, c);
            var defect = new VectorFields<>(
                    sigma.p().scaleColumns(mu).plus(fluxBasis.raised(basis.raised(g.q()))),
                    sigma.q().scaleColumns(mu).minus(fluxBasis.raised(basis.raised(g.p()))));
            return List.of(a, b, defect.dot(defect.moments(fluxMass, cell.fluxMetric())));
        });
        IntFunction<List<Matrix<T>>> form =
                i -> local.stream().map(parts -> parts.get(i)).toList();
        return new BoundEstimates<>(sum(form.apply(0)), sum(form.apply(1)), form.apply(2), mu, pairs.gamma);
    }

    /** ∫ K⁻¹ε·ε of function i in a cell. Its sum, times (ν + γ) / (ν − λ), is about the distance of the two bounds. */
    double defect(int cell, int i) {
        return a.arithmetic().toDouble(defects.get(cell).get(i, i));
    }

    /** The Ritz values of the first n functions. */
    List<Rational> upper(int n) {
        return Decompositions.generalizedEigen(a.block(0, n, 0, n), b.block(0, n, 0, n)).values().stream()
                .map(a.arithmetic()::toRational)
                .toList();
    }

    /** The Lehmann–Goerisch bounds of the first m eigenvalues, if no others lie below ν. */
    List<Rational> lower(int m, Rational nu) {
        Arithmetic<T> ar = a.arithmetic();
        T shifted = ar.of(nu.plus(gamma));
        // With w = u / (λ + γ) and a′ = a + γb, the balanced fluxes give
        // W = ∫ K⁻¹ε·ε / (λ + γ)² + 2 b(u, w) − a′(w, w).
        Matrix<T> inverse = ar.matrix(mu.rows(), 1, (i, j) -> ar.divide(ar.one(), mu.get(i, 0)));
        Matrix<T> energy = a.plus(b.scale(ar.of(gamma)));
        Matrix<T> quadratic = sum(defects).minus(energy).scaleRows(inverse).scaleColumns(inverse);
        Matrix<T> W = quadratic.plus(b.scaleRows(inverse)).plus(b.scaleColumns(inverse));
        // The matrix of theorem 3 is (1 − t) A + t B for L + γ = t (ν + γ).
        // An eigenvalue κ of A x = κ B x gives t = κ / (κ − 1).
        Matrix<T> A = energy.minus(b.scale(shifted));
        Matrix<T> B = A.minus(b.scale(shifted)).plus(W.scale(shifted).scale(shifted));
        return Decompositions.generalizedEigen(A.block(0, m, 0, m), B.block(0, m, 0, m)).values().stream()
                .map(kappa -> ar.toRational(ar.divide(ar.multiply(shifted, kappa), ar.subtract(kappa, ar.one())))
                        .minus(gamma))
                .sorted()
                .toList();
    }

    private static <T> Matrix<T> sum(List<Matrix<T>> terms) {
        return terms.stream().reduce(Matrix::plus).orElseThrow();
    }
}
