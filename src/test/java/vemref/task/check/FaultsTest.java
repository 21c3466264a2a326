package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import vemref.Checks;
import vemref.arbitrary.DrawnCell;
import vemref.element.Dof;
import vemref.element.Space;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.option.Length;
import vemref.option.Option;
import vemref.polynomial.Quadrature;
import vemref.polynomial.Rules;
import vemref.problem.options.Settings;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;

/** Known faults and known variants, made in double as another code would make them. */
@Checks("O1")
class FaultsTest {
    private static final Arithmetic<Double> AR = Arithmetics.doubles();
    private static final String PENTAGON = "0,0 3,0.5 3,2 1.5,4 -0.5,3";

    /** From the first vertex its triangles have the areas 4.5, −2.625 and 3: 4.875 in all, and 10.125 without signs. */
    private static final String NOTCHED = "0,0 3,0 3,3 2,0.25 0,3";

    private static final UnaryOperator<Rational> FAR =
            x -> x.times(Rational.parse("1e-9")).plus(Rational.parse("3000000001/3"));

    @ParameterizedTest
    @CsvSource({"6, 2e-5", "17, 1e-9"})
    void aWrongEntryIsLocatedInTheFilesOwnOrder(int digits, double error) {
        OtherCode<Double> code = code(PENTAGON, "-k 3").list(OtherCode.Listing.ALONG_THE_LOOP, true, new Random(0));
        Matrix<Double> A = code.matrix(MatrixKind.STIFFNESS);
        A.set(1, 6, A.get(1, 6) + error * A.maxAbs());
        assertThat(finding(code.check(digits), Verdict.WRONG, "entries").details())
                .containsEntry("dofs", List.of(2, 7));
    }

    @Test
    void aSymmetricErrorThatKeepsTheKernelFailsFromDegreeOne() {
        OtherCode<Double> code = code(PENTAGON, "-k 2").only(MatrixKind.STIFFNESS);
        Matrix<Double> v = AR.column(List.of(1., -2., 3., 1., -1., 2., -3., 1., 1., -2., -1.));
        code.change(MatrixKind.STIFFNESS, A -> A.plus(v.timesTranspose(v).scale(1e-6)));
        assertThat(finding(code.check(17), Verdict.WRONG, "consistency").details())
                .containsEntry("degree", 1);
    }

    @ParameterizedTest
    @CsvSource({"STIFFNESS, 0.5", "MASS, 1.00001", "STIFFNESS, -1"})
    void aConstantFactorIsNamed(MatrixKind kind, String factor) {
        Judgement judgement = code(PENTAGON, "-k 2")
                .only(kind)
                .change(kind, A -> A.scale(Double.valueOf(factor)))
                .check(17);
        assertThat(finding(judgement, Verdict.WRONG, "constant-factor").message())
                .contains(factor + " times");
    }

    @Test
    void aMissingStabilizationIsNamed() {
        OtherCode<Double> code = code(PENTAGON, "-k 3 --basis monomial");
        Judgement judgement = code.change(
                        MatrixKind.STIFFNESS, A -> code.element.stiffness().consistency())
                .check(8);
        finding(judgement, Verdict.WRONG, "no-stabilization");
        finding(judgement, Verdict.WRONG, "stability");
    }

    @Test
    void theEllipticProjectorInTheMassIsNamed() {
        OtherCode<Double> code = code(PENTAGON, "-k 3").only(MatrixKind.MASS);
        Space<Double> space = code.element.space();
        code.change(
                MatrixKind.MASS, M -> space.piNabla().transposeTimes(space.H().times(space.piNabla())));
        finding(code.check(17), Verdict.WRONG, "elliptic-projector");
    }

    @ParameterizedTest
    @CsvSource({"MASS, 1, 1", "MASS, 3, 5", "STIFFNESS, 3, 3"})
    void tooWeakARuleIsNamedWithItsDegree(MatrixKind kind, int k, int degree) {
        OtherCode<Double> code = code(PENTAGON, "-k " + k).only(kind);
        Space<Double> space = code.element.space();
        Quadrature<Double> rule = space.polytope().rule(degree);
        Matrix<Double> matrix = kind.form(code.element).stabilization();
        for (Matrix<Double> part : kind == MatrixKind.MASS ? List.of(space.piZero()) : space.gradientOfPiNabla()) {
            Matrix<Double> values =
                    space.basis().at(rule.points()).columns(0, part.rows()).times(part);
            matrix = matrix.plus(rule.integrate(values, values));
        }
        Judgement judgement = code.change(kind, replacedBy(matrix)).check(17);
        assertThat(finding(judgement, Verdict.WRONG, "weak-quadrature").message())
                .contains("up to degree " + degree);
    }

