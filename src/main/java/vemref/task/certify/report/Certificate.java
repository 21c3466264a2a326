package vemref.task.certify.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.files.WholeFile;
import vemref.output.Json;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.TestRecord;
import vemref.task.certify.chapter.Chapter;
import vemref.task.certify.chapter.OrderTables;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.Tiling;
import vemref.task.study.ErrorSample;

/** What {@code certify} shows: the verdict, and the report with a chapter for each experiment. */
public final class Certificate implements Output {
    private static final String STATEMENTS = "spec/statements.md";

    private final CertificationRun run;
    private final Map<Contents, Chapter> chapters;
    private final List<Claim> tests;
    private final boolean summary;

    private Certificate(CertificationRun run, Map<Contents, Chapter> chapters, List<Claim> tests, boolean summary) {
        this.run = run;
        this.chapters = chapters;
        this.tests = tests;
        this.summary = summary;
    }

    /**
     * Runs the experiments.
     *
     * @param names of the chapters to run; none for all
     * @param tests the record of the unit tests and properties, if they were run
     * @param summary whether README.md and its figures are written too
     */
    public static Certificate run(CertificationRun run, List<String> names, Optional<Path> tests, boolean summary) {
        List<Contents> chosen = names.stream().map(Contents::named).toList();
        List<Claim> tested = TestRecord.claims(tests);
        var chapters = new LinkedHashMap<Contents, Chapter>();
        for (Contents entry : Contents.values()) {
            chapters.put(
                    entry,
                    chosen.isEmpty() || chosen.contains(entry)
                            ? attempt(entry, run)
                            : new Missing(entry, Claim.Verdict.NOT_CHECKED, "It was not asked for."));
        }
        return new Certificate(run, chapters, tested, summary);
    }

    /** The names of the chapters, in their order. */
    public static List<String> chapterNames() {
        return Stream.of(Contents.values()).map(Contents::toString).toList();
    }

    /** The claims of all experiments, and then those of the tests. */
    List<Claim> claims() {
        return Stream.concat(chapters.values().stream().flatMap(chapter -> chapter.claims().stream()), tests.stream())
                .toList();
    }

    Map<Contents, Chapter> chapters() {
        return chapters;
    }

