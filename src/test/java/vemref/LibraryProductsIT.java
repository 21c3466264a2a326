package vemref;

import static vemref.Agreement.assertAgree;
import static vemref.Agreement.decimals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.task.known.ReferenceData;

/** Golden spectra with EJML's and Apfloat's own products, to the tolerances of the tuned ones. */
@Checks("E7")
class LibraryProductsIT {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"voronoi12.json, -k 2 --count 4", "frusta.json, --count 4 --boundary neumann -k 1"})
    void bothLibrariesGiveTheRecordedEigenvalues(String mesh, String options) throws IOException {
        Path golden = Path.of("reference-data", "golden");
        List<String> row = ReferenceData.parse(Files.readString(golden.resolve("eigenvalues.tsv"))).stream()
                .filter(candidate -> candidate.subList(0, 2).equals(List.of(mesh, options)))
                .findFirst()
                .orElseThrow();
        String plain = "VEM_JAVA_OPTIONS=-Dvem.libraryProducts=true ./vem eigen " + golden.resolve(mesh) + " --json "
                + options;
        var shell = new Shell(folder);
        for (String command : List.of(plain, plain + " --precision 50")) {
            Run run = new Run(command, 0, shell.succeed(command), "");
            assertAgree(
                    command, run.numbers("eigenvalues"), decimals(row.get(2)), command.equals(plain) ? 1e-11 : 1e-30);
        }
    }
}
