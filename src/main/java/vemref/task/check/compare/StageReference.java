package vemref.task.check.compare;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Facet;
import vemref.element.Functionals;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedStage;
import vemref.task.oracle.ElementTask;
import vemref.task.oracle.LocalMatrix;

/** Our intermediate matrices on one space, in one basis of the polynomials, in double. */
public final class StageReference {
    /** The bases in which a code may write its matrices. */
    public enum Polynomials {
        MONOMIALS,
        ORTHONORMAL,
        /** Any other that starts with a constant. It is read from the code's D. */
        OWN
    }

    /** The share of a code's D by which it may miss the span of ours, beyond its printed digits. */
    private static final double IN_SPAN = 1e-9;

    private final Model<?> model;
    private final Polynomials polynomials;
    private final double noise;

    /** Column j holds polynomial j in the working basis. */
    private final double[][] basis;

    private final Map<LocalMatrix, double[][]> matrices = new EnumMap<>(LocalMatrix.class);

    /** The size of each polynomial, which is that of its largest degree of freedom. */
    private final double[] sizes;

    private final Map<LocalMatrix, Double> largest = new EnumMap<>(LocalMatrix.class);

    private <T> StageReference(Model<T> model, Polynomials polynomials, Matrix<T> S, Matrix<T> inverse, double noise) {
        this.model = model;
        this.polynomials = polynomials;
        this.noise = noise;
        this.basis = DoubleArrays.of(S);
        ElementTask.inBasis(model.space(), S, inverse)
                .forEach((name, matrix) -> matrices.put(name, DoubleArrays.of(matrix)));
        this.sizes = Stream.of(DoubleArrays.transpose(get(LocalMatrix.D)))
                .mapToDouble(column -> DoubleArrays.maxAbs(new double[][] {column}))
                .toArray();
        matrices.forEach((name, matrix) -> largest.put(
                name,
                DoubleArrays.maxAbs(DoubleArrays.of(
                        matrix.length, matrix[0].length, (i, j) -> matrix[i][j] / weight(name, i, j)))));
    }

    public static <T> StageReference inMonomials(Model<T> model) {
        Space<T> space = model.space();
        return new StageReference(model, Polynomials.MONOMIALS, space.fromMonomials(), space.toMonomials(), 0);
    }

    static <T> StageReference orthonormal(Model<T> model) {
        Matrix<T> identity =
                model.space().D().arithmetic().identity(model.space().D().columns());
        return new StageReference(model, Polynomials.ORTHONORMAL, identity, identity, 0);
    }

    /**
     * In the basis whose degrees of freedom are the columns of the code's D, if there is one. The rows on the boundary
     * decide it where they can, since the cell's moments may be taken against that basis too.
     */
    static <T> Optional<StageReference> inBasisOf(SubmittedStage given, DofOrder order, Model<T> model) {
        Matrix<T> D = model.space().D();
        Arithmetic<T> ar = D.arithmetic();
        int count = D.columns();
        boolean hasBubbles = model.space().facets().size() <= model.method().degree();
        int rows = hasBubbles || model.onBoundary() < count ? D.rows() : model.onBoundary();
        // The first polynomial must be a constant, which most orders fail at once.
        double constant = given.get(order, 0, 0);
        double noise = IN_SPAN + count * given.printed().relativeUnit();
        if (constant == 0
                || IntStream.range(0, rows)
                        .anyMatch(
                                i -> Math.abs(given.get(order, i, 0) / constant - ar.toDouble(D.get(i, 0))) > noise)) {
            return Optional.empty();
        }
        Matrix<T> ours = D.rows(0, rows);
        Matrix<T> theirs = ar.matrix(rows, count, (i, j) -> ar.exactly(given.get(order, i, j)));
        try {
            Matrix<T> S = ours.transposeTimes(ours).solve(ours.transposeTimes(theirs));
            Matrix<T> misses = ours.times(S).minus(theirs);
            boolean inSpan = IntStream.range(0, count)
                    .allMatch(j -> ar.toDouble(misses.column(j).maxAbs())
                            <= noise * ar.toDouble(theirs.column(j).maxAbs()));
            return inSpan
                    ? Optional.of(
                            new StageReference(model, Polynomials.OWN, S, S.solve(ar.identity(count)), count * noise))
                    : Optional.empty();
        } catch (ComputationException singular) {
            return Optional.empty();
        }
    }

    public Model<?> model() {
        return model;
    }

    public Polynomials polynomials() {
        return polynomials;
    }

    public double[][] get(LocalMatrix name) {
        return Objects.requireNonNull(matrices.get(name));
    }

    /** The relative error that a basis brings with it if it was read from rounded numbers. */
    double noise() {
        return noise;
    }

    /** The size against which an entry's error is measured: the largest entry, if all polynomials had the size 1. */
    double scale(LocalMatrix name, int i, int j) {
        return weight(name, i, j) * largest.getOrDefault(name, 0.0);
    }

    /** The exact form on the polynomials, with its coefficient if it has one. */
    double[][] onPolynomials(MatrixKind kind) {
        double[][] D = get(LocalMatrix.D);
        double[][] C = DoubleArrays.of(model.form(kind).consistency());
        return DoubleArrays.times(DoubleArrays.transpose(D), DoubleArrays.times(C, D));
    }

    /** For each facet f, its part ∫_f (∂p_α/∂n) φᵢ of the boundary term of B. */
    public List<double[][]> facetTerms() {
        return facetTerms(model.space());
    }

    /** The facets' measures on the cell of unit size. */
    public double[] facetMeasures() {
        return model.space().facets().stream()
                .map(facet -> DoubleArrays.of(facet.area())[0])
                .mapToDouble(area -> Math.sqrt(DoubleArrays.dot(area, area)))
                .toArray();
    }

    private <T> List<double[][]> facetTerms(Space<T> space) {
        Arithmetic<T> ar = space.D().arithmetic();
        var terms = new ArrayList<double[][]>();
        for (Facet<T> facet : space.facets()) {
            Functionals<T> means = facet.means().apply(2 * model.method().degree());
            Matrix<T> term = ar.zeros(basis.length, space.size());
            for (int a = 0; a < space.piece().dimension(); a++) {
                Matrix<T> derivative = space.derivatives().get(a);
                Matrix<T> values = space.basis()
                        .at(means.points())
                        .columns(0, derivative.rows())
                        .times(derivative);
                term.addToColumns(
                        facet.dofs(),
                        facet.area().get(0, a),
                        means.apply(values).transpose());
            }
            terms.add(DoubleArrays.times(DoubleArrays.transpose(basis), DoubleArrays.of(term)));
        }
        return terms;
    }

    private double weight(LocalMatrix name, int i, int j) {
        return switch (name) {
            case D -> sizes[j];
            case B, C -> sizes[i];
            case G, H -> sizes[i] * sizes[j];
            default -> 1 / sizes[i];
        };
    }
}
