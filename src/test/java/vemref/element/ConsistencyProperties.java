package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import vemref.Checks;
import vemref.arbitrary.Cells;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Backend;
import vemref.option.Choices;
import vemref.option.Consistency;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.option.Preset;

/** Polynomial consistency. The exact side is {@link ExactSpace}; the polynomials are the scaled monomials m. */
@PropertyDefaults(tries = 40)
@StatisticsReport(onFailureOnly = true)
class ConsistencyProperties {
    /** An element beside the closed formulas for its cell. */
    record Pair<T, W>(Trial<T> trial, ExactSpace<W> exact) {
        static Pair<?, ?> of(ElementCase example) {
            return new Pair<>(
                    Trial.of(example),
                    ExactSpace.of(
                            example.referenceArithmetic(),
                            example.method(),
                            example.drawn().cell()));
        }

        /** The degrees of freedom of m. */
        Matrix<T> monomialDofs() {
            return trial.space.D().times(trial.space.fromMonomials());
        }

        /**
         * A projection as plain polynomials, fitted to its values at the rule's points. Its coefficients in the monomials
         * would not do: on a thin, slanted cell they cancel, and rounding them costs a factor of the aspect ratio a degree.
         */
        Matrix<W> plain(Matrix<T> projector) {
            Arithmetic<W> ar = exact.piece.ar;
            Matrix<T> points = trial.space.polynomials().rule().points();
            Matrix<T> values =
                    trial.space.basis().atRule().columns(0, projector.rows()).times(projector);
            Matrix<W> m = exact.piece.plain.at(ar.convert(points)).times(exact.piece.scaled);
            return exact.piece.scaled.times(m.transposeTimes(m).solve(m.transposeTimes(ar.convert(values))));
        }

        /** From integrals against plain monomials to integrals against m. */
        Matrix<W> againstM(Matrix<W> integrals) {
            return exact.piece.scaled.transposeTimes(integrals);
        }

        void checkProjectors() {
            checkDofs();
            checkElliptic();
            checkL2();
            checkEnhancement();
            checkGradient();
        }

        void checkDofs() {
            Matrix<W> dofs = exact.piece.ar.convert(monomialDofs());
            Matrix<W> m = exact.piece.scaled;
            T size = trial.ar.convert(againstM(exact.moments)).maxAbs();
            trial.agree(
                    "b(m, v) at v = m", againstM(exact.moments).times(dofs), againstM(exact.piece.gram.times(m)), size);
            Matrix<T> interpolated = trial.space.interpolate(
                    points -> trial.ar.convert(
                            exact.piece.plain.at(exact.piece.ar.convert(points)).times(m)),
                    2 * trial.example.method().degree() + 3);
            trial.agree("dofs(m) = D", interpolated, monomialDofs());
            assertThat(Dof.of(trial.example.drawn().cell(), trial.example.method()))
                    .hasSize(exact.moments.columns());
        }

        void checkElliptic() {
            Matrix<W> projected = plain(trial.space.piNabla());
            trial.agree("a(m, Π∇v) = a(m, v)", againstM(exact.energyGram.times(projected)), againstM(exact.energies));
            trial.agree("Π∇ keeps the mean", exact.monomialMeans.times(projected), exact.means);
        }

        void checkL2() {
            Matrix<W> projected = plain(trial.space.piZero());
            trial.agree("b(m, Π⁰v) = b(m, v)", againstM(exact.piece.gram.times(projected)), againstM(exact.moments));
        }

        void checkEnhancement() {
            Matrix<W> against = exact.enhancing.transposeTimes(exact.piece.gram);
            Matrix<W> elliptic = plain(trial.space.piNabla());
            T size = trial.ar.convert(againstM(exact.moments)).maxAbs();
            trial.agree("∫ q Π⁰v = ∫ q Π∇v", against.times(plain(trial.space.piZero())), against.times(elliptic), size);
        }

        void checkGradient() {
            List<Matrix<T>> gradient = trial.space.projectedGradient(0).components();
            assertThat(gradient).hasSize(exact.piece.d);
            for (int a = 0; a < gradient.size(); a++) {
                int lower = exact.piece.plain.size(trial.example.method().degree() - 1);
                trial.agree(
                        "∫ m Π⁰∂v = ∫ m ∂v",
                        againstM(exact.piece.gram.times(plain(gradient.get(a)))).rows(0, lower),
                        againstM(exact.gradientMoments.get(a)).rows(0, lower));
            }
        }

