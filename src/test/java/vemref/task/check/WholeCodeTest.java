package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.mesh.Mesh;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;

/** Many cells of the textbook code at once, and its assembled matrices and eigenvalues. */
@Checks("O1")
class WholeCodeTest {
    private static final String MESH = "square:voronoi:3";
    private static final List<String> FINAL = List.of("stiffness", "mass");
    private static final UnaryOperator<TextbookElement> NO_MASS_STABILIZATION = element -> element.stabilize(i -> 1, 0);

    @TempDir
    private Path folder;

    @Test
    void cellsShareOneSetOfConventions() throws IOException {
        List<Map<String, Object>> cells = cells(element -> element.stabilize(i -> 1 / 3.0, 2));
        for (int i = 0; i < cells.size(); i++) {
            Answer.write(folder.resolve(i + ".json"), cells.get(i));
        }
        Answer answer = Answer.of(folder.toString()).is("matches");
        assertThat(answer.json().get("cells")).hasSize(3);
        assertThat(answer.text("arguments")).matches("-k 2 --sigma 0.3333333333+\\d? --mass scalar --tau 2");
        Answer.write(
                folder.resolve("faulty.json"),
                new TextbookElement(polygon(4, 1), 2, Fault.LAPLACIAN_SIGN).fields(List.of("B")));
        Answer.of(folder.resolve("0.json") + " " + folder.resolve("faulty.json"))
                .is("wrong")
                .has("stage", "B")
                .finds("count", "1 of the 2", "faulty.json");
    }

    @Test
    void aParameterThatFollowsTheSizeIsAWrongScaling() {
        Answer.on(cells(element -> element.stabilize(i -> element.h, 1)), "")
                .is("wrong")
                .finds("scaling", "sigma", "proportional to h");
        Answer.on(cells(element -> element.stabilize(i -> 1, 1 / element.area)), "")
                .is("wrong")
                .finds("scaling", "tau");
        Answer.on(cells(element -> element.stabilize(i -> (1 + i % 2) * element.area, 1)), "")
                .is("wrong")
                .finds("scaling", "grows like");
    }

    @Test
    void aParameterThatFollowsTheShapeIsConsistent() {
        Answer.on(cells(element -> element.stabilize(i -> element.h * element.h / element.area, 1)), "")
                .is("consistent");
    }

    @Test
    void cellsOfTwoCodesAreNotOneCode() {
        JsonNode other =
                Run.of("element --vertices \"0,0 2,0 3,1 0,2\" -k 1 --json").json();
        Answer.on(List.of(other, new TextbookElement(polygon(5, 1), 1, Fault.NONE).fields(FINAL)), "")
                .is("wrong")
                .finds("conventions");
    }

