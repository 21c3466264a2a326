package vemref.task.certify.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.WholeFile;
import vemref.output.Json;
import vemref.output.JsonObject;
import vemref.output.Output;
import vemref.output.Table;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.TestRecord;
import vemref.task.certify.Verdict;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.study.Lists;

/**
 * The result of {@code certify}.
 *
 * @param tests the outcomes of the unit tests and properties
 * @param withSummary whether README.md and its figures are written too
 */
public record Certificate(CertificationRun run, List<Chapter> chapters, Chapter tests, boolean withSummary)
        implements Output {
    /**
     * Runs the experiments.
     *
     * @param names of the chapters to run; none for all
     * @param tests the record of the unit tests and properties, if they were run
     */
    public static Certificate run(CertificationRun run, List<String> names, Optional<Path> tests, boolean summary) {
        for (String name : names) {
            if (!chapterNames().contains(name)) {
                throw new InputException("There is no chapter '" + name + "'. Choose among " + chapterNames() + ".");
            }
        }
        TestRecord record = TestRecord.read(tests);
        Chapter tested = record.rows().isEmpty()
                ? Chapter.withoutResults("tests", record)
                : Chapter.of("tests", run, List.of(), record);
        List<String> asked = Lists.filter(chapterNames(), name -> names.isEmpty() || names.contains(name));
        List<Chapter> done = run.map("chapters", asked, name -> Chapter.run(name, run));
        Function<String, Chapter> omitted = name -> Chapter.without(name, Verdict.NOT_CHECKED, "It was not asked for.");
        var chapters = Lists.map(
                chapterNames(), name -> asked.contains(name) ? done.get(asked.indexOf(name)) : omitted.apply(name));
        return new Certificate(run, chapters, tested, summary);
    }

    /** The names of the chapters, in their order. */
    public static List<String> chapterNames() {
        return Template.source("contents.txt").lines().toList();
    }

    /** The chapters of the experiments, and then that of the tests. */
    List<Chapter> all() {
        return Stream.concat(chapters.stream(), Stream.of(tests)).toList();
    }

    List<Claim> claims() {
        return all().stream().flatMap(chapter -> chapter.claims().stream()).toList();
    }

    /** How many claims have each verdict. */
    public Tally total() {
        return Tally.of(claims());
    }

    @Override
    public boolean passed() {
        return total().failed() == 0;
    }

    @Override
    public Map<String, Object> fields() {
        Tally tally = total();
        return new JsonObject()
                .with("passed", tally.passed())
                .with("failed", tally.failed())
                .with("notChecked", tally.notChecked())
                .with("tolerance", ObservedOrder.TOLERANCE)
                .with("relativeTolerance", ObservedOrder.RELATIVE_TOLERANCE)
                .with("overrides", run.overrides().toString())
                .with("thorough", run.isThorough())
                .with("tests", tests.claims(), Chapter::fields)
                .with("chapters", chapters, Chapter::fields);
    }

    @Override
    public String text() {
        var rows = new ArrayList<List<String>>();
        all().forEach(each -> rows.add(
                counts(each.isOfTests() ? "" : each.label(), each.prose().title(), each.tally())));
        rows.add(counts("", "All", total()));
        var headers = List.of("chapter", "title", "passed", "failed", "not checked");
        var text = new StringBuilder(new Table("", headers, rows).text());
        if (chapters.stream().anyMatch(chapter -> !chapter.leftToThorough().isEmpty())) {
            text.append("\nThe longer studies were left to --thorough. The report names them.");
        }
        claims().stream()
                .filter(claim -> claim.verdict() != Verdict.PASSED)
                .sorted(Comparator.comparing(Claim::verdict))
                .forEach(claim -> text.append("\n" + claim.verdict() + ": " + claim.text() + ". " + claim.evidence()));
        return text + "\n";
    }

    private static List<String> counts(String name, String title, Tally tally) {
        return List.of(name, title, "" + tally.passed(), "" + tally.failed(), "" + tally.notChecked());
    }

    /** Writes index.html, the chapters' pages and results.json into the folder. */
    @Override
    public void write(Path folder) {
        var files = new TreeMap<>(new Pages(this).html());
        files.put("results.json", Json.of(fields()) + "\n");
        files.putAll(withSummary ? new Pages(this).summary() : Map.of());
        files.forEach((name, text) -> WholeFile.write(folder.resolve(name), text));
    }
}
