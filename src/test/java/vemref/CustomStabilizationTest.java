package vemref;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.SpaceKind;

/** A user's own S = σ h^(d−2) I must do what {@code --sigma} does. */
@Checks("I1")
class CustomStabilizationTest {
    private static final Stabilization THREE = new Scaled(3, 0);
    private static final Parameter SIGMA = Parameter.of("3");

    /** σ h^(d−2+excess) I. */
    private record Scaled(int sigma, int excess) implements Stabilization {
        @Override
        public <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency) {
            Arithmetic<T> ar = space.arithmetic();
            return ar.identity(space.size())
                    .scale(ar.multiply(ar.of(sigma), ar.power(space.h(), space.dimension() - 2 + excess)));
        }
    }

    /** Of the 50 digits, the local matrices may take five. */
    @ParameterizedTest
    @ValueSource(strings = {"lshape:graded:2", "cube:hex:2"})
    void eigenTakesIt(String mesh) {
        Vem vem = Vem.on(mesh).precision(50).option(Option.DIFFUSION, "2+x");
        Result custom = vem.stabilization(THREE).eigen(3);
        assertAgree(
                mesh,
                custom.eigenvalues(),
                vem.option(Option.SIGMA, SIGMA).eigen(3).eigenvalues(),
                1e-45);
        assertThat(custom.json()).contains("\"stiffness\": \"custom\"");
    }

    /** τ h^d I is the scalar stabilization of the mass, in the eigenproblem and in the load. */
    @ParameterizedTest
    @ValueSource(strings = {"lshape:graded:2", "cube:hex:2"})
    void theMassTakesOneToo(String mesh) {
        Vem vem = Vem.on(mesh).option(Option.DENSITY, "2+x");
        Vem custom = vem.massStabilization(new Scaled(3, 2));
        Vem builtIn = vem.option(Option.TAU, SIGMA);
        // Double keeps eleven digits.
        assertAgree(mesh, custom.eigen(3).eigenvalues(), builtIn.eigen(3).eigenvalues(), 1e-11);
        assertAgree(mesh, List.of(norm(custom)), List.of(norm(builtIn)), 1e-11);
        assertThat(custom.eigen(1).json()).contains("\"mass\": \"custom\"").doesNotContain("./vem");
        assertRefused(builtIn.massStabilization(THREE), "--tau");
    }

    private static BigDecimal norm(Vem vem) {
        return Tasks.solve(vem.option("load", "stabilized"), "exp(x)", "0")
                .errorL2()
                .orElseThrow();
    }

    @Test
    void itSeesTheVerticesAndTheMeasures() {
        LocalSpace<Double> space =
                LocalElement.of(Scalars.doubles(), Vem.onCell("1,1 4,1 1,5"), 0).space();
        assertThat(space.facetMeasures()).containsExactly(3.0, 5.0, 4.0);
        assertThat(space.measure()).isCloseTo(6, within(1e-14));
        assertThat(List.of(space.vertices().get(1, 0), space.vertices().get(2, 1)))
                .containsExactly(3.0, 4.0);
    }

    /** With h = 1/4, S = 12 h I is 3 I. Double keeps eleven digits. */
    @Test
    void itSeesTheTrueSizeOfACell() {
        Vem vem = Vem.on("square:quad:4").option(Option.SPACE, SpaceKind.NONCONFORMING);
        assertAgree(
                "12 h",
                vem.stabilization(new Scaled(12, 1)).eigen(3).eigenvalues(),
                vem.option(Option.SIGMA, SIGMA).eigen(3).eigenvalues(),
                1e-11);
    }

    /** Ours take many small polygons at once, in a scalar type that is no part of the public interface. */
    @Test
    void inARunInDoubleItsScalarsAreDoubles() {
        Stabilization forDoubles = new Stabilization() {
            @Override
            public <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency) {
                assertThat(consistency.trace()).isInstanceOf(Double.class);
                return THREE.on(space, consistency);
            }
        };
        assertThat(Vem.on("square:delaunay:4")
                        .stabilization(forDoubles)
                        .eigen(1)
                        .eigenvalues())
                .hasSize(1);
    }

    @Test
    void studyAndConditioningTakeIt() {
        assertThat(order(Studies.create().stabilization(THREE)))
                .isEqualTo(order(Studies.create().option(Option.SIGMA, SIGMA)))
                .isNotEqualTo(order(Studies.create()));
        Vem cell = Vem.onCell("0,0 3,0 3,2 1.5,4 0,4");
        assertThat(condition(cell.stabilization(THREE)))
                .isEqualTo(condition(cell.option(Option.SIGMA, SIGMA)))
                .isNotEqualTo(condition(cell));
        assertThat(Conditioning.compare(List.of(cell, cell.stabilization(THREE)), List.of(1))
                        .toString())
                .contains("scalar", "custom");
    }

    private static Object order(Studies studies) {
        return Tasks.study(studies, "square:quad", List.of(2, 4), List.of(2), 1)
                .series()
                .get(0)
                .order();
    }

    private static Object condition(Vem cell) {
        return Tasks.conditioning(cell, List.of(2)).rows().get(0).conditionStiffness();
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        Vem vem = Vem.on("square:quad:2");
        assertRefused(vem.stabilization(new Scaled(-1, 0)), "semidefinite");
        assertRefused(vem.stabilization(THREE).option(Option.SIGMA, SIGMA), "--sigma");
        assertRefused(vem.stabilization(THREE).option(Option.SPACE, SpaceKind.MIXED), "mixed");
        assertRefused(
                vem.stabilization(new Stabilization() {
                    @Override
                    public <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency) {
                        return space.H();
                    }
                }),
                "6 × 6");
        assertThatThrownBy(() -> Tasks.sweep(vem.stabilization(THREE), Option.SIGMA, 1, 2, 2, 1))
                .isInstanceOf(InputException.class);
    }

    private static void assertRefused(Vem vem, String reason) {
        assertThatThrownBy(() -> vem.eigen(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