    /** For k = 1 the consistency part is the area times a product of constant gradients. */
    @Test
    void unsignedAreasAreNamed() {
        OtherCode<Double> code = code(NOTCHED, "-k 1").only(MatrixKind.STIFFNESS);
        code.change(
                MatrixKind.STIFFNESS,
                A -> A.plus(code.element.stiffness().consistency().scale(10.125 / 4.875 - 1)));
        assertThat(finding(code.check(17), Verdict.WRONG, "unsigned-areas").message())
                .contains("Cause", "first vertex");
    }

    @ParameterizedTest
    @EnumSource
    void aStabilizationOfItsOwnIsConsistent(MatrixKind kind) {
        OtherCode<Double> code = code(PENTAGON, "-k 3 --preset paper-text");
        Matrix<Double> S = kind.form(code.element).stabilization();
        code.change(kind, A -> A.plus(S.times(S).scale(1 / S.maxAbs())));
        finding(
                code.list(OtherCode.Listing.NODE_BY_NODE, true, new Random(0)).check(10),
                Verdict.CONSISTENT,
                "stabilization");
    }

    @ParameterizedTest
    @CsvSource({"-k 3", "-k 5 --basis monomial"})
    void equispacedNodesAreNotCalledWrong(String options) {
        OtherCode<Double> code = code(NOTCHED, options);
        Judgement judgement = code.changeDofs(fromEquispaced(code)).check(17);
        assertThat(finding(judgement, Verdict.UNRECOGNISED, "other-dofs").message())
                .contains("equispaced");
    }

    /** The area is 1.02, so the matrices are within 4% of ours. */
    @Test
    void momentsThatAreNotDividedByTheAreaAreNotCalledWrong() {
        OtherCode<Double> code = code("0,0 1,0 1,1.04 0,1", "-k 2 --tau 1");
        Matrix<Double> toOurs = AR.identity(9);
        toOurs.set(8, 8, 1 / 1.02);
        assertThat(finding(code.changeDofs(toOurs).check(17), Verdict.UNRECOGNISED, "other-dofs")
                        .message())
                .contains("moments");
    }

    @Test
    void theRoundOffOfMonomialsOnAThinCellIsNoBug() {
        Judgement judgement =
                code("0,0 1,0.9 1,1 0.1,0.2", "-k 5 --preset paper-tables").check(17);
        assertThat(judgement.verdict()).isEqualTo(Verdict.MATCHES);
    }

    /** With moments on the edges, the rows of opposite vertices differ only against those moments. */
    @Test
    void aShuffledOrderIsReadOnASymmetricCell() {
        OtherCode<Double> code = code("1,0 0.6,0.8 -0.6,0.8 -1,0 -0.6,-0.8 0.6,-0.8", "-k 4 --edge-dofs moments");
        assertThat(code.list(OtherCode.Listing.SHUFFLED, true, new Random(0))
                        .check(12)
                        .verdict())
                .isEqualTo(Verdict.MATCHES);
    }

    /** Against a stabilization of 1e7, eight digits cannot show the energy of the polynomials. */
    @Test
    void aHeavyStabilizationIsNotCalledUnstable() {
        OtherCode<Double> code = code(PENTAGON, "-k 4 --basis monomial").only(MatrixKind.STIFFNESS);
        Matrix<Double> S = code.element.stiffness().stabilization();
        code.change(
                MatrixKind.STIFFNESS,
                A -> A.plus(S.plus(S.times(S).scale(1 / S.maxAbs())).scale(1e7)));
        assertThat(code.check(8).verdict()).isEqualTo(Verdict.CONSISTENT);
    }

