package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import vemref.Checks;
import vemref.arbitrary.DrawnCell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.dense.Decompositions;
import vemref.option.Option;
import vemref.option.StiffnessKind;

@PropertyDefaults(tries = 40)
@StatisticsReport(onFailureOnly = true)
class StabilizationProperties {
    @Provide
    Arbitrary<ElementCase> cases() {
        return ElementCase.any();
    }

    @Property
    @Checks("S1")
    void stabilizationsFollowTheirRecipes(@ForAll("cases") ElementCase example) {
        example.cover();
        followRecipes(
                Trial.of(example),
                ExactSpace.of(
                                example.referenceArithmetic(),
                                example.method(),
                                example.drawn().cell())
                        .piece);
    }

    @Property
    @Checks("S2")
    void stabilizationsScaleLikeTheirFormsAndVanishOnPolynomials(
            @ForAll("cases") ElementCase example, @ForAll @IntRange(min = 1, max = 1000) int sevenths) {
        example.cover();
        scale(Trial.of(example), Rational.of(sevenths, 7));
    }

    @Property
    @Checks({"S3", "S4"})
    void localMatricesAreSemidefiniteWithTheStatedKernels(@ForAll("cases") ElementCase example) {
        example.cover();
        semidefinite(Trial.of(example));
    }

    private static <T, W> void followRecipes(Trial<T> trial, ExactPiece<W> piece) {
        Arithmetic<T> ar = trial.ar;
        Method method = trial.example.method();
        T h = ar.convert(piece.ar.column(List.of(piece.length(method.text(Option.SIZE)))))
                .get(0, 0);
        int n = piece.gram.rows();
        Form<T> a = trial.element.stiffness();
        Form<T> b = trial.element.mass();
        Matrix<T> forA =
                switch (method.get(Option.STIFFNESS)) {
                    case SCALAR, DIAGONAL, NONE ->
                        weights(
                                method.text(Option.STIFFNESS),
                                method.text(Option.SIGMA),
                                a,
                                n - 1,
                                ar.power(h, piece.d - 2));
                    case BOUNDARY -> {
                        Matrix<T> W = weights("scalar", method.text(Option.SIGMA), a, n - 1, ar.power(h, piece.d - 2));
                        int low = piece.plain.size(method.degree() - 2);
                        W.setBlock(W.rows() - low, W.rows() - low, ar.zeros(low, low));
                        yield W;
                    }
                    case TANGENTIAL, HP -> ar.convert(boundaryForm(trial.example, piece));
                };
        Matrix<T> forB = weights(method.text(Option.MASS), method.text(Option.TAU), b, n, ar.power(h, piece.d));
        trial.agree(
                "S = Rᵀ W R",
                a.stabilization(),
                sandwich(trial, trial.space.piNabla(), forA),
                a.matrix().maxAbs());
        assertThat(a.unitStabilization().isPresent()).isEqualTo(method.mayBeWeaklyStabilized());
        Matrix<T> unit = weights("scalar", "1", a, n - 1, ar.power(h, piece.d - 2));
        a.unitStabilization()
                .ifPresent(S -> trial.agree(
                        "S₁ = h^(d−2) Rᵀ R",
                        S,
                        sandwich(trial, trial.space.piNabla(), unit),
                        ar.max(S.maxAbs(), a.matrix().maxAbs())));
        trial.agree(
                "S̃ = Rᵀ W R",
                b.stabilization(),
                sandwich(trial, trial.space.piZero(), forB),
                b.matrix().maxAbs());
    }

    private static <T> Matrix<T> weights(String recipe, String parameter, Form<T> form, int rank, T scale) {
        Matrix<T> C = form.consistency();
        Arithmetic<T> ar = C.arithmetic();
        return ar.matrix(C.rows(), C.rows(), (i, j) -> switch (i != j
                ? "none"
                : recipe.equals("scalar") ? parameter : recipe) {
            case "none" -> ar.zero();
            case "diagonal" -> ar.max(scale, C.get(i, i));
            case "mean" -> ar.divide(C.trace(), ar.of(C.rows()));
            case "mean-nonzero" -> ar.divide(C.trace(), ar.of(rank));
            default -> ar.multiply(ar.of(Rational.parse(parameter)), scale);
        });
    }