    @Test
    @Tag("thorough")
    void twoHundredCellsMatch() {
        Answer.on(
                        IntStream.range(0, 200)
                                .mapToObj(i -> new TextbookElement(polygon(3 + i % 6, 0.01 * (i + 1)), 3, Fault.NONE)
                                        .fields(TextbookElement.STAGES))
                                .toList(),
                        "")
                .is("matches");
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, 2, matches, agreement",
        "IDENTITY_ROWS_IN_A, 2, matches, identity-rows",
        "IDENTITY_ROWS_IN_BOTH, 1, wrong, identity-rows",
        "DIRICHLET_UNKNOWN_MISSED, 1, wrong, dirichlet",
        "NO_DIRICHLET_CONDITION, 2, wrong, dirichlet",
        "INNER_VERTEX_FIXED, 2, wrong, size",
        "CELL_SKIPPED, 2, wrong, empty-rows",
        "CELL_ADDED_TWICE, 2, wrong, entries"
    })
    void assembledMatricesAreJudgedInAnyNumbering(TextbookSolver.Slip slip, int k, String verdict, String property) {
        var solver = new TextbookSolver(mesh(), k, slip, NO_MASS_STABILIZATION);
        Answer.on(onMesh(k, Map.of("globalStiffness", solver.A, "globalMass", solver.B)), "")
                .is(verdict)
                .finds(property);
    }

    /** The stabilization is none of ours, so only the patch test can bear the matrices out. */
    @ParameterizedTest
    @CsvSource({
        "1, NONE, 1, 1, consistent, patch-test",
        "2, NONE, 1, 1, consistent, patch-test",
        "1, NONE, 1.05, 1, wrong, constant-factor",
        "2, NONE, 1, 0.999, wrong, constant-factor",
        "2, CELL_ADDED_TWICE, 1, 1, wrong, patch-test",
        "1, MASS_OF_A_CELL_SKIPPED, 1, 1, wrong or unrecognised, patch-test"
    })
    void assembledMatricesOfAnotherMethodTakeThePatchTest(
            int k, TextbookSolver.Slip slip, double ofA, double ofB, String verdict, String property) {
        String mesh = "square:voronoi:" + (6 - k);
        var solver = new TextbookSolver(
                MeshSource.named(mesh).load(Settings.DEFAULT),
                k,
                slip,
                element -> element.stabilize(i -> 1 + i % 3, 0)
                        .scale("stiffness", ofA)
                        .scale("mass", ofB));
        Answer.on(onMesh(k, Map.of("globalStiffness", solver.A, "globalMass", solver.B)), "--mesh " + mesh)
                .is(verdict)
                .finds(property);
    }

    @Test
    void oneFactorOnBothMatricesIsWrongThoughNoEigenvalueShowsIt() {
        var solver = new TextbookSolver(
                mesh(),
                1,
                TextbookSolver.Slip.NONE,
                element -> element.scale("stiffness", 2).scale("mass", 2));
        Answer.on(onMesh(1, Map.of("globalStiffness", solver.A, "globalMass", solver.B)), "")
                .is("wrong")
                .finds("constant-factor", "2 times");
    }

    /** With more than a thousand unknowns the numbering is not read from the entries. */
    @Test
    @Tag("thorough")
    void positionsGiveTheNumberingOfALargeMatrix() {
        String mesh = "square:voronoi:24";
        var solver = new TextbookSolver(
                MeshSource.named(mesh).load(Settings.DEFAULT),
                1,
                TextbookSolver.Slip.NONE,
                element -> element.stabilize(i -> 1 + i % 3, 0));
        Map<String, Object> fields = onMesh(1, Map.of("globalStiffness", solver.A, "globalMass", solver.B));
        String options = "--preset textbook --mass none --sigma 2 --mesh " + mesh;
        Answer.on(fields, options).is("unrecognised").finds("patch-test", "'positions'");
        fields.put("positions", solver.positions);
        Answer.on(fields, options).is("consistent");
    }

    @Test
    void aLumpedMassIsAKnownChoiceInMatricesAndInEigenvalues() {
        Mesh mesh = MeshSource.named("square:voronoi:5").load(Settings.DEFAULT);
        var solver = new TextbookSolver(mesh, 1, TextbookSolver.Slip.NONE, element -> element.lump(1));
        Answer.on(
                        onMesh(
                                1,
                                Map.of(
                                        "globalStiffness",
                                        solver.A,
                                        "globalMass",
                                        solver.B,
                                        "positions",
                                        solver.positions)),
                        "--mesh square:voronoi:5")
                .is("consistent")
                .finds("patch-test", "lumped");
        Answer.on(eigenvalues(1, TextbookSolver.Slip.NONE, element -> element.lump(1)), "")
                .is("consistent")
                .finds("known-choice", "lumped")
                .finds("agreement", "lumped", "digits or more");
        UnaryOperator<TextbookElement> heavier =
                element -> element.stabilize(i -> 1.5, 0).lump(1);
        Answer.on(eigenvalues(1, TextbookSolver.Slip.NONE, heavier), "")
                .is("consistent")
                .finds("known-choice", "sigma times 1.5");
    }

    /** Under Dirichlet conditions the total mass is not in the matrix, so the lumping itself must be known. */
    @Test
    void aMassThatIsLumpedByScalingItsDiagonalIsAKnownChoice() {
        var solver = new TextbookSolver(
                MeshSource.named("square:voronoi:5").load(Settings.DEFAULT), 1, TextbookSolver.Slip.NONE, element -> {
                    double[][] M = element.stabilize(i -> 1, 0).matrices.get("mass");
                    double trace = IntStream.range(0, M.length)
                            .mapToDouble(i -> M[i][i])
                            .sum();
                    element.matrices.put(
                            "mass",
                            Dense.of(M.length, M.length, (i, j) -> i.equals(j) ? M[i][i] * element.area / trace : 0));
                    return element;
                });
        Answer.on(onMesh(1, Map.of("globalStiffness", solver.A, "globalMass", solver.B)), "--mesh square:voronoi:5")
                .is("consistent");
    }

    @Test
    void aMissingStabilizationIsNamedAndNotFitted() {
        assertThat(Answer.on(eigenvalues(1, TextbookSolver.Slip.NONE, NO_MASS_STABILIZATION), "")
                        .is("matches")
                        .text("options"))
                .contains("\"mass\":\"none\"");
        Answer.on(eigenvalues(1, TextbookSolver.Slip.NONE, element -> element.stabilize(i -> 0, 0)), "")
                .is("wrong")
                .finds("no-stabilization");
    }

    @Test
    void anUnsymmetricOrIndefiniteMatrixIsWrong() {
        var solver = new TextbookSolver(mesh(), 1, TextbookSolver.Slip.NONE, NO_MASS_STABILIZATION);
        Map<String, Object> fields = onMesh(1, Map.of("globalStiffness", solver.A, "globalMass", solver.B));
        solver.B[2][2] *= -1;
        Answer.on(fields, "").is("wrong").finds("definiteness");
        solver.A[0][1] += 1e-5;
        Answer.on(fields, "").is("wrong").finds("symmetry", "(1, 2)");
    }

    @ParameterizedTest
    @CsvSource({"INNER_VERTEX_FIXED, 2", "IDENTITY_ROWS_IN_BOTH, 2"})
    void aFaultInTheGlobalSolveDoesNotPass(TextbookSolver.Slip slip, int k) {
        Map<String, Object> list = eigenvalues(k, slip, NO_MASS_STABILIZATION);
        assertThat(Answer.on(list, "").passes()).isFalse();
        Answer.on(list, "--strict --preset textbook --mass none").is("wrong");
    }

    @ParameterizedTest
    @Tag("thorough")
    @CsvSource({"DIRICHLET_UNKNOWN_MISSED, 3", "EDGE_NODES_NOT_TURNED, 3"})
    void noOtherFaultInTheGlobalSolvePasses(TextbookSolver.Slip slip, int k) {
        aFaultInTheGlobalSolveDoesNotPass(slip, k);
    }

    /** On nine cells, a sound stabilization moves the eigenvalues as much as these faults do. */
    @ParameterizedTest
    @Tag("thorough")
    @CsvSource({"MASS_OF_A_CELL_SKIPPED", "CELL_ADDED_TWICE"})
    void aFaultThatACoarseMeshHidesIsFoundUnderStrictAndInTheMatrices(TextbookSolver.Slip slip) {
        Map<String, Object> list = eigenvalues(2, slip, NO_MASS_STABILIZATION);
        Answer.on(list, "").finds("stabilization", "could hide", "--strict");
        Answer.on(list, "--strict").is("wrong");
        var solver = new TextbookSolver(mesh(), 2, slip, NO_MASS_STABILIZATION);
        Answer.on(onMesh(2, Map.of("globalStiffness", solver.A, "globalMass", solver.B)), "")
                .is("wrong")
                .finds("entries");
    }

    @Test
    void sigmaAndTauAreFittedToAList() {
        Answer.on(eigenvalues(2, TextbookSolver.Slip.NONE, element -> element.stabilize(i -> 2.5, 0.03)), "")
                .is("matches")
                .has("arguments", "-k 2 --sigma 2.5 --mass scalar --tau 0.03 --boundary dirichlet");
    }

    @Test
    void spuriousModesOfARightCodeAreBlamedOnTheParameter() {
        Answer.on(eigenvalues(2, TextbookSolver.Slip.NONE, element -> element), "--tau 1")
                .is("matches")
                .finds("spurious-modes", "code is right", "tau");
    }

    @Test
    void spuriousModesUnderAnotherStabilizationProveNoFault() {
        Answer.on(eigenvalues(2, TextbookSolver.Slip.NONE, element -> element.stabilize(i -> 1 + i % 3, 1)), "")
                .is("unrecognised")
                .finds("spurious-modes", "hide a fault");
    }

    @Test
    void aSoundStabilizationOfItsOwnIsConsistentUnlessStrict() throws IOException {
        Map<String, Object> list =
                eigenvalues(2, TextbookSolver.Slip.NONE, element -> element.stabilize(i -> 1 + i % 3, 0));
        assertThat(Run.of("check " + Answer.write(folder.resolve("list.json"), list))
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow())
                .matches("verdict +consistent, but a fault that moves a value by up to \\d.*");
        Answer.on(list, "--strict").is("wrong");
    }

    @Test
    @Tag("thorough")
    void listsOnTwoMeshesNeedOneParameter() {
        Function<String, Map<String, Object>> list = run ->
                Map.of("mesh", run.split(" ", -1)[0], "k", 1, "eigenvalues", Run.eigenvalues(run + " -k 1 --count 4"));
        Answer.on(List.of(list.apply(MESH + " --sigma 2"), list.apply("square:web:2 --sigma 2")), "")
                .is("matches");
        Answer.on(List.of(list.apply(MESH + " --sigma 2"), list.apply("square:web:2 --sigma 3")), "")
                .is("wrong")
                .finds("conventions");
    }

    /** The exact eigenvalues go on with 8π² = 78.96 and 10π². */
    @Test
    @Tag("thorough")
    void threeRightValuesDoNotExcuseThreeWrongOnes() {
        Answer.on(
                        "{'mesh': 'square:voronoi:8', 'k': 2, 'eigenvalues': [19.7400, 49.3319, 49.3374, 56.9, 58.9, 61.0]}",
                        "")
                .is("wrong")
                .finds("accuracy", "Value 4");
    }

    private static Mesh mesh() {
        return MeshSource.named(MESH).load(Settings.DEFAULT);
    }

    private static Map<String, Object> onMesh(int k, Map<String, Object> results) {
        var fields = new HashMap<>(results);
        fields.putAll(Map.of("mesh", MESH, "k", k, "boundary", "dirichlet"));
        return fields;
    }

    private static Map<String, Object> eigenvalues(
            int k, TextbookSolver.Slip slip, UnaryOperator<TextbookElement> stabilized) {
        var solver = new TextbookSolver(mesh(), k, slip, stabilized);
        return onMesh(k, Map.of("eigenvalues", Dense.lowest(solver.A, solver.B, 6)));
    }

    private static List<Map<String, Object>> cells(UnaryOperator<TextbookElement> stabilized) {
        return Stream.of(polygon(4, 0.05), polygon(5, 0.7), polygon(6, 9))
                .map(vertices -> stabilized
                        .apply(new TextbookElement(vertices, 2, Fault.NONE))
                        .fields(FINAL))
                .toList();
    }

    /** An irregular polygon about the origin, star-shaped and often not convex. */
    static double[][] polygon(int n, double size) {
        var random = new Random(Double.hashCode(size) + n);
        return IntStream.range(0, n)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * (i + 0.4 * random.nextDouble()) / n;
                    double radius = size * (0.5 + random.nextDouble());
                    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
                })
                .toArray(double[][]::new);
    }
}