        void checkForms() {
            Matrix<T> A = trial.element.stiffness().matrix();
            Matrix<T> B = trial.element.mass().matrix();
            trial.agree("a_h(m, v) = a(m, v)", monomialDofs().transposeTimes(A), againstM(exact.energies), A.maxAbs());
            trial.agree("b_h(m, v) = b(m, v)", monomialDofs().transposeTimes(B), againstM(exact.moments), B.maxAbs());
        }

        /** K = (2 on the diagonal, 1/2 off it), which is constant, so that the gradient form is consistent. */
        void checkTensor() {
            Arithmetic<T> ar = trial.ar;
            var rule = trial.space.polytope().rule(2 * (trial.example.method().degree() + trial.element.enlargement()));
            Form<T> form = trial.element.stiffness(
                    rule, (a, b) -> ar.ones(rule.points().rows(), 1).scale(a.equals(b) ? ar.of(2) : ar.ratio(1, 2)));
            Matrix<W> expected = exact.piece.ar.zeros(exact.energies.rows(), exact.energies.columns());
            for (int a = 0; a < exact.piece.d; a++) {
                for (int b = 0; b < exact.piece.d; b++) {
                    Matrix<W> term = exact.piece.plain.derivative(a).transposeTimes(exact.gradientMoments.get(b));
                    expected = expected.plus(term.scale(exact.piece.ar.ratio(a == b ? 4 : 1, 2)));
                }
            }
            Matrix<T> A = form.matrix();
            trial.agree("a_h(m, v) = ∫ K∇m · ∇v", monomialDofs().transposeTimes(A), againstM(expected), A.maxAbs());
            Matrix<T> plainS = trial.element.stiffness().stabilization();
            trial.agree("S takes the mean of trace K / d", form.stabilization(), plainS.scale(ar.of(2)), A.maxAbs());
        }
    }

    @Provide
    Arbitrary<ElementCase> cases() {
        return ElementCase.any();
    }

    @Property
    @Checks("P1")
    void projectorsReproducePolynomialsAndAreIdempotent(@ForAll("cases") ElementCase example) {
        example.cover();
        reproduces(Trial.of(example));
    }

    @Property
    @Checks({"P2", "P3", "P4", "P5", "P6"})
    void projectorsAreWhatTheirDefinitionsSay(@ForAll("cases") ElementCase example) {
        example.cover();
        Pair.of(example).checkProjectors();
    }

    @Property
    @Checks("P0")
    void theTwoChangesOfBasisAreInverses(@ForAll("cases") ElementCase example) {
        changesOfBasisAreInverses(Trial.of(example));
    }

    /** The thinnest cell at the highest degree, which the properties seldom draw. */
    @Example
    @Checks({"P1", "P2"})
    void aSlantedSliverKeepsTheDigitsOfTheEstimate() {
        for (Preset preset : List.of(Preset.TEXTBOOK, Preset.HIGH_ORDER)) {
            Method method =
                    Method.of(5).with(Choices.of(Option.PRESET, preset).with(Option.MEAN, Mean.BOUNDARY_ALWAYS));
            Pair<?, ?> pair = Pair.of(new ElementCase(Cells.sliver(), method, true, Backend.TUNED));
            reproduces(pair.trial);
            pair.checkProjectors();
        }
    }

    @Property
    @Checks("P7")
    void formsAreExactWhenOneArgumentIsAPolynomial(@ForAll("cases") ElementCase example) {
        example.cover();
        Pair.of(example).checkForms();
    }

    @Property
    @Checks("P8")
    void gradientFormIsExactForAConstantTensor(@ForAll("cases") ElementCase example) {
        example.cover();
        Pair.of(example.with(Choices.of(Option.CONSISTENCY, Consistency.GRADIENT)))
                .checkTensor();
    }

    private static <T> void changesOfBasisAreInverses(Trial<T> trial) {
        Matrix<T> to = trial.space.toMonomials();
        Matrix<T> from = trial.space.fromMonomials();
        trial.agree(
                "toMonomials · fromMonomials = I",
                to.times(from),
                trial.ar.identity(to.rows()),
                to.abs().times(from.abs()).maxAbs());
    }

    private static <T> void reproduces(Trial<T> trial) {
        Matrix<T> D = trial.space.D();
        trial.agree(
                "G Π∇ = B",
                trial.space.G().times(trial.space.piNabla()),
                trial.space.B(),
                trial.space.G().abs().times(trial.space.piNabla().abs()).maxAbs());
        for (Matrix<T> projector : List.of(trial.space.piNabla(), trial.space.piZero())) {
            trial.agree("Π D = I", projector.times(D), trial.ar.identity(D.columns()));
            Matrix<T> onDofs = D.times(projector);
            trial.agree("(D Π)² = D Π", onDofs.times(onDofs), onDofs);
        }
    }
}
