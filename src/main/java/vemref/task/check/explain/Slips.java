package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.task.check.compare.StageReference;
import vemref.task.check.conventions.Candidate;
import vemref.task.check.conventions.Model;
import vemref.task.check.conventions.Models;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;
import vemref.task.oracle.LocalMatrix;

/** Tries the usual slips in putting a stiffness or mass matrix together from right projectors, to reproduce a wrong one. */
public final class Slips {
    /** A slip, and the space and order under which it gives the matrix. */
    public record Found(Candidate candidate, Finding finding) {}

    private record Term(String property, String words, double[][] matrix) {}

    /** A slip changes a matrix grossly, so agreement to six digits names it. */
    private static final double AGREEMENT = 1e-6;

    private final SubmittedMatrix given;
    private final Model<?> model;
    private final StageReference stages;
    private final double[][] values;

    private Slips(SubmittedMatrix given, Model<?> model) {
        this.given = given;
        this.model = model;
        this.stages = StageReference.inMonomials(model);
        this.values = DoubleArrays.of(given.size(), given.size(), given::get);
    }

    /** The first slip that gives the matrix on one of the spaces, in one of the orders. */
    public static Optional<Found> find(
            SubmittedMatrix given,
            Models<?> models,
            Collection<Method> spaces,
            Function<Method, List<DofOrder>> orders) {
        return spaces.stream()
                .flatMap(space -> new Slips(given, models.get(space)).find(orders.apply(space)).stream())
                .findFirst();
    }