    @Test
    void anErrorThatSwampsOnlyTheSmallEntriesIsStillWrong() {
        OtherCode<Double> code = code(PENTAGON, "-k 4 --basis monomial").only(MatrixKind.STIFFNESS);
        Matrix<Double> v = AR.matrix(26, 1, (i, j) -> i < 20 ? (i % 2 == 0 ? 1. : -1.) * (1 + i / 2) / 10 : 0.);
        code.change(MatrixKind.STIFFNESS, A -> A.plus(v.timesTranspose(v).scale(1e-5 * A.maxAbs())));
        finding(code.check(17), Verdict.WRONG, "consistency");
    }

    /** Rounding the vertices to 24 digits could cost 1e-5 here, but the other entries show that it has not. */
    @ParameterizedTest
    @CsvSource({"0, 0", "3, 3", "2, 9", "14, 14", "17, 16"})
    void aWrongEntryIsFoundOnACellFarFromTheOrigin(int i, int j) {
        Arithmetic<DoubleDouble> wide = Arithmetics.doubleDouble();
        var code = new OtherCode<>(
                wide,
                DrawnCell.map(Cell.polygon("1,0 0.309,0.951 -0.809,0.588 -0.809,-0.588 0.31,-0.95"), FAR),
                Settings.parse("-k 3 --enhancement monomial --tau 1").method());
        Matrix<DoubleDouble> M = code.matrix(MatrixKind.MASS);
        M.set(i, j, wide.add(M.get(i, j), wide.multiply(M.maxAbs(), wide.ratio(1, 100_000))));
        finding(code.check(24), Verdict.WRONG, "entries");
    }

    /** The form with the gradient's projection is within 2e-4 of this one, which a plain code could lose here. */
    @Test
    void aCloseFormIsNotNamedWhenAnotherAgreesFarBetter() {
        Judgement judgement = new OtherCode<>(
                        Arithmetics.doubleDouble(),
                        Cell.polygon("0.8,0.6 -0.18425,-0.126 -0.718196,-0.544072"),
                        Settings.parse("-k 4 --sigma 7/3").method())
                .check(17);
        assertThat(options(judgement).get(Option.SIGMA)).startsWith("2.33");
        assertThat(options(judgement)).doesNotContainEntry(Option.CONSISTENCY, "gradient");
    }

