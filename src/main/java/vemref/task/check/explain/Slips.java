package vemref.task.check.explain;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import vemref.element.Form;
import vemref.element.Method;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.task.check.compare.StageReference;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;
import vemref.task.oracle.LocalMatrix;

/** Tries the usual slips in putting a stiffness or mass matrix together from right projectors, to reproduce a wrong one. */
public final class Slips {
    /** A slip, and the space and order under which it gives the matrix. */
    public record Found(Method space, DofOrder order, Finding finding) {}

    private record Slip(String property, String words, Form<Double> form) {}

    /** A slip changes a matrix grossly, so agreement to six digits names it. */
    private static final double AGREEMENT = 1e-6;

    private final SubmittedMatrix given;
    private final StageReference stages;
    /** The right consistency part and stabilization, the matrix P of the projector on the dofs, and I − P. */
    private final Matrix<Double> C;

    private final Matrix<Double> S;
    private final Matrix<Double> P;
    private final Matrix<Double> R;
    private final List<Slip> slips = new ArrayList<>();

    private Slips(SubmittedMatrix given, Model<?> model) {
        this.given = given;
        this.stages = StageReference.inMonomials(model);
        this.C = model.rough(given.kind()).consistency();
        this.P = stages.get(LocalMatrix.D).times(stages.get(given.kind().projector()));
        this.R = doubles().identity(P.rows()).minus(P);
        this.S = R.transposeTimes(R);
        addConsistencyParts(model.space());
        addStabilizations();
    }

    /** The first slip that gives the matrix on the space, in one of the orders, unless the right formula gives it too. */
    public static Optional<Found> find(SubmittedMatrix given, Model<?> model, List<DofOrder> orders) {
        var all = new Slips(given, model);
        for (Slip slip : all.order(new Form<>(all.C, all.S), orders).isPresent() ? List.<Slip>of() : all.slips) {
            Optional<DofOrder> order = all.order(slip.form, orders);
            if (order.isPresent()) {
                return Optional.of(
                        new Found(model.method(), order.get(), Finding.of(given.kind(), slip.property, slip.words)));
            }
        }
        return Optional.empty();
    }

    private <T> void addConsistencyParts(Space<T> space) {
        Matrix<Double> G = stages.get(LocalMatrix.G);
        Matrix<Double> H = stages.get(LocalMatrix.H);
        Matrix<Double> I = doubles().identity(H.rows());
        slips.add(new Slip("no-consistency", "the consistency part is missing", new Form<>(C.scale(0.0), S)));
        if (given.kind() == MatrixKind.MASS) {
            addProduct(LocalMatrix.PI_ZERO, "", I);
            addProduct(LocalMatrix.C, " H", H);
            addProduct(LocalMatrix.PI_ZERO, " G", G);
            return;
        }
        // The first row of G piNabla is the mean, and that of piNabla the value at the monomials' centre.
        for (Matrix<T> centre : List.of(
                space.polytope().centroid(), Geometry.average(space.polytope().vertices()))) {
            Matrix<Double> atCentre = doubles().convert(space.basis().at(centre).times(space.piNabla()));
            Matrix<Double> ofMean =
                    atCentre.transposeTimes(stages.get(LocalMatrix.B).row(0));
            String words = "G stands in place of G-tilde in piNabla' G-tilde piNabla. Set its first row to zero";
            slips.add(new Slip("g-for-g-tilde", words, new Form<>(C.plus(ofMean), S)));
        }
        Matrix<Double> tilde = G.copy();
        tilde.setBlock(0, 0, doubles().zeros(1, G.columns()));
        addProduct(LocalMatrix.B, " G-tilde", tilde);
        addProduct(LocalMatrix.PI_NABLA, "", I);
        addProduct(LocalMatrix.PI_NABLA, " H", H);
        addProduct(LocalMatrix.PI_ZERO, " G-tilde", tilde);
    }

    private void addProduct(LocalMatrix outer, String name, Matrix<Double> inner) {
        String right = given.kind() == MatrixKind.MASS ? "piZero' H piZero" : "piNabla' G-tilde piNabla";
        String words = "the consistency part is " + outer.field() + "'" + name + " " + outer.field()
                + ", and should be " + right;
        Matrix<Double> product = stages.get(outer).transposeTimes(inner.times(stages.get(outer)));
        slips.add(new Slip("consistency-formula", words, new Form<>(product, S)));
    }

    private void addStabilizations() {
        Matrix<Double> I = P.plus(R);
        String start = "with P = D " + given.kind().projector().field() + ", the stabilization is ";
        BiConsumer<String, Matrix<Double>> add = (formula, matrix) -> slips.add(new Slip(
                "stabilization-formula", start + formula + ", and should be (I - P)' (I - P)", new Form<>(C, matrix)));
        add.accept("(I - P) (I - P)', transposed the wrong way round", R.timesTranspose(R));
        add.accept("I - P or (I - P) (I - P), with no transpose", R);
        add.accept("(I - P)' alone", R.transpose());
        add.accept("the symmetric part of I - P", R.symmetricPart());
        add.accept("I, with no projector", I);
        add.accept("P' P", P.transposeTimes(P));
        add.accept("I - P' P", I.minus(P.transposeTimes(P)));
        add.accept("(I + P)' (I + P)", I.plus(P).transposeTimes(I.plus(P)));
        add.accept(
                "(I - P)' times (I - P) entry by entry",
                Entry.map(R, at -> R.get(/* row= */ at.column(), /* column= */ at.row()) * at.in(R)));
    }

    /** The order in which the matrix is C + w S. The trace and the norm, which no order changes, are tried first. */
    private Optional<DofOrder> order(Form<Double> form, List<DofOrder> orders) {
        boolean vanishes = Math.abs(form.stabilization().trace()) < AGREEMENT;
        Matrix<Double> sum =
                vanishes ? form.consistency() : Model.withTrace(given.values().trace(), form);
        double relative = AGREEMENT + given.size() * given.printed().relativeUnit();
        if (relative > PrintedPrecision.MOST_ROUND_OFF * given.size()
                || !(Math.abs(sum.norm() / given.values().norm() - 1) <= relative)) {
            return Optional.empty();
        }
        return orders.stream()
                .map(given::in)
                .filter(theirs -> theirs.scaled(theirs.values().minus(sum)).maxAbs() <= relative)
                .map(SubmittedMatrix::order)
                .findFirst();
    }
}
