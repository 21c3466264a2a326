package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;
import static vemref.Agreement.decimals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;
import vemref.Run;
import vemref.SharedFiles;
import vemref.task.known.ReferenceData;

/** Discrete eigenvalues that other programs computed. */
@Checks("E7")
class GoldenSpectraTest {
    private static final Path GOLDEN = Path.of("reference-data", "golden");

    static Stream<Arguments> secondImplementation() throws IOException {
        return Stream.of(
                        rows(GOLDEN.resolve("eigenvalues.tsv")),
                        rows(GOLDEN.resolve("general.tsv")),
                        rows(GOLDEN.resolve("literature.tsv")))
                .flatMap(rows -> rows)
                .map(row -> Arguments.of(GOLDEN.resolve(row.get(0)) + " " + row.get(1), decimals(row.get(2))));
    }

    @ParameterizedTest
    @MethodSource("secondImplementation")
    void fiftyDigitsGiveAllThatWereRecorded(String arguments, List<BigDecimal> expected) {
        // The values were recorded to 32 digits.
        assertAgree(arguments, Run.eigenvalues(arguments + " --precision 50"), expected, 1e-30);
    }

    @ParameterizedTest
    @MethodSource("secondImplementation")
    void doubleAndDoubleDoubleGiveWhatTheConditioningAllows(String arguments, List<BigDecimal> expected) {
        // Of 16 digits, the local matrices take up to five, and two more with monomials.
        double lost = arguments.contains("monomial") || arguments.contains("paper") ? 1e7 : 1e5;
        assertAgree(arguments, Run.eigenvalues(arguments), expected, lost * 1e-16);
        assertAgree(arguments, Run.eigenvalues(arguments + " --precision 30"), expected, lost * 1e-31);
    }

    @Test
    void degreeOneOnTrianglesIsTheLinearFiniteElement() throws IOException {
        rows(Path.of("reference-data", "finite-elements.tsv")).forEach(row -> {
            for (String recipe : List.of("", " --preset paper-text", " --stiffness diagonal --mass diagonal")) {
                String arguments = row.get(0) + " -k 1 --count 3" + recipe;
                // They were printed to 15 digits, with the round-off of a double run.
                assertAgree(arguments, Run.eigenvalues(arguments), decimals(row.get(1)), 1e-13);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> publicMeshesGiveTheirRecordedEigenvalues() throws IOException {
        return SharedFiles.tests("meshes", folder -> {
            List<List<String>> rows = rows(folder.resolve("EXPECTED.tsv")).toList();
            assertThat(rows).isNotEmpty();
            return rows.stream()
                    .flatMap(row -> Stream.of(1, 2)
                            .filter(k -> !row.get(3 + k).equals("-"))
                            .map(k -> DynamicTest.dynamicTest(row.get(0) + " -k " + k, () -> {
                                String arguments = folder.resolve(row.get(0)) + " --count 3 -k " + k;
                                // Twelve digits were recorded, and bent faces define only ten.
                                assertAgree(arguments, Run.eigenvalues(arguments), decimals(row.get(3 + k)), 1e-9);
                            })));
        });
    }

    private static Stream<List<String>> rows(Path table) throws IOException {
        return ReferenceData.parse(Files.readString(table)).stream();
    }
}
