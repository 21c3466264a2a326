package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import vemref.element.Form;
import vemref.element.Method;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.polynomial.Polytope;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.Model;
import vemref.task.check.search.OurStages;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Stage;

/** The usual slips in putting a stiffness or mass matrix together from right projectors, each as the form that it gives. */
final class Slips {
    /** A slip, and the space and order under which it gives the matrix. */
    record Found(Method space, DofOrder order, Finding finding) {}

    /** A slip changes a matrix grossly, so agreement to six digits names it. */
    private static final double AGREEMENT = 1e-6;

    private Slips() {}

    /** The first slip that gives the matrix on the space, in one of the orders, unless the right formula gives it too. */
    static <T> Optional<Found> find(SubmittedMatrix given, Model<T> model, List<DofOrder> orders) {
        MatrixKind kind = given.kind();
        OurStages stages = OurStages.inMonomials(model);
        Matrix<Double> C = model.plain(kind).consistency();
        Matrix<Double> P = stages.get(Stage.D).times(stages.get(kind.projector()));
        Matrix<Double> I = doubles().identity(P.rows());
        Matrix<Double> R = I.minus(P);
        Matrix<Double> S = R.transposeTimes(R);
        var slips = new LinkedHashMap<Form<Double>, Finding>();
        slips.put(new Form<>(C.scale(0.0), S), Finding.of(kind, "no-consistency"));

        Matrix<Double> G = stages.get(Stage.G);
        Matrix<Double> tilde = Entry.map(G, at -> at.row() == 0 ? 0 : at.in(G));
        var inner = Map.of("", doubles().identity(G.rows()), " H", stages.get(Stage.H), " G", G, " G-tilde", tilde);
        BiConsumer<Stage, String> product = (outer, name) -> {
            Matrix<Double> X = stages.get(outer);
            var form = new Form<>(X.transposeTimes(inner.getOrDefault(name, G).times(X)), S);
            slips.put(form, Finding.of(kind, "consistency-formula." + kind, outer, name));
        };
        if (kind == MatrixKind.MASS) {
            product.accept(Stage.PI_ZERO, "");
            product.accept(Stage.C, " H");
            product.accept(Stage.PI_ZERO, " G");
        } else {
            // The first row of G piNabla is the mean, and that of piNabla the value at the monomials' centre.
            Polytope<T> cell = model.space.polytope();
            for (Matrix<T> centre : List.of(cell.centroid(), Geometry.average(cell.vertices()))) {
                Matrix<Double> atCentre =
                        doubles().convert(model.space.basis().at(centre).times(model.space.piNabla()));
                Matrix<Double> ofMean =
                        atCentre.transposeTimes(stages.get(Stage.B).row(0));
                slips.put(new Form<>(C.plus(ofMean), S), Finding.of(kind, "g-for-g-tilde"));
            }
            product.accept(Stage.B, " G-tilde");
            product.accept(Stage.PI_NABLA, "");
            product.accept(Stage.PI_NABLA, " H");
            product.accept(Stage.PI_ZERO, " G-tilde");
        }

        BiConsumer<String, Matrix<Double>> stabilization = (formula, matrix) ->
                slips.put(new Form<>(C, matrix), Finding.of(kind, "stabilization-formula", kind.projector(), formula));
        stabilization.accept("(I - P) (I - P)', transposed the wrong way round", R.timesTranspose(R));
        stabilization.accept("I - P or (I - P) (I - P), with no transpose", R);
        stabilization.accept("(I - P)' alone", R.transpose());
        stabilization.accept("the symmetric part of I - P", R.symmetricPart());
        stabilization.accept("I, with no projector", I);
        stabilization.accept("P' P", P.transposeTimes(P));
        stabilization.accept("I - P' P", I.minus(P.transposeTimes(P)));
        stabilization.accept("(I + P)' (I + P)", I.plus(P).transposeTimes(I.plus(P)));
        Matrix<Double> transposed = R.transpose();
        stabilization.accept("(I - P)' times (I - P) entry by entry", Entry.map(R, at -> at.in(transposed) * at.in(R)));

        Function<Form<Double>, Optional<Found>> test = form -> order(given, form, orders)
                .map(order -> new Found(model.method, order, Objects.requireNonNull(slips.get(form))));
        Stream<Found> found = slips.keySet().stream().map(test).flatMap(Optional::stream);
        return found.findFirst()
                .filter(any -> order(given, new Form<>(C, S), orders).isEmpty());
    }

    /** The order in which the matrix is C + w S. The trace and the norm, which no order changes, are tried first. */
    private static Optional<DofOrder> order(SubmittedMatrix given, Form<Double> form, List<DofOrder> orders) {
        boolean vanishes = Math.abs(form.stabilization().trace()) < AGREEMENT;
        Matrix<Double> sum =
                vanishes ? form.consistency() : Model.withTrace(given.values().trace(), form);
        double relative = AGREEMENT + given.size() * given.printed().relativeUnit();
        boolean possible = relative <= PrintedPrecision.MOST_ROUND_OFF * given.size()
                && Math.abs(sum.norm() / given.values().norm() - 1) <= relative;
        Predicate<SubmittedMatrix> agrees =
                theirs -> theirs.scaled(theirs.values().minus(sum)).maxAbs() <= relative;
        return orders.stream()
                .filter(order -> possible && agrees.test(given.in(order)))
                .findFirst();
    }
}
