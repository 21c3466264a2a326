package vemref.problem.equation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.arbitrary.Cells;
import vemref.arbitrary.DrawnCell;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.element.Space;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.SpaceKind;
import vemref.polynomial.Geometry;

/** Each term is what it says of itself, and integrates polynomials exactly, on the hostile cells and in every space. */
@Checks("G1")
class TermProperties {
    private static final List<Term> TERMS = List.of(
            new DiffusionTerm(Tensor.parse("3", 2)),
            new CellTerm(Term.Side.STIFFNESS, Coefficient.parse("-5")),
            new CellTerm(Term.Side.MASS, Coefficient.parse("7")),
            new FacetTerm(Term.Side.STIFFNESS, 0, Coefficient.parse("-2")),
            new FacetTerm(Term.Side.MASS, 1, Coefficient.ONE));

    @Provide
    Arbitrary<DrawnCell> cells() {
        return Cells.any();
    }

    @Property(tries = 8)
    void termsScaleAndTreatConstantsAsTheySay(
            @ForAll("cells") DrawnCell drawn, @ForAll SpaceKind space, @ForAll @IntRange(min = 1, max = 2) int k) {
        check(
                arithmetic(drawn),
                drawn.cell(),
                Method.of(k).with(Option.TAU, Parameter.ONE).with(Option.SPACE, space));
    }

    /** For v = 1 and u = 1, and a coefficient that is linear, the integral is the measure times the value at the centroid. */
    @Property(tries = 8)
    void varyingCoefficientsAreIntegratedExactly(
            @ForAll("cells") DrawnCell drawn, @ForAll SpaceKind space, @ForAll @IntRange(min = 1, max = 2) int k) {
        integrate(arithmetic(drawn), drawn.cell(), Method.of(k).with(Option.SPACE, space));
    }

    /** Thirty digits beyond what an edge of 1e-30 or a thin face costs, so that 1e-25 is round-off and no less. */
    private static Arithmetic<?> arithmetic(DrawnCell drawn) {
        return Arithmetics.apfloat(35 + (drawn.kind() == DrawnCell.Kind.TINY_EDGE ? 50 : 10));
    }

    private static <T> void check(Arithmetic<T> ar, Cell cell, Method method) {
        PlacedElement<T> own = placed(ar, cell, method);
        PlacedElement<T> larger = placed(ar, DrawnCell.map(cell, Rational.of(3)::times), method);
        Matrix<T> constant = own.element().space().D().column(0);
        for (Term term : TERMS) {
            Matrix<T> matrix = term.form(own).matrix();
            T factor = ar.power(ar.of(3), term.lengthPower(cell.dimension()));
            assertThat(relative(term.form(larger).matrix().minus(matrix.scale(factor)), matrix))
                    .as("%s scales", term)
                    .isLessThan(1e-25);
            assertThat(relative(matrix.times(constant), matrix) < 1e-25)
                    .as("%s on constants", term)
                    .isEqualTo(term.annihilatesConstants());
            T lowest = Decompositions.symmetricEigenvalues(matrix).get(0);
            assertThat(ar.toDouble(ar.divide(lowest, matrix.maxAbs())) > -1e-25)
                    .as("%s is semidefinite", term)
                    .isEqualTo(term.isSemidefinite());
            assertThat(term.dependsOnPosition()).isFalse();
        }
    }

    private static <T> void integrate(Arithmetic<T> ar, Cell cell, Method method) {
        PlacedElement<T> placed = placed(ar, cell, method);
        Space<T> space = placed.element().space();
        Matrix<T> one = space.D().column(0);
        var potential = new CellTerm(Term.Side.STIFFNESS, Coefficient.parse("x"));
        assertThat(potential.dependsOnPosition()).isTrue();
        Matrix<T> moment =
                space.polytope().centroid().column(0).scale(space.polytope().measure());
        Matrix<T> size = space.polytope().vertices().scale(space.polytope().measure());
        assertThat(relative(
                        one.transposeTimes(potential.form(placed).matrix().times(one))
                                .minus(moment),
                        size))
                .isLessThan(1e-25);

        // By the divergence theorem, Σ_f n_x ∫_f x = |P|.
        Matrix<T> sum = ar.ones(1, 1).scale(ar.negate(space.polytope().measure()));
        for (int f = 0; f < space.facets().size(); f++) {
            Matrix<T> robin = new FacetTerm(Term.Side.STIFFNESS, f, Coefficient.parse("x"))
                    .form(placed)
                    .matrix();
            sum = sum.plus(one.transposeTimes(robin.times(one))
                    .scale(Geometry.unit(space.facets().get(f).area()).get(0, 0)));
        }
        assertThat(relative(sum, ar.ones(1, 1).scale(space.polytope().measure())))
                .isLessThan(1e-25);
    }

    private static <T> PlacedElement<T> placed(Arithmetic<T> ar, Cell cell, Method method) {
        return new PlacedElement<>(
                new ElementFactory<>(ar, method).on(cell), points -> points, 2 * method.degree() + 2);
    }

    private static <T> double relative(Matrix<T> defect, Matrix<T> size) {
        return defect.arithmetic().toDouble(defect.arithmetic().divide(defect.maxAbs(), size.maxAbs()));
    }
}
