package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.View;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.StudyList;

/** The three spaces side by side: the error of the square's three lowest eigenvalues against the number of unknowns. */
public record SpaceCosts(List<Point> points) implements Experiment {
    /** The largest relative error on one mesh. */
    record Point(Setup setup, int n, int unknowns, double error) {
        String space() {
            return Option.text(setup.settings().method().get(Option.SPACE));
        }
    }

    /** Repeats the chapter's studies on Voronoi cells, where their orders are not judged. */
    public static SpaceCosts run(CertificationRun run) {
        var points = new ArrayList<Point>();
        for (String meshes : List.of("square:quad", "square:voronoi")) {
            for (OrderStudy study : StudyList.of("comparison", run.isThorough())) {
                var setup =
                        new Setup(meshes, study.setup().variant(), study.setup().k());
                for (int n : setup.equals(study.setup()) ? study.sizes().stated() : List.of(4, 8, 16)) {
                    OrderStudy.Level level = study.measure().at(run, setup, n, false);
                    points.add(new Point(setup, n, level.unknowns(), level.largestError()));
                }
            }
        }
        return new SpaceCosts(points);
    }

    @Override
    public List<Claim> claims() {
        return List.of();
    }

    @Override
    public void show(View view) {
        var plots = new TreeMap<String, Plot>();
        for (Point point : points) {
            Plot plot = plots.computeIfAbsent(
                    "k = " + point.setup.k() + ", " + point.setup.meshes() + ".",
                    caption -> new Plot(Axis.log("unknowns"), Axis.log("largest relative error")));
            plot.curve(point.space()).point(point.unknowns, point.error);
        }
        Table table = Columns.of(points)
                .add("mesh", point -> point.setup.mesh(point.n))
                .add("space", Point::space)
                .add("k", point -> point.setup.k())
                .add("unknowns", Point::unknowns)
                .add("largest error", point -> Numbers.scientific(point.error, 3))
                .table("The three spaces");
        view.at("costs")
                .figures(plots.entrySet().stream()
                        .map(plot -> plot.getValue().figure(plot.getKey()))
                        .toList())
                .details("Errors and unknowns")
                .table(view.recorded(table));
    }
}
