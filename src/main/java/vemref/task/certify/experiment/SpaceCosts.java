package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import vemref.option.Option;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.StudyList;

/** The three spaces side by side: the error of the square's three lowest eigenvalues against the number of unknowns. */
public record SpaceCosts(List<Point> points) implements Experiment {
    /** The errors on one mesh. */
    record Point(Setup setup, OrderStudy.Level level) {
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
                    points.add(new Point(setup, study.measure().at(run, setup, n, false)));
                }
            }
        }
        points.sort(Comparator.comparingInt(point -> point.setup.k()));
        return new SpaceCosts(points);
    }

    @Override
    public List<Claim> claims() {
        return List.of();
    }
}
