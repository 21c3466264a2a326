package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import vemref.output.JsonObject;
import vemref.output.Page;
import vemref.output.Templates;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.TestRecord;
import vemref.task.certify.Variant;
import vemref.task.certify.Verdict;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy.Convergence;
import vemref.task.certify.order.Tiling;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;

/** Fills the report's templates, which read this record's methods by their names. */
record Pages(Certificate certificate) {
    /** A claim of the front page. Its verdict covers every claim of the lead chapter and of those under it. */
    record Headline(Chapter lead, List<Chapter> others) {
        Verdict verdict() {
            var claims = new ArrayList<>(lead.claims());
            others.forEach(chapter -> claims.addAll(chapter.claims()));
            return Tally.of(claims).verdict();
        }

        Template claim() {
            return lead.sentence("claim");
        }

        Optional<Template> key() {
            return lead.body().isEmpty() ? Optional.empty() : Optional.of(lead.sentence("key"));
        }
    }

    /** The front page, a page for each chapter, and the two appendices, by their paths in the report's folder. */
    Map<String, String> html() {
        JsonObject values = settings()
                .with("style", Templates.resource(Page.class, "page.css") + Template.source("report.css"))
                .with("version", recordedByBuild("version.txt", "(not packaged)"))
                .with("commit", recordedByBuild("commit.txt", ""))
                .with("jdk", Runtime.version() + " (" + System.getProperty("java.vendor") + ")");
        Function<String, String> page = name -> new Template(Template.source(name + ".mustache"), this, values).html();
        var pages = new TreeMap<String, String>();
        pages.put("index.html", page.apply("front"));
        List.of("rules", "claims").forEach(name -> pages.put("chapters/" + name + ".html", page.apply(name)));
        for (Chapter chapter : certificate.all()) {
            values.put("chapter", chapter);
            pages.put("chapters/" + chapter.label() + ".html", page.apply("chapter"));
        }
        return pages;
    }

    /** README.md and its figures. They are committed, so they show neither round-off nor the unit tests' outcomes. */
    Map<String, String> summary() {
        Chapter untested = Chapter.withoutResults("tests", new TestRecord(List.of()));
        var experiments = new Pages(new Certificate(certificate.run(), certificate.chapters(), untested, true));
        var files = new TreeMap<String, String>();
        panels().forEach((family, figure) -> files.put("figures/" + family + ".svg", figure.svg()));
        files.put("README.md", new Template(Template.source("summary.mustache"), experiments, settings()).markdown());
        return files;
    }

    private JsonObject settings() {
        return new JsonObject()
                .with("overrides", certificate.run().overrides().toString())
                .with("thorough", certificate.run().isThorough())
                .with("tolerance", ObservedOrder.TOLERANCE)
                .with("margin", ErrorSample.MARGIN)
                .with("tile", Tiling.TILE);
    }

    /** A file that Maven writes. The jar's manifest would not do, since under a test this package is not the jar's. */
    private static String recordedByBuild(String file, String otherwise) {
        return Experiment.class.getResource(file) == null ? otherwise : Template.source(file);
    }

    List<Headline> headlines() {
        return Lists.map(under(""), lead -> new Headline(lead, under(lead.label())));
    }

    private List<Chapter> under(String lead) {
        return Lists.filter(
                certificate.all(), chapter -> chapter.prose().get("under").equals(lead));
    }

    List<Claim> failures() {
        return Lists.filter(certificate.claims(), claim -> claim.verdict() == Verdict.FAILED);
    }

    long skipped() {
        return certificate.chapters().stream()
                .filter(chapter -> chapter.body().isEmpty())
                .count();
    }

    /** The number of all studies of orders, and under the name of each finding the number of those that have it. */
    Map<String, Integer> studies() {
        List<Convergence> all = certificate.chapters().stream()
                .flatMap(chapter -> chapter.orders().stream())
                .toList();
        var counts = new HashMap<>(Map.of("all", all.size()));
        for (ObservedOrder.Finding finding : ObservedOrder.Finding.values()) {
            Predicate<Convergence> has = study -> study.orders().stream().anyMatch(order -> order.finding() == finding);
            counts.put(finding.name(), Lists.filter(all, has).size());
        }
        return counts;
    }

    /** The front page's figure: the largest error of the default method in Test 1, for each family of meshes. */
    Map<String, Figure> panels() {
        var panels = new LinkedHashMap<String, Figure>();
        for (StudyGroup family : certificate.chapters().get(0).parts()) {
            Plot plot = new Plot(Axis.log("h"), Axis.log("relative error")).size(364, 250);
            for (Convergence result : family.results()) {
                if (result.setup().variant() == Variant.DEFAULT) {
                    int k = result.setup().k();
                    Curve curve = plot.series("k = " + k).slope(2 * k, "" + 2 * k);
                    result.levels().forEach(level -> curve.point(1.0 / level.n(), level.largestError()));
                }
            }
            panels.put(
                    family.study().setup().family(), plot.figure(family.study().part()));
        }
        return panels;
    }
}
