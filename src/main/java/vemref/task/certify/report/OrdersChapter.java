package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import vemref.output.Section;
import vemref.output.Text;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.OrderStudy;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.study.StudyPictures;

/**
 * A chapter that consists of studies of orders.
 *
 * @param introduction marked text
 * @param label of the plots' vertical axis
 * @param parts groups of studies, each under its own heading
 */
record OrdersChapter(CertificationRun lab, String introduction, String label, List<Part> parts) implements Chapter {
    private static final int MODES_DRAWN = 2;

    /**
     * Studies with the same quantities.
     *
     * @param drawn the N of the mesh that is drawn
     */
    record Part(String anchor, String heading, int drawn, List<OrderStudy.Result> results) {}

    /** The studies in parts, one for each heading. */
    static OrdersChapter of(
            CertificationRun lab,
            String name,
            String introduction,
            List<OrderStudy.Result> results,
            Function<Setup, String> heading,
            int drawn) {
        var groups = results.stream()
                .collect(Collectors.groupingBy(
                        result -> heading.apply(result.study().setup()), LinkedHashMap::new, Collectors.toList()));
        var parts = new ArrayList<Part>();
        groups.forEach((title, group) -> parts.add(new Part(name + "-" + (parts.size() + 1), title, drawn, group)));
        return new OrdersChapter(
                lab, introduction, results.get(0).study().statement().equals("C2") ? "gap" : "relative error", parts);
    }

    /** The mesh of a setup, and the first eigenfunctions of the default method with k = 2 on it. */
    static List<Figure> portraits(CertificationRun lab, String mesh, String problem) {
        return StudyPictures.of(mesh, lab.mesh(mesh), Settings.parse(problem), MODES_DRAWN);
    }

    @Override
    public List<Claim> claims() {
        return orders().stream().map(OrderStudy.Result::claim).toList();
    }

    @Override
    public List<OrderStudy.Result> orders() {
        return parts.stream().flatMap(part -> part.results.stream()).toList();
    }

    /** The L-shape up to k = 2, whose errors stay far above round-off. */
    @Override
    public Map<String, Figure> highlights() {
        List<OrderStudy.Result> corner = orders().stream()
                .filter(result -> result.study().setup().meshes().equals("lshape:voronoi"))
                .filter(result -> result.study().setup().variant() == Variant.DEFAULT
                        && result.study().setup().k() <= 2)
                .toList();
        return corner.isEmpty() ? Map.of() : Map.of("lshape", OrderTables.figure(corner, label));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(Text.marked(introduction));
        for (Part part : parts) {
            Section inner = parts.size() == 1 ? section : section.section(part.anchor, part.heading);
            Setup setup = part.results.get(0).study().setup();
            inner.figures(portraits(lab, setup.mesh(part.drawn), setup.problem()));
            OrderTables.draw(inner, part.results, label);
        }
    }
}