    /** The form S of {@code tangential} or {@code hp} over the degrees of freedom, by closed formulas. */
    private static <W> Matrix<W> boundaryForm(ElementCase example, ExactPiece<W> piece) {
        Arithmetic<W> ar = piece.ar;
        Method method = example.method();
        int k = method.degree();
        boolean hp = method.get(Option.STIFFNESS) == StiffnessKind.HP;
        W h = piece.length(method.text(Option.SIZE));
        W weight = ar.divide(ar.of(k), h);
        ExactPiece<W> edge = ExactSpace.unitEdge(ar, method);
        Matrix<W> phi = ExactSpace.edgeFunctions(edge, method);
        Matrix<W> integrand = hp ? phi : edge.plain.derivative(0).times(phi);
        List<List<Rational>> vertices = example.drawn().cell().vertices();
        int n = vertices.size();
        Matrix<W> q = piece.momentBasis(method);
        Matrix<W> identity = ar.identity(n * k + q.columns());
        // Π⁰_(k−2)v has the squared norm |P|² mᵀ (∫ q qᵀ)⁻¹ m, for the moments m of v.
        Matrix<W> moments = identity.rows(n * k, identity.rows()).scale(ar.multiply(weight, piece.measure));
        Matrix<W> S = moments.transposeTimes(
                        q.transposeTimes(piece.gram.times(q)).solve(moments))
                .scale(ar.of(hp ? 1 : 0));
        for (int i = 0; i < n; i++) {
            int start = i;
            W length = ar.matrix(
                            1,
                            2,
                            (row, axis) -> ar.of(vertices.get((start + 1) % n)
                                    .get(axis)
                                    .minus(vertices.get(start).get(axis))))
                    .norm();
            int[] dofs = IntStream.concat(
                            IntStream.of(i, (i + 1) % n), IntStream.range(n + i * (k - 1), n + (i + 1) * (k - 1)))
                    .toArray();
            Matrix<W> f = integrand.times(identity.selectRows(dofs));
            S = S.plus(f.transposeTimes(edge.gram.times(f))
                    .scale(hp ? ar.multiply(weight, length) : ar.divide(h, length)));
        }
        return S.scale(ar.of(Rational.parse(method.text(Option.SIGMA))));
    }

    private static <T> Matrix<T> sandwich(Trial<T> trial, Matrix<T> projector, Matrix<T> W) {
        Matrix<T> R = trial.ar.identity(W.rows()).minus(trial.space.D().times(projector));
        return R.transposeTimes(W.times(R));
    }

    static <T> void scale(Trial<T> trial, Rational factor) {
        Arithmetic<T> ar = trial.ar;
        Element<T> scaled = new ElementFactory<>(ar, trial.example.method())
                .on(DrawnCell.map(trial.example.drawn().cell(), factor::times));
        int d = trial.example.drawn().cell().dimension();
        scale(trial, "S", trial.element.stiffness(), scaled.stiffness(), ar.power(ar.of(factor), d - 2));
        scale(trial, "S̃", trial.element.mass(), scaled.mass(), ar.power(ar.of(factor), d));
    }

    private static <T> void scale(Trial<T> trial, String name, Form<T> form, Form<T> scaled, T factor) {
        Matrix<T> S = form.stabilization();
        trial.agree(
                name + " scales",
                scaled.stabilization(),
                S.scale(factor),
                scaled.matrix().maxAbs());
        Matrix<T> D = trial.space.D();
        T size = trial.ar.multiply(form.matrix().maxAbs(), D.maxAbs());
        trial.agree(name + " D = 0", S.times(D), trial.ar.zeros(D.rows(), D.columns()), size);
    }

    private static <T> void semidefinite(Trial<T> trial) {
        Form<T> a = trial.element.stiffness();
        Matrix<T> constant = trial.space.D().column(0);
        trial.agree(
                "A 1 = 0",
                a.matrix().times(constant),
                trial.ar.zeros(constant.rows(), 1),
                a.matrix().maxAbs());
        int size = trial.space.size();
        hasNullity(trial, "A", a, 1);
        boolean stabilized = !trial.example.method().text(Option.MASS).equals("none");
        hasNullity(
                trial,
                "B",
                trial.element.mass(),
                stabilized ? 0 : size - trial.space.H().rows());
    }

    /** The lowest eigenvalues are zero to round-off, and the next is positive beyond the eigensolver's own error. */
    static <T> void hasNullity(Trial<T> trial, String name, Form<T> form, int nullity) {
        Arithmetic<T> ar = trial.ar;
        Matrix<T> raw = form.consistency().plus(form.stabilization());
        trial.agree(name + " is symmetric", raw, raw.transpose());
        List<T> values = Decompositions.symmetricEigenvalues(form.matrix());
        T largest = values.get(values.size() - 1);
        Matrix<T> zeros = ar.column(values.subList(0, nullity));
        trial.agree(name + " has " + nullity + " zero eigenvalues", zeros, ar.zeros(nullity, 1), largest);
        T noise = ar.max(zeros.maxAbs(), ar.multiply(ar.epsilon(), largest));
        assertThat(ar.compare(values.get(nullity), ar.multiply(ar.of(values.size()), noise)))
                .as("%s has no further zero eigenvalue%n%s", name, trial.example)
                .isPositive();
    }
}
