package vemref.problem.equation;

import java.util.HashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.formula.PointLists;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * The diffusion K on some cells.
 *
 * @param entries one formula for a multiple of I, or d × d of them, row by row
 */
public record Tensor(String text, int dimension, List<Formula> entries, boolean isConstant) {
    /** Two spellings of one entry may differ by this many round-offs. */
    private static final int SYMMETRY_SLACK = 1000;

    /** Reads a formula, or a tensor such as {@code 2,0.5;0.5,1}. */
    static Tensor parse(String text, int dimension) {
        List<List<String>> rows = PointLists.split(text, ';').stream()
                .map(row -> PointLists.split(row, ','))
                .toList();
        int size = rows.size();
        if ((size != 1 && size != dimension) || rows.stream().anyMatch(row -> row.size() != size)) {
            throw new InputException("The diffusion '" + text + "' must be one number or formula, or " + dimension
                    + " rows of " + dimension + ", as in \"" + (dimension == 2 ? "2,0.5;0.5,1" : "2,0,0;0,1,0;0,0,1")
                    + "\".");
        }
        return of(text, rows.stream().flatMap(List::stream).map(Formula::parse).toList(), dimension);
    }

    static Tensor of(String text, List<Formula> entries, int dimension) {
        return new Tensor(text, dimension, entries, entries.stream().allMatch(Formula::isConstant));
    }

    /** Whether K is a constant multiple of I. */
    public boolean isNumber() {
        return entries.size() == 1 && isConstant();
    }

    /** The leading principal minors, each written as the tensor. K is not positive semidefinite where one of them is negative. */
    List<Formula> minors() {
        if (entries.size() == 1) {
            return entries;
        }
        var names = new HashMap<String, Formula>();
        for (int i = 0; i < entries.size(); i++) {
            names.put("k" + (i / dimension + 1) + (i % dimension + 1), entries.get(i));
        }
        return Stream.of(
                        "k11",
                        "k11*k22 - k12*k21",
                        "k11*(k22*k33 - k23*k32) - k12*(k21*k33 - k23*k31) + k13*(k21*k32 - k22*k31)")
                .limit(dimension)
                .map(minor -> Formula.parse(minor, names).named(text))
                .toList();
    }

    boolean isIdentity() {
        return text.equals("1");
    }

    /** The value of a K that is a number. */
    public <T> T number(Arithmetic<T> ar) {
        return definiteAt(ar.zeros(1, dimension)).apply(0, 0).get(0, 0);
    }

    /** Gives the entry (a, b) at the points, as a column. */
    public <T> BiFunction<Integer, Integer, Matrix<T>> at(Matrix<T> points) {
        List<Matrix<T>> values = entries.stream().map(entry -> entry.at(points)).toList();
        Matrix<T> zero = points.arithmetic().zeros(points.rows(), 1);
        return entries.size() > 1
                ? (a, b) -> values.get(a * dimension + b)
                : (a, b) -> a.equals(b) ? values.get(0) : zero;
    }

    /** K times a vector field at the points, a column for each component. */
    public <T> Matrix<T> times(List<Formula> field, Matrix<T> points) {
        BiFunction<Integer, Integer, Matrix<T>> K = at(points);
        Matrix<T> product = points.arithmetic().zeros(points.rows(), dimension);
        for (int b = 0; b < dimension; b++) {
            Matrix<T> component = field.get(b).at(points);
            for (int a = 0; a < dimension; a++) {
                product.addToColumns(new int[] {a}, points.arithmetic().one(), component.scaleRows(K.apply(a, b)));
            }
        }
        return product;
    }

    /** The same at points inside a cell, where K must be symmetric positive definite or is refused. */
    public <T> BiFunction<Integer, Integer, Matrix<T>> definiteAt(Matrix<T> points) {
        Arithmetic<T> ar = points.arithmetic();
        BiFunction<Integer, Integer, Matrix<T>> K = at(points);
        int size = entries.size() > 1 ? dimension : 1;
        for (int i = 0; i < (isConstant() ? 1 : points.rows()); i++) {
            int point = i;
            check(ar.matrix(size, size, (a, b) -> K.apply(a, b).get(point, 0)), points.row(point));
        }
        return K;
    }

    private <T> void check(Matrix<T> K, Matrix<T> point) {
        Arithmetic<T> ar = K.arithmetic();
        T slack = ar.multiply(ar.multiply(ar.of(SYMMETRY_SLACK), ar.epsilon()), K.maxAbs());
        if (ar.compare(K.minus(K.transpose()).maxAbs(), slack) > 0) {
            throw new InputException("The diffusion '" + text + "' is not symmetric" + where(point) + ".");
        }
        try {
            K.cholesky();
        } catch (ComputationException e) {
            throw new InputException("The diffusion '" + text + "' is not positive definite" + where(point) + ".", e);
        }
    }

    private <T> String where(Matrix<T> point) {
        return isConstant() ? "" : " at " + PlacedElement.describe(point);
    }

    @Override
    public String toString() {
        return text;
    }
}
