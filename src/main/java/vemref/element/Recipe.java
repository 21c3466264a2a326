package vemref.element;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Parameter;

/**
 * How the diagonal W of a stabilization Rᵀ W R is chosen.
 *
 * @param factor σ or τ, for the kind that takes a number
 */
public record Recipe(Kind kind, Rational factor) {
    static final Recipe NONE = new Recipe(Kind.NONE, Rational.ONE);
    static final Recipe DIAGONAL = new Recipe(Kind.DIAGONAL, Rational.ONE);

    static Recipe scalar(Parameter parameter) {
        return parameter
                .number()
                .map(number -> new Recipe(Kind.NUMBER, number))
                .orElse(new Recipe(parameter.equals(Parameter.MEAN) ? Kind.MEAN : Kind.MEAN_NONZERO, Rational.ONE));
    }

    enum Kind {
        NONE,
        NUMBER,
        MEAN,
        MEAN_NONZERO,
        DIAGONAL
    }

    /**
     * The diagonal of W, as a column.
     *
     * @param C the consistency matrix
     * @param rank the number of its nonzero eigenvalues, as the recipe counts them
     * @param scale h^(d−2) for the stiffness, h^d for the mass
     */
    public <T> Matrix<T> weights(Matrix<T> C, int rank, T scale) {
        Arithmetic<T> ar = C.arithmetic();
        int N = C.rows();
        Matrix<T> ones = ar.ones(N, 1);
        return switch (kind) {
            case NONE -> ar.zeros(N, 1);
            case NUMBER -> ones.scale(ar.multiply(ar.of(factor), scale));
            case MEAN -> ones.scale(ar.divide(C.trace(), ar.of(N)));
            case MEAN_NONZERO -> ones.scale(ar.divide(C.trace(), ar.of(rank)));
            case DIAGONAL -> ar.matrix(N, 1, (i, j) -> ar.max(scale, C.get(i, i)));
        };
    }

    public boolean vanishes() {
        return kind == Kind.NONE || factor.signum() == 0;
    }
}
