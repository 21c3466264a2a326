package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Variant;
import vemref.task.certify.experiment.HighDegrees;
import vemref.task.study.StudyPictures;

/** The p-version: where spurious modes set in, and why. */
public record HighDegreeChapter(CertificationRun run, HighDegrees results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public Map<String, Object> fields() {
        return ResultTables.fields(List.of(onsets(), points()));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(Text.marked("The six lowest eigenvalues of the square on eight or nine cells, as k grows. All"
                + " stabilizations converge exponentially at first. On triangles and WEB cells some then let spurious modes into the"
                + " list, and the error jumps to the size of the eigenvalues. More digits do not help: these are true eigenvalues of the"
                + " discrete problem. **From k = 8 on, use `--preset high-order`.**"));
        section.figures(figures("largest relative error", HighDegrees.Point::error))
                .table(onsets());
        Section why = section.section("bubbles", "Why they set in");
        why.paragraph(Text.marked(
                "Take a function v that vanishes outside one cell P and on its boundary. Its Rayleigh quotient is at"
                        + " least the first Dirichlet eigenvalue of P, which by Faber and Krahn is at least 18.2/|P|. The least discrete quotient"
                        + " a_h(v, v)/b_h(v, v) of such functions, the **bubble eigenvalue** of the cell, should be as large. It is measured here from"
                        + " the rows and columns of the cell's own moments."));
        why.figures(figures("bubble eigenvalue × area", HighDegrees.Point::scaledBubble));
        why.paragraph(
                Text.marked(
                        "It stays at the cell's true eigenvalue up to some degree, and then collapses. The consistency term sees v"
                                + " only through ∫ ∇v · ∇p = −∫ v Δp, for p of degree k. On a cell with sharp corners, some polynomials of degree k − 2 are the"
                                + " Laplacian only of polynomials with a large gradient, the more so the higher k is. A v with such moments has its full mass,"
                                + " but Π∇v is nearly zero, and only the stabilization gives it energy. The default gives it σ/|P|, so its curve falls"
                                + " towards σ = 1. `boundary` and `tangential` give the cell's moments no weight, and fall towards 0."));
        why.paragraph(
                Text.marked(
                        "The weights of `hp`, `diagonal` and σ = mean grow with k, and hold the quotient up. `high-order` also"
                                + " projects the gradient itself, which tests v against the divergence of every polynomial field, and that reaches all of its"
                                + " moments. The Voronoi cells, nearly squares on so small a mesh, show no collapse up to k = 16. A mode need not vanish on the edges, so the first"
                                + " spurious one comes a little before the bubble eigenvalue has fallen below the sixth exact one, 10π²."));
        String mesh = HighDegrees.MESHES.get(0);
        Settings spurious = Variant.DEFAULT.settings(12);
        why.figures(StudyPictures.of(mesh, run.mesh(mesh), run.settings(spurious), 2));
        why.details(Text.plain("Every run")).table(points());
        why.command(run.command("eigen " + mesh, spurious) + "\n"
                + run.command("eigen " + mesh, Variant.HIGH_ORDER.settings(12)));
    }

    private List<Figure> figures(String label, ToDoubleFunction<HighDegrees.Point> quantity) {
        var figures = new ArrayList<Figure>();
        for (String mesh : HighDegrees.MESHES) {
            var plot = new Plot(Axis.linear("k"), Axis.log(label)).hollowMeans("with suspect modes");
            results.curves().stream().filter(curve -> curve.mesh().equals(mesh)).forEach(curve -> {
                var line = plot.series(curve.variant().toString());
                curve.points().forEach(point -> line.point(point.k(), quantity.applyAsDouble(point), !point.isClean()));
            });
            figures.add(plot.figure(mesh + "."));
        }
        return figures;
    }

    private Table onsets() {
        return ResultTables.of(
                "The first of the degrees "
                        + results.curves().get(0).points().stream()
                                .map(point -> "" + point.k())
                                .collect(Collectors.joining(", "))
                        + " with a suspect mode",
                Stream.concat(Stream.of("stabilization"), HighDegrees.MESHES.stream())
                        .toList(),
                results.curves().stream()
                        .map(HighDegrees.Curve::variant)
                        .distinct()
                        .toList(),
                variant -> Stream.concat(
                                Stream.of(variant.toString()),
                                results.curves().stream()
                                        .filter(curve -> curve.variant() == variant)
                                        .map(curve -> curve.onset()
                                                .map(String::valueOf)
                                                .orElse("none")))
                        .toList());
    }

    private Table points() {
        var rows = new ArrayList<List<String>>();
        results.curves()
                .forEach(curve -> curve.points()
                        .forEach(point -> rows.add(List.of(
                                curve.mesh(),
                                curve.variant().toString(),
                                "" + point.k(),
                                Double.isNaN(point.error()) ? "fails" : Numbers.scientific(point.error(), 2),
                                "" + point.suspects(),
                                Numbers.significant(point.bubble(), 3),
                                Numbers.significant(point.scaledBubble(), 3)))));
        return new Table(
                "The p-version",
                List.of(
                        "mesh",
                        "stabilization",
                        "k",
                        "largest error",
                        "suspect modes",
                        "bubble eigenvalue",
                        "times the area"),
                rows);
    }
}
