package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.experiment.MethodStudies;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.ErrorSample;

/** The three spaces side by side: error against unknowns. */
public record SpacesChapter(List<OrderStudy.Result> orders, List<Point> points) implements Chapter {
    private static final Map<String, List<Integer>> SIZES =
            new TreeMap<>(Map.of("square:quad", List.of(8, 16, 32), "square:voronoi", List.of(4, 8, 16)));

    /** The largest relative error of the lowest eigenvalues on one mesh. */
    public record Point(Setup setup, int n, int unknowns, double error) {}

    public static SpacesChapter run(CertificationRun run) {
        List<OrderStudy.Result> orders = OrderStudy.runAll(run, MethodStudies.sideBySide());
        var points = new ArrayList<Point>();
        SIZES.forEach((meshes, sizes) -> orders.forEach(result -> {
            var setup =
                    new Setup(meshes, result.setup().variant(), result.setup().k());
            for (int n : sizes) {
                OrderStudy.Level level = result.study().measure().at(run, setup, n, false);
                double error = level.points().stream()
                        .mapToDouble(ErrorSample::magnitude)
                        .max()
                        .orElseThrow();
                points.add(new Point(setup, n, level.unknowns(), error));
            }
        }));
        return new SpacesChapter(orders, points);
    }

    @Override
    public List<Claim> claims() {
        return orders.stream().map(OrderStudy.Result::claim).toList();
    }

    @Override
    public Map<String, Object> fields() {
        return ResultTables.fields(List.of(table()));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                "The largest error of the square's three lowest eigenvalues, against the size of the pencil. All three"
                        + " spaces have the order 2k, which is the slope −k here, so the heights of the lines compare them. The mixed form is"
                        + " counted as it is solved: hybridized, with the moments of u on cells and edges. The orders are judged on squares.");
        SIZES.keySet()
                .forEach(meshes -> section.figures(IntStream.rangeClosed(1, 3)
                        .mapToObj(k -> figure(meshes, k))
                        .toList()));
        section.details(Text.plain("Errors and unknowns")).table(table());
        OrderTables.draw(section.section("spaces-orders", "Their orders on squares"), orders, "relative error");
    }

    private Figure figure(String meshes, int k) {
        var plot = new Plot(Axis.log("unknowns"), Axis.log("relative error"));
        var curves = new LinkedHashMap<String, Curve>();
        points.stream()
                .filter(point -> point.setup.meshes().equals(meshes) && point.setup.k() == k)
                .forEach(point ->
                        curves.computeIfAbsent(space(point), plot::series).point(point.unknowns, point.error));
        return plot.figure(meshes + ", k = " + k + ".");
    }

    private Table table() {
        return ResultTables.of(
                "The three spaces",
                List.of("mesh", "space", "k", "unknowns", "largest error"),
                points,
                point -> List.of(
                        point.setup.mesh(point.n),
                        space(point),
                        "" + point.setup.k(),
                        "" + point.unknowns,
                        Numbers.scientific(point.error, 3)));
    }

    private static String space(Point point) {
        return Option.text(point.setup.settings().method().get(Option.SPACE));
    }
}
