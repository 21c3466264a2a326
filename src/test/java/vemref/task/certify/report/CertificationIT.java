package vemref.task.certify.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import vemref.Checks;
import vemref.files.WholeFile;
import vemref.task.certify.Claim;
import vemref.task.certify.Verdict;
import vemref.task.certify.experiment.Benchmarks;
import vemref.task.certify.fault.Fault;

/** Asserts the claims that the report shows. */
@Checks("I2")
class CertificationIT {
    private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+");

    @TestFactory
    @Checks("C1")
    Stream<DynamicTest> eigenvaluesConverge() {
        return claims("C1");
    }

    @TestFactory
    @Checks("C2")
    Stream<DynamicTest> eigenspacesConverge() {
        return claims("C2");
    }

    @TestFactory
    @Checks("C3")
    Stream<DynamicTest> theSourceProblemConverges() {
        return claims("C3");
    }

    @TestFactory
    @Checks("C4")
    Stream<DynamicTest> thePatchTestIsExact() {
        return claims("C4");
    }

    @TestFactory
    @Checks("C5")
    Stream<DynamicTest> noSpuriousEigenvalueRemains() {
        return claims("C5");
    }

    @TestFactory
    @Checks("C6")
    Stream<DynamicTest> theCriticalTauGrows() {
        return claims("C6");
    }

    @TestFactory
    @Checks("C7")
    Stream<DynamicTest> thePapersTablesAreReproduced() {
        return claims("C7");
    }

    @TestFactory
    @Checks("C8")
    Stream<DynamicTest> gradedMeshesReachTheBenchmarks() {
        return claims("C8");
    }

    @TestFactory
    @Checks("C9")
    Stream<DynamicTest> spuriousModesAreNamed() {
        return claims("C9");
    }

    @TestFactory
    @Checks("C10")
    Stream<DynamicTest> adaptiveMeshesGiveTheOptimalRate() {
        return claims("C10");
    }

    @TestFactory
    @Checks("C11")
    Stream<DynamicTest> eachTermKeepsTheOrder() {
        return claims("C11");
    }

    @TestFactory
    @Checks("C12")
    Stream<DynamicTest> theOtherSpacesConverge() {
        return claims("C12");
    }

    @TestFactory
    @Checks("C13")
    Stream<DynamicTest> theFurtherStabilizationsConverge() {
        return claims("C13");
    }

    @TestFactory
    @Checks("C14")
    Stream<DynamicTest> highOrderHasNoSpuriousModes() {
        return claims("C14");
    }

    @TestFactory
    @Checks("C15")
    Stream<DynamicTest> theMethodWithoutStabilizationConverges() {
        return claims("C15");
    }

    @TestFactory
    @Checks({"T1", "T2"})
    Stream<DynamicTest> theReferenceValuesAreProved() {
        return Stream.concat(claims("T1"), claims("T2"));
    }

    @TestFactory
    @Checks("E7")
    Stream<DynamicTest> aSecondImplementationAgrees() {
        return claims("E7");
    }

    @TestFactory
    @Checks("N5")
    Stream<DynamicTest> theBackEndsAgree() {
        return claims("N5");
    }

    @TestFactory
    Stream<DynamicTest> everyOtherClaimHolds() {
        return tests(experiments()
                .filter(claim -> !claim.statement().matches("C[1-9]|C1[0-5]|T[12]|E7|N[35]"))
                .toList());
    }

    @TestFactory
    @Checks("N3")
    Stream<DynamicTest> theDefaultMethodKeepsItsDigits() {
        return claims("N3");
    }

    @Test
    void theResultsSayThatNothingFailed() throws IOException {
        assertThat(Certified.CERTIFICATE.passed())
                .as(Certified.CERTIFICATE.text())
                .isTrue();
        JsonNode results = new ObjectMapper()
                .readTree(Certified.FOLDER.resolve("results.json").toFile());
        assertThat(results.get("failed").intValue()).isZero();
        assertThat(results.get("passed").intValue() + results.get("notChecked").intValue())
                .isEqualTo(Certified.CERTIFICATE.claims().size());
    }

    /** Readers of results.json find a table by its place in the list, and a column by its header. */
    @Test
    void theTablesOfTest2KeepTheirReleasedOrderAndHeaders() throws IOException {
        JsonNode tables = new ObjectMapper()
                .readTree(Certified.FOLDER.resolve("results.json").toFile())
                .at("/chapters/1/tables");
        for (int i = 0; i < 8; i++) {
            assertThat(tables.get(i).get("title").asText()).startsWith("Table " + (i + 1) + ":");
        }
        assertThat(tables.at("/9/headers/0").asText()).isEqualTo("λ/π²");
        assertThat(tables.at("/9/rows/0/0").asDouble()).isCloseTo(2, within(1e-6));
    }

