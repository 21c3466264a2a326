package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.arbitrary.Meshes;
import vemref.arbitrary.Meshes.DrawnMesh;
import vemref.arbitrary.Methods;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.option.Option;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Modes;
import vemref.problem.global.GlobalPencil;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

@PropertyDefaults(tries = 20)
class SpectrumProperties {
    private static final int COUNT = 5;

    /** A small problem, which prints as the command that replays it. */
    record Case(DrawnMesh drawn, Method method, String boundary, Arithmetic<?> arithmetic) {
        /**
         * The relative round-off allowed. Up to k = 3 the local matrices take five digits, and their monomial forms
         * three more; the slivers among the faces of 3D Voronoi cells take no more than that.
         */
        double tolerance() {
            return Math.pow(10, -arithmetic().digits() - 1 + (method.fields().containsValue("monomial") ? 8 : 5));
        }

        Case with(Map<Option<?>, String> options) {
            return new Case(drawn, method.with(Methods.choices(options)), boundary, arithmetic);
        }

        Problem on(Mesh mesh) {
            return Settings.DEFAULT.with("boundary", boundary).problem(mesh).with(method);
        }

        List<BigDecimal> eigenvalues(Mesh mesh, int count, Arithmetic<?> ar) {
            return Modes.lowest(Discretization.of(ar, on(mesh)), count)
                    .spectrum()
                    .values();
        }

        List<BigDecimal> eigenvalues(Mesh mesh) {
            return eigenvalues(mesh, COUNT, arithmetic());
        }

        List<BigDecimal> eigenvalues() {
            return eigenvalues(drawn.mesh());
        }

        @Override
        public String toString() {
            return "./vem eigen " + drawn + " " + method + " --boundary " + boundary + " --count " + COUNT
                    + (arithmetic.digits() > 15 ? " --precision 40" : "")
                    + (Arithmetics.isLibrary(arithmetic) ? " --backend library" : "");
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Combinators.combine(
                        Meshes.small(),
                        Methods.upTo(3),
                        Arbitraries.of("neumann", "dirichlet"),
                        Arbitraries.<Arithmetic<?>>of(
                                Arithmetics.doubles(), Arithmetics.libraryDoubles(), Arithmetics.apfloat(40)))
                .as(Case::new);
    }

    @Property
    @Checks("E1")
    void translationAndScalingChangeOnlyTheUnit(
            @ForAll("cases") Case example, @ForAll @IntRange(min = -9, max = 9) int decades) {
        Rational factor = Rational.parse("3e" + decades);
        Rational shift = Rational.parse("1000000000/7");
        Mesh moved = Meshes.changed(
                example.drawn.mesh(), coordinates(x -> x.times(factor).plus(shift)), 0);
        BigDecimal square = factor.times(factor).toBigDecimal(MathContext.DECIMAL64);
        List<BigDecimal> rescaled =
                example.eigenvalues(moved).stream().map(square::multiply).toList();
        assertAgree(example + ", scaled by " + factor, rescaled, example.eigenvalues(), example.tolerance());
    }

    @Property
    @Checks("E1")
    void renumberingChangesNothing(@ForAll("cases") Case drawn, @ForAll @IntRange(min = 1, max = 1000) int order) {
        // A face's frame follows the numbering, so in 3D only the rotation-invariant variants are free of it.
        Case example = drawn.drawn.mesh().dimension() == 3 ? rotationInvariant(drawn) : drawn;
        Mesh renumbered = Meshes.changed(example.drawn.mesh(), point -> point, order);
        assertAgree(
                example + ", renumbered", example.eigenvalues(renumbered), example.eigenvalues(), example.tolerance());
    }

    @Property
    @Checks("E2")
    void rotationChangesNothingWithOrthonormalMomentsAndScalarRecipes(
            @ForAll("cases") Case drawn, @ForAll @IntRange(min = 1, max = 20) int tenths) {
        Case example = rotationInvariant(drawn);
        Mesh turned = Meshes.changed(example.drawn.mesh(), point -> rotate(point, Rational.of(tenths, 10)), 0);
        assertAgree(example + ", rotated", example.eigenvalues(turned), example.eigenvalues(), example.tolerance());
    }

    @Property
    @Checks("S5")
    void eigenvaluesRiseWithSigmaAndFallWithTau(
            @ForAll("cases") Case drawn, @ForAll @IntRange(min = 2, max = 50) int by) {
        Case base = drawn.with(Map.of(Option.STIFFNESS, "scalar", Option.SIGMA, "0.5", Option.TAU, "0.01"));
        Case stiffer = base.with(Map.of(Option.SIGMA, by + "/2"));
        Case heavier = base.with(Map.of(Option.TAU, by + "/100"));
        List<BigDecimal> values = base.eigenvalues();
        assertNotAbove(stiffer, values, stiffer.eigenvalues());
        assertNotAbove(heavier, heavier.eigenvalues(), values);
    }