    @Override
    public boolean passed() {
        return Verdicts.count(claims(), Claim.Verdict.FAILED) == 0;
    }

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("passed", Verdicts.count(claims(), Claim.Verdict.PASSED));
        fields.put("failed", Verdicts.count(claims(), Claim.Verdict.FAILED));
        fields.put("notChecked", Verdicts.count(claims(), Claim.Verdict.NOT_CHECKED));
        fields.put("tolerance", ObservedOrder.TOLERANCE);
        fields.put("relativeTolerance", ObservedOrder.RELATIVE_TOLERANCE);
        fields.put("overrides", run.overrides().toString());
        fields.put("thorough", run.isThorough());
        fields.put("tests", tests.stream().map(Verdicts::fields).toList());
        var list = new ArrayList<Map<String, Object>>();
        chapters.forEach((entry, chapter) -> {
            var own = new LinkedHashMap<String, Object>();
            own.put("chapter", entry.toString());
            own.put("title", entry.title());
            own.put("leftToThorough", leftOut(entry));
            own.put("claims", chapter.claims().stream().map(Verdicts::fields).toList());
            own.put(
                    "studies",
                    chapter.orders().stream().map(OrderTables::fields).toList());
            own.putAll(new TreeMap<>(chapter.fields()));
            list.add(own);
        });
        fields.put("chapters", list);
        return fields;
    }

    @Override
    public String text() {
        var rows = new ArrayList<List<String>>();
        chapters.forEach((entry, chapter) -> rows.add(counts(entry.toString(), entry.title(), chapter.claims())));
        rows.add(counts("", TestRecord.TITLE, tests));
        rows.add(counts("", "All", claims()));
        var text = new StringBuilder(
                new Table("", List.of("chapter", "title", "passed", "failed", "not checked"), rows).text());
        if (chapters.keySet().stream().anyMatch(entry -> !leftOut(entry).isEmpty())) {
            text.append("\nThe longer studies were left to --thorough. The report names them.");
        }
        for (Claim claim : exceptions()) {
            text.append('\n')
                    .append(claim.verdict())
                    .append(": ")
                    .append(claim.text())
                    .append(". ")
                    .append(claim.evidence());
        }
        return text + "\n";
    }

    /** The text of README.md and its figures, by their paths in the folder. */
    Map<String, String> summary() {
        return Summary.files(chapters, run.isThorough());
    }

    /** Writes index.html and results.json into the folder. */
    @Override
    public void write(Path folder) {
        page(statementsFrom(folder)).write(folder.resolve("index.html"));
        WholeFile.write(folder.resolve("results.json"), Json.of(fields()) + "\n");
        if (summary) {
            summary().forEach((name, text) -> WholeFile.write(folder.resolve(name), text));
        }
    }

    private Page page(String statements) {
        var page = new Page("Certification of the Virtual Element Method for eigenvalue problems");
        Section opening = page.opening();
        opening.note(Text.marked(passed() ? "**No check failed.** " : "**Certification failed.** ")
                .then(Verdicts.counts(claims())));
        String overrides = run.overrides().toString();
        if (!overrides.isEmpty()) {
            opening.note(Text.plain("Whatever its label says, every run took these options: ")
                    .then(Text.code(overrides)));
        }
        List<Claim> failed = claims().stream()
                .filter(claim -> claim.verdict() == Claim.Verdict.FAILED)
                .toList();
        if (!failed.isEmpty()) {
            Verdicts.list(opening, failed, statements);
        }
        if (chapters.values().stream().anyMatch(chapter -> !chapter.orders().isEmpty())) {
            // As an overview it wraps the long names of studies, which would push the orders out of sight.
            Table orders = Summary.table(chapters);
            opening.paragraph(Text.marked("**Observed orders.** ").then(Summary.LEGEND));
            opening.overview(
                    orders.headers(),
                    orders.rows().stream()
                            .map(row -> row.stream().map(Text::plain).toList())
                            .toList());
        }
        var rows = new ArrayList<List<Text>>();
        chapters.forEach((entry, chapter) ->
                rows.add(row(Text.link(entry.title(), "#" + entry), chapter.claims(), statements, leftOut(entry))));
        rows.add(row(Text.link(TestRecord.TITLE, "#tests"), tests, statements, ""));
        opening.overview(List.of("experiment", "claims", "statements", "left to --thorough"), rows);
        Section every = opening.details(Text.plain("Every claim, with its evidence"));
        Verdicts.list(every, claims(), statements);
        explain(page.section("rules", "How to read this report"));
        chapters.forEach((entry, chapter) -> {
            Section section = page.section(entry.toString(), entry.title());
            section.paragraph(Verdicts.counts(chapter.claims()));
            if (!leftOut(entry).isEmpty()) {
                section.note(Text.marked("Left to `--thorough`: ").then(leftOut(entry)));
            }
            chapter.draw(section);
            section.command(
                    run.command("certify --only " + entry + (run.isThorough() ? " --thorough" : ""), Settings.DEFAULT));
        });
        Verdicts.list(page.section("tests", TestRecord.TITLE), tests, statements);
        return page;
    }

    private static void explain(Section section) {
        section.paragraph(
                Text.marked("The paper is F. Gardini and G. Vacca, **Virtual Element Method for Second Order Elliptic"
                        + " Eigenvalue Problems**. Its `scalar`, `diagonal` and `non stab` stabilizations are run under `--preset paper-tables`,"
                        + " the options that reproduce its numbers. `paper-text` is the method as its text defines it, and `default` is"
                        + " ours. A mesh has N cells per unit length, and h = 1/N. Errors are relative."));
        section.list(Stream.of(
                        "An order is the least-squares slope of log error against log h over the three finest of a study's"
                                + " stated meshes. These are fixed before the run, and all three errors must count.",
                        "It may be **" + ObservedOrder.TOLERANCE
                                + "** below the prediction, or an eighth of the prediction if that is less."
                                + " A slope moves by a quarter when the error constant of a random mesh scatters by √2; a fault in the"
                                + " method costs a whole order. The last two meshes alone must show half the predicted order.",
                        "The theorems are upper bounds, so a higher order passes, as **bound holds, rate not observed**. Where a"
                                + " singularity fixes the rate and the meshes can show it, a higher order fails.",
                        "An error does not count if it is less than " + ErrorSample.MARGIN
                                + " times its round-off or the last digit of"
                                + " its reference, or if a spurious mode has shifted the spectrum. Its marker is hollow. A mesh on"
                                + " which round-off hides an error is computed in double-double.",
                        "The paper's stabilizations are pre-asymptotic on some of its meshes. Their studies name three **tiled**"
                                + " meshes too: mirrored copies of the family's mesh with N = " + Tiling.TILE
                                + ", or of one square, whose eigenvalues follow by symmetry from a single copy. The order on these"
                                + " stands in brackets beside the other. It counts only if, under the same options, the tiling agrees"
                                + " with its assembled problem to 1e-22 and predicts the errors on the stated meshes: to a tenth on"
                                + " squares, and elsewhere as well as if h were off by a third. The default method has no such stand-in.")
                .map(Text::marked)
                .toList());
    }

    /** What this run of a chapter lacks of the thorough one; empty if nothing. */
    private String leftOut(Contents entry) {
        return run.isThorough() || chapters.get(entry) instanceof Missing ? "" : entry.thorough();
    }

    private List<Claim> exceptions() {
        return claims().stream()
                .filter(claim -> claim.verdict() != Claim.Verdict.PASSED)
                .sorted(Comparator.comparing(Claim::verdict).reversed())
                .toList();
    }

    private static List<Text> row(Text title, List<Claim> claims, String statements, String leftOut) {
        Text links = claims.stream()
                .map(Claim::statement)
                .distinct()
                .sorted()
                .map(number -> Verdicts.statement(number, statements).then(" "))
                .reduce(Text.plain(""), Text::then);
        return List.of(title, Verdicts.counts(claims), links, Text.plain(leftOut));
    }

    private static List<String> counts(String name, String title, List<Claim> claims) {
        return List.of(
                name,
                title,
                "" + Verdicts.count(claims, Claim.Verdict.PASSED),
                "" + Verdicts.count(claims, Claim.Verdict.FAILED),
                "" + Verdicts.count(claims, Claim.Verdict.NOT_CHECKED));
    }

    /** The way from the report to the statements: to those of the working directory, or else to those beside its folder. */
    private static String statementsFrom(Path folder) {
        Path file = Path.of(STATEMENTS).toAbsolutePath();
        Path from = folder.toAbsolutePath().normalize();
        return Files.isRegularFile(file) && Objects.equals(file.getRoot(), from.getRoot())
                ? from.relativize(file).toString().replace(File.separatorChar, '/')
                : "../" + STATEMENTS;
    }

    private static Chapter attempt(Contents entry, CertificationRun run) {
        try {
            return entry.run(run);
        } catch (ComputationException e) {
            return new Missing(entry, Claim.Verdict.FAILED, "It could not be computed: " + e.getMessage());
        }
    }

    /** A chapter without results. */
    private record Missing(Contents entry, Claim.Verdict verdict, String reason) implements Chapter {
        @Override
        public List<Claim> claims() {
            return List.of(new Claim(entry.statement(), entry.title(), verdict, reason));
        }

        @Override
        public void draw(Section section) {
            section.paragraph(reason);
        }
    }
}