    private Optional<Found> find(List<DofOrder> orders) {
        List<Term> consistencies = consistencies();
        List<Term> stabilizations = stabilizations();
        Term C = consistencies.get(0);
        Term S = stabilizations.get(0);
        if (order(C, S, orders).isPresent()) {
            return Optional.empty();
        }
        return Stream.concat(
                        consistencies.stream()
                                .skip(1)
                                .map(slip -> order(slip, S, orders).map(order -> found(slip, order))),
                        stabilizations.stream()
                                .skip(1)
                                .map(slip -> order(C, slip, orders).map(order -> found(slip, order))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Found found(Term slip, DofOrder order) {
        return new Found(
                Candidate.plain(model.method(), order),
                Finding.of(given.kind(), slip.property, "Cause: " + slip.words + ". That slip reproduces the matrix."));
    }

    /** The right consistency part, and then the wrong ones. */
    private List<Term> consistencies() {
        double[][] C = DoubleArrays.of(model.form(given.kind()).consistency());
        double[][] G = stages.get(LocalMatrix.G);
        double[][] H = stages.get(LocalMatrix.H);
        double[][] tilde = DoubleArrays.of(G.length, G.length, (i, j) -> i == 0 ? 0 : G[i][j]);
        double[][] piNabla = stages.get(LocalMatrix.PI_NABLA);
        double[][] piZero = stages.get(LocalMatrix.PI_ZERO);
        var terms = new ArrayList<Term>();
        terms.add(new Term("", "", C));
        terms.add(new Term("no-consistency", "the consistency part is missing", new double[C.length][C.length]));
        if (given.kind() == MatrixKind.MASS) {
            String right = ", and should be piZero' H piZero";
            terms.add(misassembled("piZero' piZero" + right, piZero, DoubleArrays.identity(H.length)));
            terms.add(misassembled("C' H C" + right, stages.get(LocalMatrix.C), H));
            terms.add(misassembled("piZero' G piZero" + right, piZero, G));
            return terms;
        }
        // The first row of G piNabla is the mean, and that of piNabla the value at the monomials' centre.
        double[] mean = stages.get(LocalMatrix.B)[0];
        for (double[] atCentre : atCentres(model.space())) {
            terms.add(new Term(
                    "g-for-g-tilde",
                    "G stands in place of G-tilde in piNabla' G-tilde piNabla. Set its first row to zero",
                    DoubleArrays.of(C.length, C.length, (i, j) -> C[i][j] + atCentre[i] * mean[j])));
        }
        String right = ", and should be piNabla' G-tilde piNabla";
        terms.add(misassembled("B' G-tilde B" + right, stages.get(LocalMatrix.B), tilde));
        terms.add(misassembled("piNabla' piNabla" + right, piNabla, DoubleArrays.identity(H.length)));
        terms.add(misassembled("piNabla' H piNabla" + right, piNabla, H));
        terms.add(misassembled("piZero' G-tilde piZero" + right, piZero, tilde));
        return terms;
    }

    private static Term misassembled(String formula, double[][] outer, double[][] inner) {
        return new Term(
                "consistency-formula",
                "the consistency part is " + formula,
                DoubleArrays.times(DoubleArrays.transpose(outer), DoubleArrays.times(inner, outer)));
    }

    private static <T> double[][] atCentres(Space<T> space) {
        Matrix<T> centres = Matrix.stack(
                List.of(space.piece().centroid(), Geometry.average(space.piece().vertices())));
        return DoubleArrays.of(space.basis().at(centres).times(space.piNabla()));
    }

    /** The right stabilization, and then the wrong ones. */
    private List<Term> stabilizations() {
        LocalMatrix projector = given.kind() == MatrixKind.MASS ? LocalMatrix.PI_ZERO : LocalMatrix.PI_NABLA;
        double[][] P = DoubleArrays.times(stages.get(LocalMatrix.D), stages.get(projector));
        int size = P.length;
        double[][] I = DoubleArrays.identity(size);
        double[][] R = DoubleArrays.of(size, size, (i, j) -> I[i][j] - P[i][j]);
        double[][] square = DoubleArrays.times(DoubleArrays.transpose(P), P);
        BiFunction<String, DoubleArrays.Entries, Term> slip = (formula, entries) -> new Term(
                "stabilization-formula",
                "with P = D " + projector.field() + ", the stabilization is " + formula
                        + ", and should be (I - P)' (I - P)",
                DoubleArrays.of(size, size, entries));
        double[][] transposed = DoubleArrays.times(R, DoubleArrays.transpose(R));
        return List.of(
                new Term("", "", DoubleArrays.times(DoubleArrays.transpose(R), R)),
                slip.apply("(I - P) (I - P)', transposed the wrong way round", (i, j) -> transposed[i][j]),
                slip.apply("I - P or (I - P) (I - P), with no transpose", (i, j) -> R[i][j]),
                slip.apply("(I - P)' alone", (i, j) -> R[j][i]),
                slip.apply("the symmetric part of I - P", (i, j) -> R[i][j] + R[j][i]),
                slip.apply("I, with no projector", (i, j) -> I[i][j]),
                slip.apply("P' P", (i, j) -> square[i][j]),
                slip.apply("I - P' P", (i, j) -> I[i][j] - square[i][j]),
                slip.apply("(I + P)' (I + P)", (i, j) -> I[i][j] + P[i][j] + P[j][i] + square[i][j]),
                slip.apply("(I - P)' times (I - P) entry by entry", (i, j) -> R[j][i] * R[i][j]));
    }

    /** The order in which the matrix is C + w S. The trace and the norm, which no order changes, are tried first. */
    private Optional<DofOrder> order(Term C, Term S, List<DofOrder> orders) {
        int size = given.size();
        double unit = trace(S.matrix);
        boolean vanishes = Math.abs(unit) < AGREEMENT;
        double w = vanishes ? 0 : (trace(values) - trace(C.matrix)) / unit;
        double[][] sum = DoubleArrays.of(size, size, (i, j) -> C.matrix[i][j] + w * S.matrix[i][j]);
        double relative = AGREEMENT + size * given.printed().relativeUnit();
        if (relative > PrintedPrecision.MOST_ROUND_OFF * size
                || !(Math.abs(norm(sum) / norm(values) - 1) <= relative)) {
            return Optional.empty();
        }
        return orders.stream()
                .filter(order -> {
                    SubmittedMatrix theirs = given.in(order);
                    return theirs.measure(DoubleArrays.of(size, size, (i, j) -> theirs.get(i, j) - sum[i][j]))
                            <= relative;
                })
                .findFirst();
    }

    private static double trace(double[][] matrix) {
        return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).sum();
    }

    private static double norm(double[][] matrix) {
        return Math.sqrt(Arrays.stream(matrix)
                .mapToDouble(row -> DoubleArrays.dot(row, row))
                .sum());
    }
}
