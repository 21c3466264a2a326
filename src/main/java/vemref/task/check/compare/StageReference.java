package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.ComputationException;
import vemref.element.Facet;
import vemref.element.Functionals;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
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

    /** The rounding of a D is at most so many times the part of it that lies outside that span. */
    private static final double UNSEEN = 100;

    private final Model<?> model;
    private final Polynomials polynomials;
    private final double noise;
    /** Column j holds polynomial j in the working basis. */
    private final Matrix<Double> basis;

    private final Map<LocalMatrix, Matrix<Double>> matrices = new EnumMap<>(LocalMatrix.class);
    private final Map<LocalMatrix, Matrix<Double>> scales = new ConcurrentHashMap<>();

    private <T> StageReference(Model<T> model, Polynomials polynomials, Matrix<T> S, Matrix<T> inverse, double noise) {
        this.model = model;
        this.polynomials = polynomials;
        this.noise = noise;
        this.basis = doubles().convert(S);
        ElementTask.inBasis(model.space(), S, inverse)
                .forEach((name, matrix) -> matrices.put(name, doubles().convert(matrix)));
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
    static <T> Optional<StageReference> inBasisOf(SubmittedMatrix given, Model<T> model) {
        Arithmetic<T> ar = model.space().D().arithmetic();
        int count = given.values().columns();
        boolean hasBubbles = model.space().facets().size() <= model.method().degree();
        int rows = hasBubbles || model.onBoundary() < count ? given.size() : model.onBoundary();
        Matrix<T> ours = model.space().D().rows(0, rows);
        Matrix<T> theirs = given.matrix(ar).rows(0, rows);
        double noise = IN_SPAN + count * given.printed().relativeUnit();
        // The first polynomial must be a constant, which most orders fail at once.
        Matrix<Double> first =
                given.values().block(0, rows, 0, 1).scale(1 / given.values().get(0, 0));
        if (!(first.minus(doubles().convert(ours.column(0))).maxAbs() <= noise)) {
            return Optional.empty();
        }
        try {
            Matrix<T> S = ours.transposeTimes(ours).solve(ours.transposeTimes(theirs));
            Matrix<Double> sizes = sizes(given.values());
            Matrix<Double> misses = doubles().convert(ours.times(S).minus(theirs));
            double miss = misses.scaleColumns(Entry.map(sizes, at -> 1 / at.in(sizes)))
                    .maxAbs();
            if (!(miss <= noise)) {
                return Optional.empty();
            }
            // Short entries, such as 0.4, may be exact. With more rows than columns, the miss shows whether they are.
            noise = rows > count ? Math.min(noise, IN_SPAN + UNSEEN * miss) : noise;
            // The code's Gram matrices have the square of this condition number.
            Matrix<T> inverse = S.solve(ar.identity(count));
            double condition = doubles().convert(inverse).scaleRows(sizes).maxAbs();
            double error =
                    count * (noise + condition * condition * given.printed().epsilon());
            boolean sharp = error < PrintedPrecision.MOST_ROUND_OFF;
            return sharp
                    ? Optional.of(new StageReference(model, Polynomials.OWN, S, inverse, error))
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

    public Matrix<Double> get(LocalMatrix name) {
        return Objects.requireNonNull(matrices.get(name));
    }

    /** The relative error that a basis brings with it if it was read from rounded numbers. */
    double noise() {
        return noise;
    }

    /** The sizes against which the entries' errors are measured: the largest entry, if all polynomials had the size 1. */
    Matrix<Double> scales(LocalMatrix name) {
        return scales.computeIfAbsent(name, key -> {
            Matrix<Double> ours = get(name);
            Matrix<Double> sizes = sizes(get(LocalMatrix.D));
            Matrix<Double> weights = doubles().matrix(ours.rows(), ours.columns(), (i, j) -> switch (name) {
                case D -> sizes.get(j, 0);
                case B, C -> sizes.get(i, 0);
                case G, H -> sizes.get(i, 0) * sizes.get(j, 0);
                default -> 1 / sizes.get(i, 0);
            });
            return weights.scale(largestRatio(ours, weights));
        });
    }

    /** The largest difference of a matrix from our stage, against those sizes. */
    double distance(LocalMatrix name, Matrix<Double> other) {
        return largestRatio(other.minus(get(name)), scales(name));
    }

    /** For each facet f of the model's space, its part ∫_f (∂p_α/∂n) φᵢ of the boundary term of B. */
    public <T> List<Matrix<Double>> facetTerms(Space<T> space) {
        var terms = new ArrayList<Matrix<Double>>();
        for (Facet<T> facet : space.facets()) {
            Functionals<T> means = facet.means().apply(2 * model.method().degree());
            Matrix<T> atPoints = space.basis().at(means.points());
            Matrix<T> term = space.D().arithmetic().zeros(basis.rows(), space.size());
            for (int a = 0; a < space.polytope().dimension(); a++) {
                Matrix<T> derivative = space.derivatives().get(a);
                Matrix<T> moments =
                        means.apply(atPoints.columns(0, derivative.rows()).times(derivative));
                term.addToColumns(facet.dofs(), facet.area().get(0, a), moments.transpose());
            }
            terms.add(basis.transposeTimes(doubles().convert(term)));
        }
        return terms;
    }

    /** The size of each polynomial, which is that of its largest degree of freedom. */
    private static Matrix<Double> sizes(Matrix<Double> D) {
        return doubles().matrix(D.columns(), 1, (a, j) -> D.column(a).maxAbs());
    }

    private static double largestRatio(Matrix<Double> above, Matrix<Double> below) {
        return Entry.map(above, at -> at.in(above) / at.in(below)).maxAbs();
    }
}
