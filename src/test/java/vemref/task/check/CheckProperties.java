package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import vemref.Checks;
import vemref.arbitrary.Cells;
import vemref.arbitrary.DrawnCell;
import vemref.arbitrary.Methods;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.formula.PointLists;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BasisKind;
import vemref.option.Option;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.DigitLoss;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;

@Checks("O1")
@PropertyDefaults(tries = 15)
class CheckProperties {
    /** A check takes N³ steps, so the quick run keeps N small. */
    private static final int MOST_DOFS = Boolean.getBoolean("vem.thorough") ? 60 : 36;

    /** A check grants a thousand times the round-off that it sees, which must stay clear of the planted 1e-5. */
    private static final int RIGHT_DIGITS = 10;

    record Example(
            DrawnCell drawn, Method method, OtherCode.Listing listing, boolean clockwise, int digits, long seed) {
        @Override
        public String toString() {
            return listing + (clockwise ? " clockwise, " : ", ") + digits + " digits, seed " + seed + ": " + method
                    + " " + drawn;
        }

        /** On a thin cell, monomials can leave double-double no digit at all, and such matrices are not right. */
        Arithmetic<?> arithmetic() {
            return Precision.working(Math.max(30, DigitLoss.of(drawn.cell(), method) + RIGHT_DIGITS))
                    .arithmetic();
        }

        <T> OtherCode<T> code(Arithmetic<T> ar) {
            return new OtherCode<>(ar, drawn.cell(), method);
        }

        Judgement check(OtherCode<?> code) {
            return code.list(listing, clockwise, new Random(seed)).check(digits);
        }
    }

    @Provide
    Arbitrary<Example> examples() {
        return Combinators.combine(
                        Cells.any(),
                        Methods.upTo(6),
                        Arbitraries.of(OtherCode.Listing.class),
                        Arbitraries.of(false, true),
                        Arbitraries.of(17, 7, 12, 24),
                        Arbitraries.longs())
                .as((drawn, method, listing, clockwise, digits, seed) ->
                        new Example(drawn, affordable(drawn, method), listing, clockwise, digits, seed));
    }

    @Property
    void ourMatricesAreRecognisedUnderAnyOptionsAndOrder(@ForAll("examples") Example example) {
        recognise(example.arithmetic(), example);
    }

    @Property
    void oneEntryOffByAHundredThousandthIsRefused(@ForAll("examples") Example example, @ForAll MatrixKind kind) {
        refuse(example.arithmetic(), example, kind);
    }

    /** On a polyhedron the mean changes even the consistency part, so the order cannot be read under another mean. */
    @net.jqwik.api.Example
    void aShuffledPyramidIsRecognisedUnderTheMeanOfTheVertices() {
        String corners = "0.4,0,0 0.131,0.095,0 0.124,0.38,0 -0.324,0.235,0 -0.405,-0.294,0 0.278,-0.856,0 0.2,0.1,1";
        var faces = new ArrayList<>(List.of(List.of(5, 4, 3, 2, 1, 0)));
        IntStream.range(0, 6).forEach(i -> faces.add(List.of(i, (i + 1) % 6, 6)));
        var pyramid = new Cell(PointLists.parseOne(corners, 17), faces);
        Method method = Settings.parse("-k 1 --mean vertices --sigma 0.3").method();
        var code = new OtherCode<>(Precision.working(30).arithmetic(), pyramid, method);
        assertThat(code.list(OtherCode.Listing.SHUFFLED, false, new Random(0))
                        .check(17)
                        .verdict())
                .isEqualTo(Verdict.MATCHES);
    }

    /** The options and the order that are named must give the matrices back, within the tolerance that is stated. */
    private static <T> void recognise(Arithmetic<T> ar, Example example) {
        OtherCode<T> theirs = example.code(ar);
        Judgement judgement = example.check(theirs);
        assertThat(judgement.verdict()).as("%s", judgement.findings()).isEqualTo(Verdict.MATCHES);

        Method found = Method.of(judgement.degree())
                .with(judgement.options().chosen())
                .with(Option.WORKING_BASIS, BasisKind.ORTHONORMAL);
        Cell cell = theirs.cellAsRead();
        OtherCode<?> ours = new OtherCode<>(
                Precision.working(DigitLoss.of(cell, found) + example.digits + 2)
                        .arithmetic(),
                cell,
                found);
        Matrix<T> toOurs = theirs.fromRows(judgement);
        for (MatrixKind kind : MatrixKind.values()) {
            Matrix<T> matrix = theirs.matrix(kind);
            Matrix<T> named =
                    toOurs.transposeTimes(ar.convert(ours.matrix(kind)).times(toOurs));
            double deviation = ar.toDouble(ar.divide(matrix.minus(named).maxAbs(), matrix.maxAbs()));
            // The tolerance is stated to two digits, and the matrix here is the one before its rounding.
            assertThat(deviation).as("%s under %s", kind, found).isLessThan(2.2 * OtherCode.tolerance(judgement, kind));
        }
    }

    private static <T> void refuse(Arithmetic<T> ar, Example example, MatrixKind kind) {
        OtherCode<T> theirs = example.code(ar);
        Matrix<T> matrix = theirs.matrix(kind);
        var random = new Random(example.seed);
        int i = random.nextInt(matrix.rows());
        int j = random.nextInt(matrix.rows());
        matrix.set(i, j, ar.add(matrix.get(i, j), ar.multiply(matrix.maxAbs(), ar.ratio(1, 100_000))));
        Judgement judgement = example.check(theirs);
        assertThat(judgement.verdict()).as("%s", judgement.findings()).isEqualTo(Verdict.WRONG);
    }

    private static Method affordable(DrawnCell drawn, Method method) {
        Method lowered = method;
        while (lowered.degree() > 1 && Dof.of(drawn.cell(), lowered).size() > MOST_DOFS) {
            lowered = lowered.withDegree(lowered.degree() - 1);
        }
        return lowered;
    }
}
