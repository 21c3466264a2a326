package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;

/** One cell of the textbook code, right or with a planted fault. */
@Checks("O1")
class StagesTest {
    static final double[][] PENTAGON = {{0.2, 0.1}, {3, 0.5}, {3.3, 2}, {1.5, 1.7}, {-0.5, 3}};

    private static final List<String> FINAL = List.of("stiffness", "mass");

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    @Tag("thorough")
    void theStageAndThePatternOfAFaultAreNamed(Fault fault) {
        Answer.on(element(fault.from, fault).fields(TextbookElement.STAGES), "")
                .is("wrong")
                .has("stage", fault.stage)
                .finds(fault.property);
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "D_NOT_SCALED",
                "INWARD_NORMAL",
                "LAST_EDGE_SKIPPED",
                "EDGE_LENGTH_MISSING",
                "G_TRANSPOSED",
                "WEAK_QUADRATURE_IN_H",
                "STABILIZATION_NOT_SQUARED"
            })
    void theStageAndThePatternOfAFaultOfLowDegreeAreNamed(Fault fault) {
        theStageAndThePatternOfAFaultAreNamed(fault);
    }

    @ParameterizedTest
    @EnumSource(names = {"G_FOR_G_TILDE", "STABILIZATION_TRANSPOSED", "MASS_WITHOUT_H"})
    void aSlipInPuttingItTogetherIsNamedFromTheFinalMatrixAlone(Fault fault) {
        Answer.on(element(2, fault).fields(List.of(fault.stage)), "")
                .is("wrong")
                .has("stage", fault.stage)
                .finds(fault.property)
                .finds("stages", "add D, B, G");
    }

    @Test
    void entriesAreShownBesideOursInTheFilesOwnOrder() {
        TextbookElement faulty = element(2, Fault.LAPLACIAN_WITHOUT_H);
        double[][] momentFirst = Dense.of(11, 11, (i, j) -> (j + 1) % 11 == i ? 1 : 0);
        JsonNode finding = Answer.on(faulty.changeDofs(momentFirst).fields(List.of("B")), "")
                .finds("size-power", "h^2")
                .json()
                .get("findings")
                .get(0);
        assertThat(finding.get("dofs")).hasToString("[1]");
        assertThat(finding.get("monomials")).hasToString("[\"x^2\",\"y^2\"]");
        // −∫ Δm φ is −2 |P| / h² for the cell's mean.
        assertThat(finding.at("/entries/0/ours").asDouble())
                .isCloseTo(-2 * faulty.area / (faulty.h * faulty.h), within(1e-6));
        assertThat(finding.at("/entries/0/yours").asDouble()).isCloseTo(-2 * faulty.area, within(1e-5));
    }

    /** The stiffness is symmetric and semidefinite with one null vector, and far from ours. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aKernelThatIsNotTheConstantsIsWrong(int k) {
        TextbookElement element = element(k, Fault.NONE);
        element.changeDofs(Dense.of(element.size, element.size, (i, j) -> i.equals(j) ? 1 + 0.5 * i : 0));
        Answer.on(element.fields(List.of("stiffness")), "").is("wrong").finds("kernel");
    }

    @Test
    void otherDegreesOfFreedomAreJudgedByTheIdentities() {
        Answer.on(hierarchical(Fault.NONE).fields(TextbookElement.STAGES), "")
                .is("consistent")
                .has("stage", "");
        Answer.on(hierarchical(Fault.NONE).fields(List.of("D", "stiffness")), "")
                .is("consistent");
        Answer.on(hierarchical(Fault.NONE).fields(List.of("D")), "").is("unrecognised");
        aFaultIsFoundUnderOtherDegreesOfFreedom(Fault.LAPLACIAN_SIGN);
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "LAPLACIAN_SIGN",
                "WEAK_QUADRATURE_IN_H",
                "AREA_MISSING_IN_C",
                "G_FOR_G_TILDE",
                "NO_STABILIZATION",
                "MASS_WITHOUT_H"
            })
    @Tag("thorough")
    void aFaultIsFoundUnderOtherDegreesOfFreedom(Fault fault) {
        Answer.on(hierarchical(fault).fields(TextbookElement.STAGES), "")
                .is("wrong")
                .has("stage", fault.stage);
    }

    /** C D = H holds for any values on the boundary, since C is made from them. So does Dᵀ M D = H. */
    @ParameterizedTest
    @CsvSource({
        "D_NOT_SCALED, 1, D C, wrong, D",
        "D_NOT_SCALED, 1, D G C stiffness, wrong, D",
        "EQUISPACED_NODES, 3, D mass, unrecognised, ''",
        "EQUISPACED_NODES, 3, D C stiffness, wrong, D"
    })
    void theMassDoesNotBearOutTheBoundaryRowsOfD(Fault fault, int k, String given, String verdict, String stage) {
        Answer.on(element(k, fault).fields(List.of(given.split(" "))), "")
                .is(verdict)
                .has("stage", stage);
    }

    @Test
    void theMassBearsOutOtherMomentsOfTheCell() {
        TextbookElement element = element(2, Fault.NONE);
        double[][] change = Dense.identity(11);
        change[10][10] = 3;
        Answer.on(element.changeDofs(change).fields(List.of("D", "mass")), "").is("consistent");
    }

    /** With 1, x and y as they are, a sum for the mean, and B stored by columns, the element is the same. */
    @Test
    void anotherBasisOfThePolynomialsIsNoFault() {
        TextbookElement element = element(1, Fault.NONE);
        double[][] D = Dense.of(5, 3, (i, a) -> a == 0 ? 1 : PENTAGON[i][a - 1]);
        double[][] B = Dense.of(3, 5, (a, i) -> element.matrices.get("B")[a][i] * (a == 0 ? 5 : element.h));
        element.matrices.putAll(Map.of("D", D, "B", Dense.transpose(B), "G", Dense.times(B, D)));
        Answer.on(element.fields(List.of("D", "B", "G", "stiffness")), "")
                .is("matches")
                .has("arguments", "-k 1 --mean vertices");
    }

    @Test
    void strictHoldsTheMatricesToTheCommandsMethod() {
        Map<String, Object> fields = element(2, Fault.NONE).fields(TextbookElement.STAGES);
        Answer.on(fields, "--strict --preset textbook").is("matches");
        Answer.on(fields, "--strict").is("wrong").has("stage", "mass").finds("method");
        Answer.on(fields, "--strict --preset textbook --sigma 1.000001")
                .is("wrong")
                .has("stage", "stiffness");
        Map<String, Object> own =
                element(1, Fault.NONE).stabilize(i -> 1 + i % 2, 1).fields(FINAL);
        Answer.on(own, "").is("consistent");
        Answer.on(own, "--strict --preset textbook").is("wrong");
    }

    @Test
    void aParameterThatIsAPowerOfTheSizeOrExtremeDrawsARemark() {
        TextbookElement element = element(1, Fault.NONE);
        Answer.on(element.stabilize(i -> element.h, 1).fields(FINAL), "")
                .is("matches")
                .finds("parameter-size", "sigma", "diameter");
        Answer.on(element.stabilize(i -> 1, 1 / element.area).fields(FINAL), "").finds("parameter-size", "tau");
        Answer.on(element.stabilize(i -> 1e-5, 1).fields(FINAL), "").finds("parameter-extreme", "sigma");
        assertThat(Answer.on(element.stabilize(i -> 2, 0.5).fields(FINAL), "").properties())
                .containsOnly("agreement");
    }

    /** With h about 0.002 the identities have tolerances as large as their sides, and once passed for evidence. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.04, 500})
    void aWrongDIsBlamedWithoutB(double size) {
        var faulty = new TextbookElement(WholeCodeTest.polygon(4, size), 1, Fault.D_NOT_SCALED);
        Answer.on(faulty.fields(List.of("D", "G", "piNabla", "stiffness")), "")
                .is("wrong")
                .has("stage", "D");
    }

    /** (Dᵀ D)⁻¹ Dᵀ reproduces the polynomials from our degrees of freedom, so no others can explain it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aProjectorByLeastSquaresIsWrongWithoutDOrB(int k) {
        TextbookElement element = element(k, Fault.NONE);
        double[][] D = element.matrices.get("D");
        element.matrices.put("piNabla", Dense.solve(Dense.times(Dense.transpose(D), D), Dense.transpose(D)));
        Answer.on(element.fields(List.of("piNabla")), "").is("wrong").has("stage", "piNabla");
    }

    @Test
    void aRightProjectorOnOtherDegreesOfFreedomIsNotCalledWrong() {
        Answer.on(hierarchical(Fault.NONE).fields(List.of("piNabla")), "").is("unrecognised");
    }

    /** Reversed nodes are a right D in another order. But G and the stiffness follow from this D and a B in the usual one. */
    @ParameterizedTest
    @ValueSource(strings = {"D G", "D G stiffness", "D piNabla mass", "D stiffness"})
    void reversedNodesInDAreBlamedWithoutB(String given) {
        Answer.on(element(3, Fault.NODES_REVERSED_IN_D).fields(List.of(given.split(" "))), "")
                .is("wrong")
                .has("stage", "D");
    }

    /** With a stabilization of its own, the entries of the stiffness are too unlike ours to show the order. */
    @Test
    void anyOrderOfASmallStiffnessIsFoundByItsExactness() {
        var conventions = EnumSet.range(
                UnusualCodeProperties.Convention.OWN_STABILIZATION, UnusualCodeProperties.Convention.UNKNOWNS_SHUFFLED);
        var omitted = Set.copyOf(TextbookElement.STAGES);
        Answer.on(new UnusualCodeProperties.Example(5, 1, conventions, omitted, -89).fields(), "")
                .is("consistent");
    }

    /** The order of the unknowns is read from the span of D, which no basis changes. */
    @Test
    void anOwnBasisIsReadInAnyOrder() {
        var conventions = EnumSet.range(
                UnusualCodeProperties.Convention.OWN_STABILIZATION, UnusualCodeProperties.Convention.UNKNOWNS_SHUFFLED);
        Answer.on(new UnusualCodeProperties.Example(5, 1, conventions, Set.of(), 0).fields(), "")
                .is("consistent");
    }

    @Test
    void aFaultIsLocatedInTheFilesOwnOrderOfTheMonomials() {
        TextbookElement faulty = element(2, Fault.LAPLACIAN_SIGN).listMonomials(List.of(0, 3, 5, 2, 1, 4));
        Answer.on(faulty.fields(TextbookElement.STAGES), "")
                .is("wrong")
                .has("stage", "B")
                .finds("stage", "(2, 11) [x^2", "(3, 11) [y^2")
                .finds("agreement", "1, x^2, y^2, y, x, ");
    }

    @Test
    void aLumpedMassNeedsTheRightTotal() {
        Answer.on(element(1, Fault.NONE).lump(1).fields(TextbookElement.STAGES), "")
                .is("consistent")
                .finds("lumped-mass");
        Answer.on(element(1, Fault.NONE).lump(1.01).fields(FINAL), "")
                .is("wrong")
                .has("stage", "mass")
                .finds("consistency", "1.01 times");
    }

    /** K = 1 + x² is not linear, so its value at the centroid is not its mean. */
    @ParameterizedTest
    @CsvSource({"1, consistent", "2, wrong"})
    void aDiffusionAtTheCentroidIsAChoiceOnlyForTheLowestDegree(int k, String verdict) {
        TextbookElement element = element(k, Fault.NONE);
        Map<String, Object> fields =
                element.scale("stiffness", 1 + Math.pow(element.centroid[0], 2)).fields(FINAL);
        Answer.on(fields, "--diffusion 1+x^2").is(verdict);
    }

    @Test
    void singlePrecisionIsRecognisedAndStillShowsAFault() {
        assertThat(Answer.on(element(2, Fault.NONE).inSinglePrecision().fields(TextbookElement.STAGES), "")
                        .is("matches")
                        .text("warnings"))
                .contains("could pass for round-off", "single precision");
        Answer.on(
                        element(2, Fault.NONE)
                                .scale("stiffness", 1.001)
                                .inSinglePrecision()
                                .fields(FINAL),
                        "")
                .is("wrong")
                .has("stage", "stiffness");
    }

    private static TextbookElement element(int k, Fault fault) {
        return new TextbookElement(PENTAGON, k, fault);
    }

    /** For k = 2, each edge has its midpoint value less the mean of its ends, and the moment is not divided by the area. */
    private static TextbookElement hierarchical(Fault fault) {
        TextbookElement element = element(2, fault);
        double[][] change = Dense.identity(11);
        for (int e = 0; e < 5; e++) {
            change[5 + e][e] = -0.5;
            change[5 + e][(e + 1) % 5] = -0.5;
        }
        change[10][10] = element.area;
        return element.changeDofs(change);
    }
}
