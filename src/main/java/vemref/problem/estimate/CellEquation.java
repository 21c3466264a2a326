package vemref.problem.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import vemref.formula.Formula;
import vemref.number.Matrix;
import vemref.problem.equation.Tensor;
import vemref.problem.equation.Term;

/** The equation on one cell, as its terms state it. The estimator takes every coefficient from here, so it leaves out no term. */
final class CellEquation implements Term.StrongForm {
    /** Stands for the inside of the cell where a facet's index is expected. */
    static final int INSIDE = -1;

    private record Product(Term.Side side, int facet, Formula coefficient) {}

    private final List<Tensor> diffusions = new ArrayList<>();
    private final List<Product> products = new ArrayList<>();

    CellEquation(List<Term> terms) {
        terms.forEach(term -> term.addTo(this));
        if (diffusions.size() != 1) {
            throw new IllegalStateException("The estimator needs one diffusion on a cell, but there are " + diffusions);
        }
    }

    @Override
    public void diffusion(Tensor K) {
        diffusions.add(K);
    }

    @Override
    public void inCell(Term.Side side, Formula coefficient) {
        onFacet(side, INSIDE, coefficient);
    }

    @Override
    public void onFacet(Term.Side side, int facet, Formula coefficient) {
        products.add(new Product(side, facet, coefficient));
    }

    Tensor K() {
        return diffusions.get(0);
    }

    boolean hasTermOn(int facet) {
        return products.stream().anyMatch(product -> product.facet == facet);
    }

    /** The sum of the coefficients of one side on a facet or inside the cell, as a column of values at some points. */
    <T> Matrix<T> coefficient(Term.Side side, int facet, Matrix<T> points, Function<Formula, Matrix<T>> evaluate) {
        return products.stream()
                .filter(product -> product.side == side && product.facet == facet)
                .map(product -> evaluate.apply(product.coefficient))
                .reduce(Matrix::plus)
                .orElseGet(() -> points.arithmetic().zeros(points.rows(), 1));
    }
}