    @Test
    void theFrontPageNamesTheVersion() throws IOException {
        assertThat(Files.readString(Certified.FOLDER.resolve("index.html"))).containsPattern("vem \\d+\\.\\d+");
    }

    @Test
    @Checks("C8")
    void theFirstNeumannEigenvalueOfTheLShapeIsCohenAndDuruflesNotDauges() {
        Chapter graded =
                Certified.CERTIFICATE.chapters().get(Certificate.chapterNames().indexOf("graded"));
        Benchmarks.Value first = ((Benchmarks) graded.experiment()).disputed();
        assertThat(first.unitsFrom(new BigDecimal("1.47562182397"))).isLessThan(0.5);
        assertThat(first.unitsFrom(Benchmarks.DAUGE_FIRST)).isGreaterThan(10);
    }

    /** Each planted fault is tried on one experiment, which must be part of the certificate and pass without it. */
    @Test
    void theClaimsThatCatchThePlantedFaultsAreAmongThosePassed() {
        assertThat(experiments()
                        .filter(claim -> claim.verdict() == Verdict.PASSED)
                        .map(Claim::text))
                .containsAll(Fault.all().stream().map(Fault::claim).toList());
    }

    /** The checked-in list is that of the first release. A claim may be added, but none may vanish. */
    @Test
    void noReleasedClaimIsDropped() throws IOException {
        assertThat(experiments().map(Claim::text))
                .containsAll(Files.readAllLines(Path.of("src/test/resources/vemref/released/claims.txt")));
    }

    @Test
    @Checks("I2")
    void theCommittedSummaryIsNotStale() throws IOException {
        assumeFalse(Certified.THOROUGH, "The committed summary is that of the default run.");
        Map<String, String> files = new Pages(Certified.CERTIFICATE).summary();
        files.forEach((name, text) -> WholeFile.write(Path.of("target", "summary", name), text));
        for (Map.Entry<String, String> file : files.entrySet()) {
            String stale = "reports/" + file.getKey() + " is stale: cp -r target/summary/. reports";
            String committed = Files.readString(Certified.FOLDER.resolve(file.getKey()));
            assertThat(NUMBER.matcher(committed).replaceAll("#"))
                    .as(stale)
                    .isEqualTo(NUMBER.matcher(file.getValue()).replaceAll("#"));
            List<BigDecimal> old = numbers(committed);
            List<BigDecimal> fresh = numbers(file.getValue());
            for (int i = 0; i < old.size(); i++) {
                assertThat(old.get(i)).as(stale).isCloseTo(fresh.get(i), within(allowed(file.getKey(), fresh.get(i))));
            }
        }
    }

    /**
     * Round-off may tip a rounded number on another machine, so each may be off by a unit of its last digit. Orders below 5
     * are fitted to errors above 1e-10, on which round-off has no visible effect. Higher orders are fitted to errors down to
     * 1e-13, of which a tenth may be round-off. That moves a slope over two halvings of h by 0.07, so their second decimal
     * is not compared.
     */
    private static BigDecimal allowed(String file, BigDecimal number) {
        boolean highOrder = file.equals("README.md") && number.scale() == 2 && number.doubleValue() >= 5;
        return highOrder ? number.ulp().movePointRight(1) : number.ulp();
    }

    private static List<BigDecimal> numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(number -> new BigDecimal(number.group()))
                .toList();
    }

    private static Stream<DynamicTest> claims(String statement) {
        List<Claim> claims = experiments()
                .filter(claim -> claim.statement().equals(statement))
                .toList();
        assertThat(claims).isNotEmpty();
        return tests(claims);
    }

    private static Stream<Claim> experiments() {
        return Certified.CERTIFICATE.chapters().stream().flatMap(chapter -> chapter.claims().stream());
    }

    private static Stream<DynamicTest> tests(List<Claim> claims) {
        return claims.stream()
                .map(claim -> DynamicTest.dynamicTest(
                        claim.text(),
                        () -> assertThat(claim.verdict())
                                .as("%s: %s", claim.text(), claim.evidence())
                                .isEqualTo(Verdict.PASSED)));
    }
}
