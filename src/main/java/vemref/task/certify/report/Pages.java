package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import vemref.output.JsonObject;
import vemref.output.Page;
import vemref.output.Templates;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.TestRecord;
import vemref.task.certify.Variant;
import vemref.task.certify.Verdict;
import vemref.task.certify.View;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.Tiling;
import vemref.task.study.ErrorSample;
import vemref.task.study.ErrorTables;

/** Fills the report's templates. Each method returns the text of some files, by their paths in the report's folder. */
final class Pages {
    private Pages() {}

    /** A file that Maven writes. The jar's manifest would not do, since under a test this package is not the jar's. */
    private static String recordedByBuild(String file, String otherwise) {
        return View.class.getResource(file) == null ? otherwise : Prose.source(file);
    }

    /** The front page, a page for each chapter, and the two appendices. */
    static Map<String, String> html(Certificate certificate) {
        JsonObject report = values(certificate, Prose::html)
                .with("style", Templates.resource(Page.class, "page.css") + Prose.source("report.css"))
                .with("version", recordedByBuild("version.txt", "(not packaged)"))
                .with("commit", recordedByBuild("commit.txt", ""))
                .with("jdk", Runtime.version() + " (" + System.getProperty("java.vendor") + ")");
        var pages = new TreeMap<String, String>();
        pages.put("index.html", Prose.html(Prose.source("front.mustache"), report));
        for (String appendix : List.of("rules", "claims")) {
            pages.put("chapters/" + appendix + ".html", Prose.html(Prose.source(appendix + ".mustache"), report));
        }
        for (Chapter chapter : certificate.all()) {
            JsonObject values = new JsonObject().withAll(report).withAll(values(chapter));
            values.with("orders", OrderTables.section(chapter.view(), chapter.orders()));
            String body = chapter.hasResults() ? Prose.html(chapter.prose().body(), values) : "";
            String page = Prose.html(Prose.source("chapter.mustache"), values.with("body", body));
            pages.put("chapters/" + chapter.label() + ".html", page);
        }
        return pages;
    }

    /** README.md and its figures. They are committed, so they show neither round-off nor the unit tests' outcomes. */
    static Map<String, String> summary(Certificate certificate) {
        Chapter untested = Chapter.of("tests", certificate.run(), List.of(), new TestRecord(List.of()));
        var experiments = new Certificate(certificate.run(), certificate.chapters(), untested, true);
        var files = new TreeMap<String, String>();
        panels(certificate).forEach((family, figure) -> files.put("figures/" + family + ".svg", figure.svg()));
        files.put("README.md", Prose.markdown(Prose.source("summary.mustache"), values(experiments, Prose::markdown)));
        return files;
    }

    private static JsonObject values(Certificate certificate, BiFunction<String, Map<String, ?>, String> fill) {
        List<Chapter> all = certificate.all();
        List<OrderStudy.Convergence> studies =
                all.stream().flatMap(chapter -> chapter.orders().stream()).toList();
        Stream<Chapter> leads =
                all.stream().filter(chapter -> chapter.prose().get("under").isEmpty());
        Stream<Claim> failures = certificate.claims().stream().filter(claim -> claim.verdict() == Verdict.FAILED);
        Stream<Chapter> skipped = certificate.chapters().stream().filter(chapter -> !chapter.hasResults());
        return new JsonObject()
                .with("total", Tally.of(certificate.claims()))
                .with("failures", failures.toList())
                .with("overrides", certificate.run().overrides().toString())
                .with("thorough", certificate.run().isThorough())
                .with("panels", panels(certificate).entrySet())
                .with("chapters", all, Pages::values)
                .with("headlines", leads.toList(), lead -> headline(lead, all, fill))
                .with("studies", studies.size())
                .with("tiled", count(studies, ObservedOrder.Finding.TILED))
                .with("above", count(studies, ObservedOrder.Finding.ABOVE))
                .with("skipped", skipped.count())
                .with("tested", certificate.tests().hasResults())
                .with("tolerance", ObservedOrder.TOLERANCE)
                .with("margin", ErrorSample.MARGIN)
                .with("tile", Tiling.TILE);
    }

    private static JsonObject values(Chapter chapter) {
        var lowest = new JsonObject();
        OrderTables.groups(chapter.orders(), result -> result.setup().variant().name())
                .forEach(group -> lowest.with(group.get(0).setup().variant().name(), OrderTables.lowest(group)));
        return new JsonObject()
                .withAll(chapter.view().values())
                .with("label", chapter.label())
                .with("heading", chapter.prose().title())
                .with("link", chapter.prose().get("link"))
                .with("tally", Tally.of(chapter.claims()))
                .with("claims", chapter.claims())
                .with("checks", chapter.experiment().claims())
                .with("repeated", chapter.prose().get("verdicts").equals("folded"))
                .with("left", chapter.leftToThorough())
                .with("lowest", lowest)
                .with("isExperiment", !(chapter.experiment() instanceof TestRecord))
                .with("parts", OrderTables.parts(chapter.orders()), OrderTables::table);
    }

    /** A claim of the front page. Its verdict covers every claim of the lead chapter and of those under it. */
    private static JsonObject headline(
            Chapter lead, List<Chapter> all, BiFunction<String, Map<String, ?>, String> fill) {
        List<Chapter> others = all.stream()
                .filter(chapter -> chapter.prose().get("under").equals(lead.label()))
                .toList();
        var claims = new ArrayList<>(lead.claims());
        others.forEach(chapter -> claims.addAll(chapter.claims()));
        JsonObject values = values(lead);
        return values.with("verdict", Tally.of(claims).verdict())
                .with("claim", fill.apply(lead.prose().get("claim"), values))
                .with("key", lead.hasResults() ? fill.apply(lead.prose().get("key"), values) : "")
                .with("others", others, Pages::values);
    }

    private static long count(List<OrderStudy.Convergence> studies, ObservedOrder.Finding finding) {
        return studies.stream()
                .filter(result -> result.orders().stream().anyMatch(order -> order.finding() == finding))
                .count();
    }

    /** The front page's figure: the largest error of the default method in Test 1, for each family of meshes. */
    private static Map<String, Figure> panels(Certificate certificate) {
        List<OrderStudy.Convergence> results = certificate.chapters().get(Contents.TEST1.ordinal()).orders().stream()
                .filter(result -> result.setup().variant() == Variant.DEFAULT)
                .toList();
        var panels = new LinkedHashMap<String, Figure>();
        for (List<OrderStudy.Convergence> family : OrderTables.parts(results)) {
            OrderStudy first = family.get(0).study();
            Plot plot = ErrorTables.plot("relative error").size(364, 250);
            for (OrderStudy.Convergence result : family) {
                int k = result.setup().k();
                Curve curve = plot.series("k = " + k).slope(2 * k, "" + 2 * k);
                result.levels().forEach(level -> curve.point(1.0 / level.n(), level.largestError()));
            }
            panels.put(first.setup().family(), plot.figure(first.part()));
        }
        return panels;
    }
}
