package vemref.task.certify.chapter;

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
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.experiment.Eigenspaces;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.StudyPictures;

/**
 * A chapter that consists of studies of orders.
 *
 * @param introduction marked text
 *
 * @param parts groups of studies, each under its own heading
 */
public record OrdersChapter(CertificationRun run, String introduction, List<Part> parts) implements Chapter {
    private static final int MODES_DRAWN = 2;

    /** Studies with one heading. */
    public record Part(String anchor, String heading, List<OrderStudy.Result> results) {}

    /**
     * Runs the studies, and puts them in parts, one for each heading.
     *
     * @param name of the chapter, for the anchors of its parts
     */
    public static OrdersChapter run(
            CertificationRun run,
            String name,
            String introduction,
            List<OrderStudy> studies,
            Function<Setup, String> heading) {
        var groups = OrderStudy.runAll(run, studies).stream()
                .collect(Collectors.groupingBy(
                        result -> heading.apply(result.setup()), LinkedHashMap::new, Collectors.toList()));
        var parts = new ArrayList<Part>();
        groups.forEach((title, group) -> parts.add(new Part(name + "-" + (parts.size() + 1), title, group)));
        return new OrdersChapter(run, introduction, parts);
    }

    /** A mesh, and the first eigenfunctions on it. */
    static List<Figure> portraits(CertificationRun run, String mesh, Settings settings) {
        return StudyPictures.of(mesh, run.mesh(mesh), settings, MODES_DRAWN);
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
                .filter(result -> result.setup().meshes().equals("lshape:voronoi"))
                .filter(result -> result.setup().variant() == Variant.DEFAULT
                        && result.setup().k() <= 2)
                .toList();
        return corner.isEmpty() ? Map.of() : Map.of("lshape", OrderTables.figure(corner, "relative error"));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(Text.marked(introduction));
        for (Part part : parts) {
            Section inner = parts.size() == 1 ? section : section.section(part.anchor, part.heading);
            Setup setup = part.results.get(0).setup();
            String mesh = setup.mesh(setup.domain().equals("square") ? 8 : 4);
            inner.figures(portraits(run, mesh, Settings.DEFAULT.with(setup.problem())));
            OrderTables.draw(
                    inner,
                    part.results,
                    part.results.get(0).study().measure() instanceof Eigenspaces ? "gap" : "relative error");
        }
    }
}
