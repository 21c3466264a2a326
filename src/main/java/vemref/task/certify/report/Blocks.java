package vemref.task.certify.report;

import com.samskivert.mustache.Mustache;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import vemref.output.JsonObject;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.output.svg.Markup;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.study.Lists;

/**
 * The sections with which a chapter's template makes tables and figures. Each is filled first, and then read as lines
 * whose cells are separated by bars.
 *
 * <ul>
 *   <li>{@code TABLE} has a title, the headers and the rows. The table is listed in results.json too.
 *   <li>{@code PLOTS} starts with the axes, as in "log h | linear digits", and optionally the meaning of hollow markers.
 *       A line with one cell is a caption, and selects the plot for the points below it. A point is
 *       "curve | x | y", then optionally false for a hollow marker, and the slope of the curve's triangle. Curves whose
 *       names differ only after a # look alike. A single plot is drawn large, unless the section is {@code PLOT}.
 *   <li>{@code PORTRAITS} has a mesh and options, and shows the mesh and its first two eigenfunctions.
 *   <li>{@code COMMANDS} has commands, of which the distinct ones are folded away.
 *   <li>{@code OPTIONS} has options, and gives them with the overriding ones.
 * </ul>
 */
final class Blocks {
    private Blocks() {}

    /** The sections by their names. They add each table that they make to the list. */
    static JsonObject of(CertificationRun run, List<Table> tables) {
        return new JsonObject()
                .with("TABLE", block(text -> table(cells(text), tables)))
                .with("PLOTS", block(text -> figures(plots(cells(text), true))))
                .with("PLOT", block(text -> String.join("", Lists.map(plots(cells(text), false), Template::show))))
                .with("PORTRAITS", block(text -> portraits(run, (text + " ").split(" ", 2))))
                .with(
                        "COMMANDS",
                        block(text -> new Section(2).commands(text.lines()).html()))
                .with("OPTIONS", block(text -> Markup.escape("" + run.settings(Settings.parse(text)))));
    }

    private static Mustache.Lambda block(UnaryOperator<String> html) {
        return (section, out) ->
                out.write(html.apply(Markup.unescape(section.execute()).strip()));
    }

    private static List<List<String>> cells(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> List.of(line.split(" *\\| *", -1)))
                .toList();
    }

    private static String table(List<List<String>> lines, List<Table> tables) {
        var table = new Table(lines.get(0).get(0), lines.get(1), lines.subList(2, lines.size()));
        tables.add(table);
        return Template.show(table);
    }

    private static List<Figure> plots(List<List<String>> lines, boolean enlarged) {
        List<String> head = lines.get(0);
        var plots = new LinkedHashMap<String, Plot>();
        var curves = new HashMap<List<String>, Curve>();
        String caption = "";
        for (List<String> line : lines.subList(1, lines.size())) {
            if (line.size() == 1) {
                caption = line.get(0);
                continue;
            }
            Plot plot = plots.computeIfAbsent(caption, key -> new Plot(axis(head.get(0)), axis(head.get(1))));
            head.stream().skip(2).forEach(plot::hollowMeans);
            String name = line.get(0);
            Curve curve =
                    curves.computeIfAbsent(List.of(caption, name), key -> plot.series(name.replaceAll("#.*", "")));
            curve.point(Double.parseDouble(line.get(1)), Double.parseDouble(line.get(2)), line.indexOf("false") == 3);
            line.stream().skip(4).forEach(slope -> curve.slope(Double.parseDouble(slope), slope.replace('-', '−')));
        }
        var figures = new ArrayList<Figure>();
        plots.forEach((title, plot) ->
                figures.add((enlarged && plots.size() == 1 ? plot.size(900, 400) : plot).figure(title)));
        return figures;
    }

    private static Axis axis(String text) {
        return new Axis(text.substring(text.indexOf(' ') + 1), text.startsWith("log "));
    }

    private static String portraits(CertificationRun run, String[] meshAndOptions) {
        return figures(run.portraits(meshAndOptions[0], Settings.parse(meshAndOptions[1])));
    }

    private static String figures(List<Figure> figures) {
        return new Section(2).figures(figures).html();
    }
}
