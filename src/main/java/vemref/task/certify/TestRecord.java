package vemref.task.certify;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import vemref.files.TextInput;
import vemref.task.known.ReferenceData;
import vemref.task.study.Lists;

/**
 * The outcomes of the unit tests and properties, which {@code mvn test} records by the statements that they name.
 *
 * @param rows each holds a statement, its title, a test and its outcome
 */
public record TestRecord(List<List<String>> rows) implements Experiment {
    /** The record in a file, or an empty one if the tests were not run. */
    public static TestRecord read(Optional<Path> file) {
        return new TestRecord(
                file.map(TextInput::read).map(ReferenceData::parse).orElse(List.of()));
    }

    /** A claim for each statement, or else one that says that no test was run. */
    @Override
    public List<Claim> claims() {
        if (rows.isEmpty()) {
            String reason = "They were not run. ./vem certify runs the experiments alone; mvn verify runs both.";
            return List.of(new Claim("", "The unit tests and properties", Verdict.NOT_CHECKED, reason));
        }
        return Lists.groups(rows, row -> row.get(0)).stream()
                .map(TestRecord::claim)
                .sorted(Comparator.comparing(Claim::statement))
                .toList();
    }

    /** How many different tests were run. */
    long tests() {
        return rows.stream().map(row -> row.get(2)).distinct().count();
    }

    private static Claim claim(List<List<String>> rows) {
        List<String> passed = named(rows, "passed"::equals);
        List<String> skipped = named(rows, "skipped"::equals);
        List<String> failed = named(rows, outcome -> !outcome.equals("passed") && !outcome.equals("skipped"));
        Verdict verdict = passed.isEmpty() && failed.isEmpty() ? Verdict.NOT_CHECKED : Verdict.of(failed.isEmpty());
        String evidence = passed.size() + " of " + rows.size() + " tests passed."
                + (failed.isEmpty() ? "" : " Failed: " + String.join(", ", failed) + ".")
                + (skipped.isEmpty() ? "" : " Skipped: " + String.join(", ", skipped) + ".");
        return new Claim(rows.get(0).get(0), rows.get(0).get(1), verdict, evidence);
    }

    private static List<String> named(List<List<String>> rows, Predicate<String> outcome) {
        return rows.stream()
                .filter(row -> outcome.test(row.get(3)))
                .map(row -> row.get(2))
                .toList();
    }
}
