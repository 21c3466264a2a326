package vemref.problem.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.formula.Formula;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.option.Option;

/** How coefficients are read, evaluated and refused. */
@Checks("G1")
class CoefficientsTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();
    private static final Matrix<Double> POINTS = DOUBLES.matrix(2, 2, (i, axis) -> 1.0 + 2 * i + axis);

    private static PlacedElement<Double> square() {
        return new PlacedElement<>(
                new ElementFactory<>(DOUBLES, Method.of(1)).on(Cell.polygon("0,0 1,0 1,1 0,1")), points -> points, 4);
    }

    @Test
    void aTensorIsSplitOutsideBracketsAndActsOnFields() {
        Tensor K = Tensor.parse("max(x,2),1;1,min(y,3)", 2);
        assertThat(K).hasToString("max(x,2),1;1,min(y,3)");
        assertThat(K.times(List.of(Formula.parse("1"), Formula.parse("10")), POINTS))
                .hasToString("[12.0, 21.0]\n[13.0, 31.0]");
        assertThat(Tensor.parse("x", 2).times(List.of(Formula.parse("1"), Formula.parse("10")), POINTS))
                .hasToString("[1.0, 10.0]\n[3.0, 30.0]");
        assertThat(Stream.of("1", "2", "x", "1,0;0,1")
                        .map(text -> Tensor.parse(text, 2).isNumber()))
                .containsExactly(true, true, false, false);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,0;0 | 2 | 2 rows of 2, as in \"2,0.5;0.5,1\".",
                "1,0;0,1 | 3 | 3 rows of 3, as in \"2,0,0;0,1,0;0,0,1\".",
                "4,1;1+1e-12,4 | 2 | is not symmetric.",
                "1,2;2,1 | 2 | is not positive definite.",
                "2-x | 2 | is not positive definite at (3.0, 4.0).",
                "4,x-1;0,4 | 2 | is not symmetric at (3.0, 4.0)."
            })
    void aDiffusionThatIsNoneIsRefused(String text, int dimension, String ending) {
        assertThatThrownBy(() -> Tensor.parse(text, dimension).definiteAt(POINTS))
                .hasMessageEndingWith(ending);
        assertThat(Tensor.parse("4,1;1+8e-13,4", 2)
                        .definiteAt(POINTS)
                        .apply(1, 1)
                        .get(1, 0))
                .isEqualTo(4);
    }

    @Test
    void theSignOfAConstantIsExact() {
        assertThat(Stream.of("0", "1-1", "1e-400", "-2", "0*x", "(1+1e-30)-1")
                        .map(Coefficient::parse)
                        .map(c -> c.isZero() + " " + c.isPositiveNumber() + " " + c))
                .containsExactly(
                        "true false 0",
                        "true false 1-1",
                        "false true 1e-400",
                        "false false -2",
                        "false false 0*x",
                        "false true (1+1e-30)-1");
    }

    /** On the side x = 0 of the square. A jump and a removable gap have their limit from inside; a pole has none. */
    @ParameterizedTest
    @CsvSource({"2+x, 2", "3*(x>0)+y, 3.25", "sin(x)/x, 1", "1/x, ", "log(x), "})
    void dataOnTheBoundaryAreTheirLimitFromInside(String formula, Double limit) {
        Supplier<Double> value = () -> square().fromInside(Formula.parse(formula)::at)
                .apply(DOUBLES.matrix(1, 2, (i, axis) -> 0.25 * axis))
                .get(0, 0);
        if (limit == null) {
            assertThatThrownBy(value::get).isInstanceOf(InputException.class);
        } else {
            assertThat(value.get()).isCloseTo(limit, within(1e-14));
        }
    }

    /** The rule has three points a side, of which none lies within 0.01 of the corner. */
    @Test
    void signsAreCheckedNearTheVerticesToo() {
        assertThatThrownBy(() -> new CellTerm(Term.Side.MASS, Coefficient.parse("2-x-y-0.02")).form(square()))
                .hasMessageContaining("is negative at (0.99");
        assertThatThrownBy(() -> new DiffusionTerm(Tensor.parse("x+y-0.02", 2)).form(square()))
                .hasMessageContaining("not positive definite at (0.00");
        assertThat(new CellTerm(Term.Side.MASS, Coefficient.parse("0*x"))
                        .form(square())
                        .matrix()
                        .maxAbs())
                .isZero();
    }

    /** The third cell of the finer mesh has no parent. */
    @Test
    void aFinerMeshInheritsThePieces() {
        Choices given =
                Choices.of(Option.DENSITY, "a=5").with(Option.DENSITY, "7").with(Option.DENSITY, "b=6");
        Piecewise<String> data =
                Piecewise.parse(Option.DENSITY, given, "1", text -> text, name -> new int[] {name.equals("a") ? 0 : 2});
        assertThat(IntStream.range(0, 4).mapToObj(data::in)).containsExactly("5", "7", "6", "7");
        assertThat(IntStream.range(0, 4).mapToObj(data.inherited(4, cell -> new int[] {2, 0, -1, 1}[cell])::in))
                .containsExactly("6", "5", "7", "7");
        assertThatThrownBy(() -> Piecewise.parse(
                        Option.ALPHA,
                        Choices.of(Option.ALPHA, "a=5").with(Option.ALPHA, "b=6"),
                        "1",
                        text -> text,
                        name -> new int[] {1}))
                .hasMessageContaining("'b=6' is the second value that is given for the same facets");
    }
}
