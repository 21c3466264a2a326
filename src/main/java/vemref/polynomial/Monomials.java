package vemref.polynomial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** The scaled monomials ((x − x_ω)/h_ω)ˢ, by degree, and within a degree by falling power of x, then of y. */
public final class Monomials<T> implements Basis<T> {
    private final Arithmetic<T> ar;
    private final int degree;
    private final Matrix<T> centre;
    private final T scale;
    private final Matrix<T> atRule;

    /** The monomials up to the given degree, for the centre x_ω (a row) and the scale h_ω. */
    public Monomials(Quadrature<T> rule, int degree, Matrix<T> centre, T scale) {
        this.ar = centre.arithmetic();
        this.degree = degree;
        this.centre = centre;
        this.scale = scale;
        this.atRule = at(rule.points());
    }

    /** The exponents s, in the order of the basis. */
    public static List<List<Integer>> exponents(int variables, int degree) {
        var exponents = new ArrayList<>(List.of(Collections.nCopies(variables, 0)));
        for (int n = 1; n <= degree; n++) {
            int end = exponents.size();
            for (int variable = 0; variable < variables; variable++) {
                for (int parent = end - Grading.parents(variables, n, variable); parent < end; parent++) {
                    exponents.add(raise(exponents.get(parent), variable));
                }
            }
        }
        return exponents;
    }

    @Override
    public Matrix<T> at(Matrix<T> points) {
        int d = centre.columns();
        Matrix<T> scaled = Geometry.relativeTo(points, centre).scale(ar.divide(ar.one(), scale));
        Matrix<T> values = ar.zeros(points.rows(), Basis.size(d, degree));
        values.setBlock(0, 0, ar.ones(points.rows(), 1));
        for (int n = 1; n <= degree; n++) {
            int end = Grading.start(d, n);
            int next = end;
            for (int variable = 0; variable < d; variable++) {
                Matrix<T> parents = values.columns(end - Grading.parents(d, n, variable), end);
                values.setBlock(0, next, parents.scaleRows(scaled.column(variable)));
                next += parents.columns();
            }
        }
        return values;
    }

    @Override
    public Matrix<T> atRule() {
        return atRule;
    }

    @Override
    public List<Matrix<T>> derivatives() {
        return IntStream.range(0, centre.columns()).mapToObj(this::derivative).toList();
    }

    private Matrix<T> derivative(int axis) {
        List<List<Integer>> exponents = exponents(centre.columns(), degree);
        Matrix<T> derivative = ar.zeros(Basis.size(centre.columns(), degree - 1), exponents.size());
        for (int row = 0; row < derivative.rows(); row++) {
            List<Integer> raised = raise(exponents.get(row), axis);
            derivative.set(row, exponents.indexOf(raised), ar.divide(ar.of(raised.get(axis)), scale));
        }
        return derivative;
    }

    private static List<Integer> raise(List<Integer> exponent, int variable) {
        var raised = new ArrayList<>(exponent);
        raised.set(variable, raised.get(variable) + 1);
        return raised;
    }
}
