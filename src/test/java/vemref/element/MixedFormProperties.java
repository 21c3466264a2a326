package vemref.element;

import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.polynomial.Geometry;
import vemref.polynomial.Quadrature;

/** The hybridized mixed form on one cell. The exact side is the nonconforming {@link ExactSpace}, which has the same facets. */
@PropertyDefaults(tries = 30)
@StatisticsReport(onFailureOnly = true)
@Checks("G4")
class MixedFormProperties {
    @Provide
    Arbitrary<ElementCase> cases() {
        return ElementCase.mixed();
    }

    @Property
    void polynomialsHaveTheirOwnFlux(@ForAll("cases") ElementCase example) {
        Method nonconforming = example.method().with(Option.SPACE, SpaceKind.NONCONFORMING);
        consistent(
                Trial.of(example),
                ExactSpace.of(
                        example.referenceArithmetic(),
                        nonconforming,
                        example.drawn().cell()));
    }

    @Property
    void matricesScaleAndHaveTheStatedKernels(
            @ForAll("cases") ElementCase example, @ForAll @IntRange(min = 1, max = 1000) int sevenths) {
        example.cover();
        kernels(Trial.of(example));
        StabilizationProperties.scale(Trial.of(example), Rational.of(sevenths, 7));
    }

    /** With K = 2 on the diagonal and 1/2 off it: a_h(m, v) = ∫ K∇m · ∇v, and Πτ = K∇m. */
    private static <T, W> void consistent(Trial<T> trial, ExactSpace<W> exact) {
        Arithmetic<T> ar = trial.ar;
        int d = exact.piece.d;
        Matrix<T> K = ar.matrix(d, d, (a, b) -> ar.ratio(a == b ? 4 : 1, 2));
        Quadrature<T> rule = trial.space.polytope().rule(2);
        Matrix<T> A = trial.element
                .stiffness(rule, (a, b) -> ar.ones(rule.points().rows(), 1).scale(K.get(a, b)))
                .matrix();
        Matrix<T> D = trial.space.D().times(trial.space.fromMonomials());
        // The moments of degree k − 1, which come last, do not see div K∇m.
        Matrix<W> expected = exact.piece.ar.zeros(D.columns(), D.rows());
        Matrix<W> wideK = exact.piece.ar.convert(K);
        for (int a = 0; a < d; a++) {
            Matrix<W> flow = Geometry.along(
                            wideK.row(a),
                            IntStream.range(0, d)
                                    .mapToObj(exact.piece.plain::derivative)
                                    .toList())
                    .times(exact.piece.scaled);
            Matrix<W> term = flow.transposeTimes(exact.gradientMoments.get(a));
            expected.addToColumns(IntStream.range(0, term.columns()).toArray(), exact.piece.ar.one(), term);
            Matrix<T> flux = trial.element.flux(K).get(a).times(D);
            Matrix<T> inWorkingBasis = trial.space.fromMonomials().times(ar.convert(exact.piece.scaled.solve(flow)));
            trial.agree("Πτ = K∇m", flux, inWorkingBasis.rows(0, flux.rows()));
        }
        trial.agree("a_h(m, v) = ∫ K∇m · ∇v", D.transposeTimes(A), expected, A.maxAbs());
    }

    private static <T> void kernels(Trial<T> trial) {
        Form<T> a = trial.element.stiffness();
        Matrix<T> constant = trial.space.D().column(0);
        trial.agree(
                "A 1 = 0",
                a.matrix().times(constant),
                trial.ar.zeros(constant.rows(), 1),
                a.matrix().maxAbs());
        StabilizationProperties.hasNullity(trial, "A", a, 1);
        StabilizationProperties.hasNullity(
                trial,
                "B",
                trial.element.mass(),
                trial.space.size() - trial.space.moments().rows());
    }
}
