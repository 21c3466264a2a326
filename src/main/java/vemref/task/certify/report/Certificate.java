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
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.ObservedOrder;
import vemref.task.certify.TestRecord;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;

/** What {@code certify} shows: the verdict, and the report with a chapter for each experiment. */
public final class Certificate implements Output {
    private static final String STATEMENTS = "spec/statements.md";

    private final String overrides;
    private final Map<Contents, Chapter> chapters;
    private final List<Claim> tests;
    private final boolean summary;

    private Certificate(String overrides, Map<Contents, Chapter> chapters, List<Claim> tests, boolean summary) {
        this.overrides = overrides;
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
    public static Certificate run(CertificationRun lab, List<String> names, Optional<Path> tests, boolean summary) {
        List<Contents> chosen = names.stream().map(Contents::named).toList();
        List<Claim> tested = TestRecord.claims(tests);
        var chapters = new LinkedHashMap<Contents, Chapter>();
        for (Contents entry : Contents.values()) {
            chapters.put(
                    entry,
                    chosen.isEmpty() || chosen.contains(entry)
                            ? attempt(entry, lab)
                            : new Missing(entry, Claim.Verdict.NOT_CHECKED, "It was not asked for."));
        }
        return new Certificate(lab.overrides(), chapters, tested, summary);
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
        fields.put("overrides", overrides);
        fields.put("tests", tests.stream().map(Verdicts::fields).toList());
        var list = new ArrayList<Map<String, Object>>();
        chapters.forEach((entry, chapter) -> {
            var own = new LinkedHashMap<String, Object>();
            own.put("chapter", entry.toString());
            own.put("title", entry.title());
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
        rows.add(counts("", "The unit tests and properties", tests));
        rows.add(counts("", "All", claims()));
        var text = new StringBuilder(
                new Table("", List.of("chapter", "title", "passed", "failed", "not checked"), rows).text());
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

    /** Writes index.html and results.json into the folder. */
    @Override
    public void write(Path folder) {
        page(statementsFrom(folder)).write(folder.resolve("index.html"));
        WholeFile.write(folder.resolve("results.json"), Json.of(fields()) + "\n");
        if (summary) {
            Summary.files(chapters).forEach((name, text) -> WholeFile.write(folder.resolve(name), text));
        }
    }

    private Page page(String statements) {
        var page = new Page("Certification of the Virtual Element Method for eigenvalue problems");
        Section opening = page.opening();
        opening.note(Text.marked(passed() ? "**No check failed.** " : "**Certification failed.** ")
                .then(Verdicts.counts(claims())));
        if (!overrides.isEmpty()) {
            opening.note(Text.plain("Whatever its label says, every run took these options: ")
                    .then(Text.code(overrides)));
        }
        if (!exceptions().isEmpty()) {
            Verdicts.list(opening, exceptions(), statements);
        }
        var rows = new ArrayList<List<Text>>();
        chapters.forEach(
                (entry, chapter) -> rows.add(row(Text.link(entry.title(), "#" + entry), chapter.claims(), statements)));
        rows.add(row(Text.link("The unit tests and properties", "#tests"), tests, statements));
        opening.overview(List.of("experiment", "claims", "statements"), rows);
        Section every = opening.details(Text.plain("Every claim, with its evidence"));
        Verdicts.list(every, claims(), statements);
        explain(page.section("rules", "How to read this report"));
        chapters.forEach((entry, chapter) -> {
            Section section = page.section(entry.toString(), entry.title());
            section.paragraph(Verdicts.counts(chapter.claims()));
            chapter.draw(section);
            section.command(("./vem certify --only " + entry + " " + overrides).strip());
        });
        Verdicts.list(page.section("tests", "The unit tests and properties"), tests, statements);
        return page;
    }

    private static void explain(Section section) {
        section.paragraph(
                Text.marked("The paper is F. Gardini and G. Vacca, **Virtual Element Method for Second Order Elliptic"
                        + " Eigenvalue Problems**. Its `scalar`, `diagonal` and `non stab` recipes are run under `--preset paper-tables`,"
                        + " the options that reproduce its numbers. `paper-text` is the method as its text defines it, and `default` is"
                        + " ours. A mesh has N cells per unit length, and h = 1/N. Errors are relative."));
        section.list(Stream.of(
                        "An order is the least-squares slope of log error against log h over the " + Series.FITTED
                                + "  finest meshes that count.",
                        "It passes if it is at most **" + ObservedOrder.TOLERANCE
                                + "** below the prediction, in every study. That is what"
                                + " the slope moves by when the error constant of a random mesh scatters by √2; a fault in the"
                                + " method costs a whole order. The theorems are upper bounds, so a higher order passes.",
                        "An error does not count if it is less than " + ErrorSample.MARGIN
                                + " times its round-off or the last digit of"
                                + " its reference, or if a spurious mode has shifted the spectrum. Its marker is hollow.",
                        "A series that falls short on its stated meshes is **pre-asymptotic**. It fails unless finer meshes or"
                                + " more digits show the order. A series with too few points that count goes on in the same way.",
                        "For the modes that are sines and cosines, the finer meshes are **tiled**: made of mirrored copies of the"
                                + " family's mesh with N = " + CertificationRun.TILE
                                + ", or of one square. By symmetry their eigenvalues follow"
                                + " exactly from a single copy, in double-double, however fine they are. Their errors are fitted"
                                + " alone. [The chapter on round-off](#plateau) holds a tiling against the assembled problem.")
                .map(Text::marked)
                .toList());
    }

    private List<Claim> exceptions() {
        return claims().stream()
                .filter(claim -> claim.verdict() != Claim.Verdict.PASSED)
                .sorted(Comparator.comparing(Claim::verdict).reversed())
                .toList();
    }

    private static List<Text> row(Text title, List<Claim> claims, String statements) {
        Text links = claims.stream()
                .map(Claim::statement)
                .distinct()
                .sorted()
                .map(number -> Verdicts.statement(number, statements).then(" "))
                .reduce(Text.plain(""), Text::then);
        return List.of(title, Verdicts.counts(claims), links);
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

    private static Chapter attempt(Contents entry, CertificationRun lab) {
        try {
            return entry.run(lab);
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