    @Property
    @Checks({"E3", "E4"})
    void sparseModesAreThoseOfADenseSolverAndOrthonormal(@ForAll("cases") Case example) {
        agreesWithDense(example, example.arithmetic());
    }

    @Property
    @Checks("E5")
    void askingForMoreOnlyExtendsTheList(@ForAll("cases") Case example, @ForAll @IntRange(min = 1, max = 12) int more) {
        List<BigDecimal> few = example.eigenvalues();
        List<BigDecimal> many = example.eigenvalues(example.drawn.mesh(), COUNT + more, example.arithmetic());
        assertThat(many).as(example.toString()).isSorted().hasSizeGreaterThanOrEqualTo(few.size());
        assertAgree(example + ", and " + more + " more", many.subList(0, few.size()), few, example.tolerance());
    }

    @Property
    @Checks("E6")
    void aRunAgreesWithOneAtTwiceThePrecision(@ForAll("cases") Case example) {
        Arithmetic<?> twice =
                Precision.working(2 * example.arithmetic().digits()).arithmetic();
        List<BigDecimal> finer = example.eigenvalues(example.drawn.mesh(), COUNT, twice);
        assertAgree(example.toString(), example.eigenvalues(), finer, example.tolerance());
    }

    /** The dense solver takes μ = 1/(λ + 1) from B x = μ (A + B) x, which a singular A or B does not trouble. */
    private static <T> void agreesWithDense(Case example, Arithmetic<T> ar) {
        Discretization<T> discretization = Discretization.of(ar, example.on(example.drawn.mesh()));
        Modes<T> modes = Modes.lowest(discretization, COUNT);
        GlobalPencil<T> pencil = discretization.pencil();
        Matrix<T> B = pencil.mass().times(ar.identity(pencil.mass().size()));
        int n = B.rows();
        List<T> mu = Decompositions.generalizedEigen(
                        B, pencil.stiffness().times(ar.identity(n)).plus(B))
                .values();
        for (int i = 0; i < Math.min(COUNT, n); i++) {
            // An eigenvalue that the sparse solver calls infinite must have μ = 0.
            T sparse = i < modes.values().size()
                    ? ar.divide(ar.one(), ar.add(modes.values().get(i), ar.one()))
                    : ar.zero();
            assertThat(Math.abs(ar.toDouble(ar.subtract(sparse, mu.get(n - 1 - i)))))
                    .as("%s: eigenvalue %d", example, i + 1)
                    .isLessThanOrEqualTo(example.tolerance() * ar.toDouble(mu.get(n - 1)));
        }
        Matrix<T> X = modes.dofs().rows(0, n);
        assertThat(ar.toDouble(X.transposeTimes(B.times(X))
                        .minus(ar.identity(X.columns()))
                        .maxAbs()))
                .as("%s: Xᵀ B X = I", example)
                .isLessThanOrEqualTo(example.tolerance());
    }

    private static void assertNotAbove(Case example, List<BigDecimal> lower, List<BigDecimal> upper) {
        assertThat(lower).hasSameSizeAs(upper);
        for (int i = 0; i < lower.size(); i++) {
            BigDecimal slack = upper.get(i).multiply(BigDecimal.valueOf(example.tolerance()));
            assertThat(lower.get(i))
                    .as(example.toString())
                    .isLessThanOrEqualTo(upper.get(i).add(slack));
        }
    }

    private static Case rotationInvariant(Case example) {
        String mass = example.method.text(Option.MASS).equals("none") ? "none" : "scalar";
        return example.with(Map.of(Option.BASIS, "orthonormal", Option.STIFFNESS, "scalar", Option.MASS, mass));
    }

    private static UnaryOperator<Rational[]> coordinates(UnaryOperator<Rational> map) {
        return point -> Arrays.stream(point).map(map).toArray(Rational[]::new);
    }

    /** An exact rotation in each plane of two neighbouring axes, by the angle whose half has the tangent t. */
    private static Rational[] rotate(Rational[] point, Rational t) {
        Rational cos = Rational.ONE.minus(t.times(t)).dividedBy(Rational.ONE.plus(t.times(t)));
        Rational sin = t.plus(t).dividedBy(Rational.ONE.plus(t.times(t)));
        Rational[] turned = point.clone();
        for (int axis = 0; axis + 1 < point.length; axis++) {
            Rational x = turned[axis];
            turned[axis] = cos.times(x).minus(sin.times(turned[axis + 1]));
            turned[axis + 1] = sin.times(x).plus(cos.times(turned[axis + 1]));
        }
        return turned;
    }
}
