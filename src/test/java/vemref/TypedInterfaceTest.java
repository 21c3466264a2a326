package vemref;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apfloat.Apfloat;
import org.ejml.data.DMatrixRMaj;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Backend;
import vemref.option.BasisKind;
import vemref.option.BoundaryKind;
import vemref.option.Option;

/** Where a tolerance is not explained, it allows the five digits that the local matrices may take. */
@Checks("I1")
class TypedInterfaceTest {
    private static final Vem TRIANGLE = Vem.onCell("0,0 1,0 0,1").degree(1);
    /** The linear finite element's matrix on it. */
    private static final double[][] STIFFNESS = {{1, -0.5, -0.5}, {-0.5, 0.5, 0}, {-0.5, 0, 0.5}};

    @Test
    void aWrongValueIsRefusedWhereItIsGiven() {
        assertThatThrownBy(() -> TRIANGLE.option("boundary", "nuemann")).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> TRIANGLE.option(Option.BOUNDARY, BoundaryKind.ROBIN))
                .isInstanceOf(InputException.class);
    }

    @Test
    void theFirstModeOfTheSquareIsAProductOfSines() {
        Results.Eigen lowest = Tasks.eigen(Vem.on("square:quad:4").degree(5), 1);
        // The error is of the order (πh)⁶ / 6!.
        assertThat(lowest.modes().at(0.3, 0.6).get(0).doubleValue())
                .isCloseTo(2 * Math.sin(0.3 * Math.PI) * Math.sin(0.6 * Math.PI), within(3e-4));
        assertThat(lowest.suspect()).isEmpty();
        assertThatThrownBy(() -> lowest.modes().at(1.5, 0.5)).hasMessageContaining("outside");
        assertThatThrownBy(() -> lowest.modes().at(0.5)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @EnumSource
    void theModesSolveThePencil(Backend backend) {
        Vem vem = Vem.on("square:voronoi:2")
                .option(Option.NEUMANN, "x=0")
                .option(Option.BACKEND, backend)
                .precision(40);
        Results.Eigen modes = Tasks.eigenNear(vem, BigDecimal.valueOf(30), 1);
        Results.Pencil pencil = Tasks.pencil(vem);
        Arithmetic<Apfloat> ar = Scalars.apfloat(40);
        Matrix<Apfloat> x = modes.modes().dofs().in(ar).rows(0, modes.unknowns());
        Matrix<Apfloat> Bx = pencil.mass().in(ar).times(x);
        Apfloat lambda = new Apfloat(modes.eigenvalues().get(0), 40);
        assertThat(pencil.stiffness()
                        .in(ar)
                        .times(x)
                        .minus(Bx.scale(lambda))
                        .maxAbs()
                        .doubleValue())
                // The tuned solver promises half of the digits of a vector, and the eigenvalue is about 30.
                .isLessThan(backend == Backend.TUNED ? 30e-20 : 30e-35);
        assertThat(x.transposeTimes(Bx).minus(ar.identity(1)).maxAbs().doubleValue())
                .isLessThan(1e-35);

        DMatrixRMaj dense = pencil.mass().toEjml();
        assertThat(dense.data).isEqualTo(new DMatrixRMaj(pencil.mass().toArray()).data);
        assertThat(dense.data)
                .isEqualTo(DConvertMatrixStruct.convert(pencil.mass().toSparseEjml(), (DMatrixRMaj) null).data);
    }

    @Test
    void aQuadraticSolutionIsReproduced() {
        Results.Solve solved = Tasks.solve(Vem.on("square:web:2"), "-2", "x*x+y");
        assertThat(solved.solution().at(0.3, 0.4).get(0).doubleValue()).isCloseTo(0.49, within(1e-11));
        assertThat(solved.errorH1().orElseThrow().doubleValue()).isLessThan(1e-11);
        assertThat(Tasks.solve(Vem.on("square:quad:2"), "1").errorL2()).isEmpty();
    }

    @Test
    void anElementComesInEveryForm() {
        Results.Element element = Tasks.element(TRIANGLE.digits(40), 0);
        assertThat(element.stiffness().toArray()).isDeepEqualTo(STIFFNESS);
        assertThat(element.piNabla().rows())
                .isEqualTo(element.piZero().columns())
                .isEqualTo(3);
        Apfloat twelfth = element.mass().toApfloat()[0][0];
        assertThat(twelfth.toString(true)).isEqualTo("0.08" + "3".repeat(39));
    }

    @Test
    void aFormulaOnAnElementRunsAtAnyPrecision() {
        assertThat(defects(Scalars.doubles())).isLessThan(1e-11);
        assertThat(defects(Scalars.apfloat(100))).isLessThan(1e-95);
    }

    /** On a rectangle with V = x, the projectors reproduce polynomials, and 1 measures ∫ V, the area and the perimeter. */
    private static <T> double defects(Arithmetic<T> ar) {
        Vem rectangle = Vem.onCell("1,0 4,0 4,1/3 1,1/3").option(Option.POTENTIAL, "x");
        LocalElement<T> element = LocalElement.of(ar, rectangle, 0);
        LocalSpace<T> space = element.space();
        Matrix<T> one = space.D().column(0);
        Matrix<T> identity = ar.identity(space.H().rows());
        return List.of(
                        space.piNabla().times(space.D()).minus(identity),
                        space.piZero().times(space.D()).minus(identity),
                        one.transposeTimes(element.stiffness().times(one)).minus(ar.column(List.of(ar.ratio(5, 2)))),
                        one.transposeTimes(element.mass().times(one)).minus(ar.ones(1, 1)),
                        one.transposeTimes(space.boundaryMass().times(one)).minus(ar.column(List.of(ar.ratio(20, 3)))))
                .stream()
                .mapToDouble(defect -> ar.toDouble(defect.maxAbs()))
                .max()
                .orElseThrow();
    }

    @Test
    void theOtherTasksGiveTheirFields() {
        Results.Mesh mesh = Tasks.mesh(Vem.on("lshape:quad:2"));
        assertThat(List.of(mesh.dimension(), mesh.cells(), mesh.measure().intValueExact()))
                .containsExactly(2, 12, 3);
        assertAgree(
                "h",
                List.of(mesh.h(), mesh.gammaEdge(), mesh.gammaStar()),
                Agreement.decimals("0.70710678 0.70710678 0.35355339"),
                1e-8);

        Studies neumann = Studies.create().option(Option.BOUNDARY, BoundaryKind.NEUMANN);
        Results.Series series = Tasks.study(neumann, "square:tri", List.of(4, 8, 16), List.of(1), 1)
                .series()
                .get(0);
        assertThat(series.errors()).hasSize(3).allMatch(Optional::isPresent);
        assertThat(series.order().orElseThrow().doubleValue()).isCloseTo(2, within(0.1));

        assertThat(Tasks.sweep(Vem.on("square:quad:2"), Option.TAU, 1e-8, 1e-7, 2, 1)
                        .critical())
                .isEmpty();
        assertThat(Tasks.sweep(Vem.on("square:quad:2"), Option.TAU, 0.1, 10, 3, 1)
                        .critical())
                .isPresent();

        Results.ConditioningRow row =
                Tasks.conditioning(TRIANGLE, List.of(1)).rows().get(0);
        assertThat(row.basis()).isEqualTo(BasisKind.ORTHONORMAL);
        // The Gram matrix is a multiple of I, and the stiffness has the eigenvalues 0, 1/2 and 3/2.
        assertAgree("conditions", List.of(row.conditionH(), row.conditionStiffness()), Agreement.decimals("1 3"), 1e-5);
    }

    @Test
    void theReferenceOfTheSquareIsTwicePiSquared() {
        Results.Reference reference = Tasks.reference(Vem.onDomain("square").digits(4), 1);
        assertThat(reference.digits()).isEqualTo(4);
        assertThat(reference.eigenvalues()).containsExactly(new BigDecimal("19.74"));
    }

    @Test
    void adaptingLowersTheEstimate() {
        List<Results.AdaptStep> steps =
                Tasks.adapt(Vem.on("lshape:quad:2").degree(1), 1, 60).steps();
        Results.AdaptStep last = steps.get(steps.size() - 1);
        assertThat(last.unknowns()).isGreaterThan(steps.get(0).unknowns());
        assertThat(last.estimate()).isLessThan(steps.get(0).estimate());
        assertThat(last.eigenvalues()).hasSize(1);
    }

    @Test
    @Tag("thorough")
    void aCertificationCountsItsClaims() {
        Results.Certify certified = Tasks.certify(Studies.create(), List.of("backends"));
        assertThat(certified.passed()).isPositive();
        assertThat(certified.failed()).isZero();
    }

    @Test
    void aCheckHasATypedVerdict() {
        double[][] vertices = {{0, 0}, {1, 0}, {0, 1}};
        assertThat(Tasks.check(vertices, 1, STIFFNESS, null).verdict()).isEqualTo(Results.Verdict.MATCHES);
        Results.Check spoiled =
                Tasks.check(vertices, 1, new double[][] {{1.1, -0.5, -0.5}, STIFFNESS[1], STIFFNESS[2]}, null);
        assertThat(spoiled.verdict()).isIn(Results.Verdict.WRONG, Results.Verdict.UNRECOGNISED);
        assertThat(spoiled.findings()).isNotEmpty();
    }

    @Test
    void theOptionsOfACheckNameFurtherFilesAndTheStrictVerdict(@TempDir Path folder) {
        Path first = folder.resolve("first.json");
        Vem.on("square:quad:2").degree(1).eigen(1).write(first);
        assertThat(Tasks.check(first, "--strict", "true").verdict()).isEqualTo(Results.Verdict.MATCHES);
        assertThatThrownBy(() -> Tasks.check(first, "strict", "yes")).hasMessageContaining("true or false");
        assertThatThrownBy(() ->
                        Tasks.check(first, "file", folder.resolve("absent.json").toString()))
                .hasMessageContaining("absent.json");
    }
}