    /** The rows of a tiny edge, or of its two ends, differ in digits that the first ranking does not see. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.4985,0.865134 -0.5,0.864268                   | -k 1                                                   | 0  | 17
            -0.4999999985,0.865999999134 -0.5,0.865999998268 | -k 6 --edge-dofs moments --tau 1 --consistency gradient | 74 | 24
            -0.49999999999999999,0.866 -0.5,0.86599999999999999 | -k 4 --edge-dofs moments --tau 1                     | 1  | 50
            """)
    void rowsThatAreNearlyEqualAreToldApartInAnyOrder(String edge, String options, int seed, int digits) {
        var code = new OtherCode<>(
                Arithmetics.apfloat(70),
                Cell.polygon("1,0 " + edge + " -0.5,-0.866"),
                Settings.parse(options).method());
        Judgement judgement =
                code.list(OtherCode.Listing.SHUFFLED, false, new Random(seed)).check(digits);
        assertThat(judgement.verdict()).as("%s", judgement.findings()).isEqualTo(Verdict.MATCHES);
    }

    /** On a square with k = 1 and σ = 1, the stiffness matrix is the same in every order, and the mass matrix is not. */
    @ParameterizedTest
    @CsvSource({"-k 1", "-k 1 --tau 1", "-k 1 --tau 100", "-k 1 --mass diagonal"})
    void theMassSettlesAnOrderThatTheStiffnessLeavesOpen(String options) {
        var random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            OtherCode<Double> code = code("1,0 0,1 -1,0 0,-1", options).list(OtherCode.Listing.SHUFFLED, false, random);
            assertThat(code.check(trial % 2 == 0 ? 7 : 17).verdict()).isEqualTo(Verdict.MATCHES);
        }
    }

    /** A quarter of the Crouzeix–Raviart stiffness is that of P1, with the edges in place of the opposite vertices. */
    @Test
    void aTriangleMatchesInEveryOrder() {
        for (int[] order : new int[][] {{0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}) {
            OtherCode<Double> code = code("0,0 2,0.3 0.4,1.5", "-k 1").only(MatrixKind.STIFFNESS);
            assertThat(code.changeDofs(AR.identity(3).selectColumns(order))
                            .check(17)
                            .verdict())
                    .isEqualTo(Verdict.MATCHES);
        }
    }

    /** Moments against monomials cost more than the 30 digits of double-double on this cell. */
    @Test
    @Tag("thorough")
    void ourOwnRoundOffIsNotHeldAgainstRightMatrices() {
        var code = new OtherCode<>(
                Arithmetics.apfloat(150),
                Cell.polygon("0.8,0.6 -0.400000005196,-0.299999993072 -0.399999994804,-0.300000006928"),
                Settings.parse("-k 5 --basis monomial --tau 1").method());
        Judgement judgement = code.check(17);
        assertThat(judgement.verdict()).isEqualTo(Verdict.MATCHES);
        assertThat(options(judgement)).containsEntry(Option.TAU, "1").containsEntry(Option.BASIS, "monomial");
    }

    /** The factor is chosen so that the constant gets about the mass that unsigned areas would give it. */
    @ParameterizedTest
    @CsvSource({"1.42", "1.45"})
    void aMassMatrixWithRescaledMomentsIsNotBlamedOnUnsignedAreas(double factor) {
        OtherCode<Double> code = code(NOTCHED, "-k 2 --tau 0.001").only(MatrixKind.MASS);
        Matrix<Double> toOurs = AR.identity(11);
        toOurs.set(10, 10, factor);
        assertThat(code.changeDofs(toOurs).check(17).verdict()).isEqualTo(Verdict.UNRECOGNISED);
    }

    @Test
    void roundFactorsArePreferredAndTheRestIsListed() {
        Judgement judgement =
                code(PENTAGON, "-k 2 --sigma 0.37 --tau 2.5 --size diameter").check(6);
        assertThat(options(judgement))
                .containsEntry(Option.SIGMA, "0.37")
                .containsEntry(Option.TAU, "2.5")
                .containsEntry(Option.SIZE, "diameter");
        assertThat(judgement.options().undetermined())
                .contains(Option.BASIS, Option.ENHANCEMENT)
                .doesNotContain(Option.EDGE_DOFS, Option.SIZE);
        assertThat(judgement.options().alternatives())
                .anyMatch(options -> options.orDefault(Option.SIZE) == Length.MEASURE);
    }

    private static Map<Option<?>, String> options(Judgement judgement) {
        Choices chosen = judgement.options().chosen();
        return chosen.options().stream()
                .collect(Collectors.toMap(
                        option -> option,
                        option -> Option.text(chosen.get(option).orElseThrow())));
    }

    private static OtherCode<Double> code(String vertices, String options) {
        return new OtherCode<>(
                AR, Cell.polygon(vertices), Settings.parse(options).method());
    }

    private static UnaryOperator<Matrix<Double>> replacedBy(Matrix<Double> matrix) {
        return old -> matrix;
    }

    private static Finding finding(Judgement judgement, Verdict verdict, String property) {
        assertThat(judgement.verdict()).as("%s", judgement.findings()).isEqualTo(verdict);
        return judgement.findings().stream()
                .filter(finding -> finding.property().equals(property))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + property + " in " + judgement.findings()));
    }

    /** Lagrange interpolation from equispaced nodes to ours. */
    private static Matrix<Double> fromEquispaced(OtherCode<Double> code) {
        int k = code.method.degree();
        List<Dof> dofs = Dof.of(code.cell, code.method);
        Matrix<Double> nodes = new Rules<>(AR).lobattoNodes(k);
        Matrix<Double> toOurs = AR.identity(dofs.size());
        for (int i = 0; i < dofs.size(); i++) {
            Dof dof = dofs.get(i);
            for (int a = 0; dof.kind() == Dof.Kind.EDGE_VALUE && a <= k; a++) {
                double lagrange = 1;
                for (int b = 0; b <= k; b++) {
                    lagrange *= b == a ? 1 : (k * nodes.get(dof.index(), 0) - b) / (a - b);
                }
                toOurs.set(i, a % k == 0 ? dof.vertices().get(a / k) : i - dof.index() + a - 1, lagrange);
            }
        }
        return toOurs;
    }
}
