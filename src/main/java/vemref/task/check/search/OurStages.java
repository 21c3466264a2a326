package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Stage;
import vemref.task.oracle.ElementTask;
import vemref.task.oracle.LocalMatrix;

/**
 * Our intermediate matrices on one space, in one basis of the polynomials, in double.
 *
 * @param basis column j holds polynomial j in the working basis
 * @param noise the relative error that a basis brings with it if it was read from rounded numbers
 * @param scales the sizes against which errors are measured: the largest entry, if all polynomials had the size 1
 */
public record OurStages(
        Model<?> model,
        Polynomials polynomials,
        Matrix<Double> basis,
        double noise,
        Function<Stage, Matrix<Double>> matrices,
        Function<Stage, Matrix<Double>> scales) {
    /** The bases in which a code may write its matrices, the most common first. */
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

    public static <T> OurStages inMonomials(Model<T> model) {
        return of(model, Polynomials.MONOMIALS, model.space.fromMonomials(), model.space.toMonomials(), 0);
    }

    static <T> OurStages orthonormal(Model<T> model) {
        Matrix<T> identity = model.space.D().arithmetic().identity(model.degrees.length);
        return of(model, Polynomials.ORTHONORMAL, identity, identity, 0);
    }

    /**
     * In the basis whose degrees of freedom are the columns of the code's D, if there is one. The rows on the boundary
     * decide it where they can, since the cell's moments may be taken against that basis too.
     */
    static <T> Optional<OurStages> inBasisOf(SubmittedMatrix D, Model<T> model) {
        Arithmetic<T> ar = model.space.D().arithmetic();
        int count = model.degrees.length;
        boolean hasBubbles = model.space.facets().size() <= model.method.degree();
        int rows = hasBubbles || model.onBoundary < count ? D.size() : model.onBoundary;
        Matrix<T> ours = model.space.D().rows(0, rows);
        double noise = IN_SPAN + count * D.printed().relativeUnit();
        // The first polynomial must be a constant, which most orders fail at once.
        Matrix<Double> first =
                D.values().block(0, rows, 0, 1).scale(1 / D.values().get(0, 0));
        if (!(first.minus(doubles().convert(ours.column(0))).maxAbs() <= noise)) {
            return Optional.empty();
        }
        try {
            Matrix<T> theirs = D.matrix(ar).rows(0, rows);
            Matrix<T> S = ours.transposeTimes(ours).solve(ours.transposeTimes(theirs));
            Matrix<Double> sizes = sizes(D.values());
            Matrix<Double> misses = doubles().convert(ours.times(S).minus(theirs));
            double miss = misses.scaleColumns(Entry.inverses(sizes)).maxAbs();
            // Short entries, such as 0.4, may be exact. With more rows than columns, the miss shows whether they are.
            double rounding = rows > count ? Math.min(noise, IN_SPAN + UNSEEN * miss) : noise;
            // The code's Gram matrices have the square of this condition number.
            Matrix<T> inverse = S.solve(ar.identity(count));
            double condition = doubles().convert(inverse).scaleRows(sizes).maxAbs();
            double error =
                    count * (rounding + condition * condition * D.printed().epsilon());
            boolean found = miss <= noise && error < PrintedPrecision.MOST_ROUND_OFF;
            return found ? Optional.of(of(model, Polynomials.OWN, S, inverse, error)) : Optional.empty();
        } catch (ComputationException singular) {
            return Optional.empty();
        }
    }

    private static <T> OurStages of(Model<T> model, Polynomials kind, Matrix<T> S, Matrix<T> inverse, double noise) {
        var matrices = new EnumMap<Stage, Matrix<Double>>(Stage.class);
        var scales = new EnumMap<Stage, Matrix<Double>>(Stage.class);
        Map<LocalMatrix, Matrix<T>> exact = ElementTask.inBasis(model.space, S, inverse);
        Matrix<Double> sizes = sizes(doubles().convert(model.space.D().times(S)));
        exact.forEach((name, matrix) -> {
            Matrix<Double> ours = doubles().convert(matrix);
            Matrix<Double> weights = Entry.map(ours, at -> switch (name) {
                case D -> sizes.get(at.column(), 0);
                case B, C -> sizes.get(at.row(), 0);
                case G, H -> sizes.get(at.row(), 0) * sizes.get(at.column(), 0);
                default -> 1 / sizes.get(at.row(), 0);
            });
            Stage stage = Stage.valueOf(name.name());
            matrices.put(stage, ours);
            scales.put(stage, weights.scale(Entry.ratios(ours, weights).maxAbs()));
        });
        return new OurStages(model, kind, doubles().convert(S), noise, matrices::get, scales::get);
    }

    public Matrix<Double> get(Stage name) {
        return matrices.apply(name);
    }

    /** The size of each polynomial, which is that of its largest degree of freedom. */
    private static Matrix<Double> sizes(Matrix<Double> D) {
        return doubles().matrix(D.columns(), 1, (a, j) -> D.column(a).maxAbs());
    }
}
