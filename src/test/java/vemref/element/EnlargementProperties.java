package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import vemref.Checks;
import vemref.arbitrary.DrawnCell;
import vemref.base.InputException;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Enlargement;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.Preset;
import vemref.option.StiffnessKind;

/** The stiffness without stabilization, whose gradient is projected onto a higher degree. */
@PropertyDefaults(tries = 40)
@StatisticsReport(onFailureOnly = true)
class EnlargementProperties {
    private static final Choices FREE = Choices.of(Preset.STABILIZATION_FREE);

    @Provide
    Arbitrary<ElementCase> cases() {
        return ElementCase.conformingPolygons(3);
    }

    /** Each ℓ adds a square to the energy, so the difference of two successive matrices is semidefinite. */
    @Property
    @Checks("S7")
    void everyEnlargementIsConsistentAndAddsEnergy(
            @ForAll("cases") ElementCase drawn, @ForAll @IntRange(min = 1, max = 4) int enlargement) {
        ElementCase example = drawn.with(FREE.with(Option.ENLARGE, Enlargement.of(enlargement)));
        example.coverShapes();
        ConsistencyProperties.Pair<?, ?> pair = ConsistencyProperties.Pair.of(example);
        pair.checkForms();
        pair.checkTensor();
        addsEnergy(pair.trial(), enlargement);
    }

    @Property
    @Checks("S8")
    void autoTakesTheLeastStableEnlargement(@ForAll("cases") ElementCase drawn) {
        ElementCase example = withinReachOfAuto(drawn).with(FREE.with(Option.WORKING_BASIS, BasisKind.ORTHONORMAL));
        example.coverShapes();
        isLeastStable(Trial.of(example));
    }

    @Property
    @Checks("S9")
    void motionAndScalingChangeNeitherTheEnlargementNorTheSpectrum(
            @ForAll("cases") ElementCase drawn,
            @ForAll @IntRange(min = 1, max = 9) int slope,
            @ForAll @IntRange(min = 1, max = 1000) int sevenths,
            @ForAll boolean auto) {
        // Multiplication by (1 + it) s turns and scales the plane.
        Rational t = Rational.of(slope, 4);
        Rational s = Rational.of(sevenths, 7);
        List<List<Rational>> moved = drawn.drawn().cell().vertices().stream()
                .map(p -> List.of(
                        p.get(0).minus(t.times(p.get(1))).times(s).plus(t),
                        p.get(1).plus(t.times(p.get(0))).times(s).minus(s)))
                .toList();
        Choices options = FREE.with(Option.BASIS, BasisKind.ORTHONORMAL)
                .with(Option.ENLARGE, auto ? Enlargement.AUTO : Enlargement.of(2));
        isSimilar(Trial.of((auto ? withinReachOfAuto(drawn) : drawn).with(options)), new Cell(moved, List.of()));
    }

    /** The figures are those of the second implementation. */
    @Example
    @Checks("S8")
    void squaresTakeOneAtOddDegreesAndTwoAtEvenOnes() {
        assertThat(IntStream.rangeClosed(1, 4)
                        .map(k -> element("0,0 1,0 1,1 0,1", k).enlargement()))
                .containsExactly(1, 2, 1, 2);
        assertThat(element("0,0 1,0 0,1", 1).enlargement()).isZero();
    }

    /** A vertex between two tiny edges has a basis function that no polynomial of moderate degree sees. */
    @Example
    @Checks("S8")
    void aCellThatNoEnlargementMakesStableIsRefused() {
        assertThatThrownBy(() -> element("0,0 1e-6,0 2e-6,0 1,0 0,1", 1).stiffness())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("up to 20", "5 edges");
    }

    private static Element<Double> element(String vertices, int k) {
        List<List<Rational>> points = Stream.of(vertices.split(" "))
                .map(point -> Stream.of(point.split(",")).map(Rational::parse).toList())
                .toList();
        return new ElementFactory<>(Arithmetics.doubles(), Method.of(k).with(FREE)).on(new Cell(points, List.of()));
    }

    /**
     * From k = 2 on, a tiny edge has inner degrees of freedom, which no polynomial of moderate degree sees, and a cell with 24
     * edges needs a degree that takes minutes. These cells are tried at k = 1, in double.
     */
    private static ElementCase withinReachOfAuto(ElementCase example) {
        boolean hard = List.of(DrawnCell.Kind.TINY_EDGE, DrawnCell.Kind.MANY_SIDED)
                .contains(example.drawn().kind());
        return hard
                ? new ElementCase(example.drawn(), example.method().withDegree(1), false, example.backend())
                : example;
    }

    private static <T> void addsEnergy(Trial<T> trial, int enlargement) {
        Matrix<T> A = trial.element.stiffness().matrix();
        T least = Decompositions.symmetricEigenvalues(A.minus(unstabilized(trial, enlargement - 1)))
                .get(0);
        trial.agree(
                "the least eigenvalue of C_ℓ − C_(ℓ−1) is 0",
                trial.ar.column(List.of(least)),
                trial.ar.zeros(1, 1),
                A.norm());
    }

    private static <T> void isLeastStable(Trial<T> trial) {
        int enlargement = trial.element.enlargement();
        StabilizationProperties.hasNullity(trial, "A", trial.element.stiffness(), 1);
        assertThat(stability(trial, trial.element.stiffness().matrix()))
                .as("%s", trial.example)
                .isGreaterThanOrEqualTo(0.01);
        if (enlargement > 0) {
            assertThat(stability(trial, unstabilized(trial, enlargement - 1)))
                    .as("%s", trial.example)
                    .isLessThan(0.01);
        }
    }

    /** The least ratio of a form to that of ℓ = 0 with σ = 1, on the functions that vanish at the first vertex. */
    private static <T> double stability(Trial<T> trial, Matrix<T> C) {
        Choices unit = Choices.of(Option.ENLARGE, Enlargement.NONE)
                .with(Option.STIFFNESS, StiffnessKind.SCALAR)
                .with(Option.SIGMA, Parameter.ONE);
        Matrix<T> A = new Element<>(trial.example.method().with(unit), trial.space)
                .stiffness()
                .matrix();
        int n = A.rows();
        return trial.ar.toDouble(Decompositions.generalizedEigen(C.block(1, n, 1, n), A.block(1, n, 1, n))
                .values()
                .get(0));
    }

    private static <T> Matrix<T> unstabilized(Trial<T> trial, int enlargement) {
        return new Element<>(
                        trial.example.method().with(Choices.of(Option.ENLARGE, Enlargement.of(enlargement))),
                        trial.space)
                .stiffness()
                .matrix();
    }

    /** A rotation changes the orthonormal moments by an orthogonal matrix, which keeps the eigenvalues. */
    private static <T> void isSimilar(Trial<T> trial, Cell moved) {
        Arithmetic<T> ar = trial.ar;
        Element<T> other = new ElementFactory<>(ar, trial.example.method()).on(moved);
        assertThat(other.enlargement()).as("%s", trial.example).isEqualTo(trial.element.enlargement());
        trial.agree(
                "the eigenvalues of A",
                ar.column(Decompositions.symmetricEigenvalues(other.stiffness().matrix())),
                ar.column(Decompositions.symmetricEigenvalues(
                        trial.element.stiffness().matrix())));
    }
}
