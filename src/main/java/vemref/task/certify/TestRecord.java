package vemref.task.certify;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import vemref.files.TextInput;
import vemref.task.known.ReferenceData;

/** The outcomes of the unit tests and properties, which {@code mvn test} records by the statements that they name. */
public final class TestRecord {
    /** What the report calls them. */
    public static final String TITLE = "The unit tests and properties";

    private TestRecord() {}

    /** A claim for each statement, or else one that says that they were not run. */
    public static List<Claim> claims(Optional<Path> file) {
        if (file.isEmpty()) {
            return List.of(new Claim(
                    "",
                    TITLE,
                    Claim.Verdict.NOT_CHECKED,
                    "They were not run. ./vem certify runs the experiments alone; mvn verify runs both."));
        }
        // The columns are the statement, its title, the test and its outcome.
        Map<String, List<List<String>>> tests = ReferenceData.parse(TextInput.read(file.get())).stream()
                .collect(Collectors.groupingBy(row -> row.get(0), TreeMap::new, Collectors.toList()));
        if (tests.isEmpty()) {
            return List.of(new Claim("", TITLE, Claim.Verdict.NOT_CHECKED, "Their record is empty."));
        }
        return tests.values().stream().map(TestRecord::claim).toList();
    }

    private static Claim claim(List<List<String>> rows) {
        List<String> passed = named(rows, "passed"::equals);
        List<String> skipped = named(rows, "skipped"::equals);
        List<String> failed = named(rows, outcome -> !outcome.equals("passed") && !outcome.equals("skipped"));
        Claim.Verdict verdict = !failed.isEmpty()
                ? Claim.Verdict.FAILED
                : passed.isEmpty() ? Claim.Verdict.NOT_CHECKED : Claim.Verdict.PASSED;
        return new Claim(
                rows.get(0).get(0),
                rows.get(0).get(1),
                verdict,
                passed.size() + " of " + rows.size() + " tests passed."
                        + (failed.isEmpty() ? "" : " Failed: " + String.join(", ", failed) + ".")
                        + (skipped.isEmpty() ? "" : " Skipped: " + String.join(", ", skipped) + "."));
    }

    private static List<String> named(List<List<String>> rows, Predicate<String> outcome) {
        return rows.stream()
                .filter(row -> outcome.test(row.get(3)))
                .map(row -> row.get(2))
                .toList();
    }
}
