package vemref.task.modes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.problem.Problem;
import vemref.problem.equation.Equation;
import vemref.problem.equation.Piecewise;

/** The problem as it was understood: how much of the boundary has each condition, and which cells have which data. */
public final class ProblemSummary {
    /** Measures are summed in double. */
    private static final int DIGITS = 12;

    private static final int DIGITS_SHOWN = 6;

    private record Condition(BoundaryKind kind, long facets, double measure) {}

    /** The cells on which one entry of an option holds. Without a name they are the rest. */
    private record Region(Option<?> option, String name, String value, int cells, double measure) {}

    private final int dimension;
    private final List<Condition> conditions = new ArrayList<>();
    private final List<Region> regions = new ArrayList<>();

    /** Counts and measures. */
    public ProblemSummary(Problem problem) {
        Mesh mesh = problem.mesh();
        dimension = mesh.dimension();
        for (BoundaryKind kind : BoundaryKind.values()) {
            long facets = problem.boundary().facets(kind).count();
            if (facets > 0) {
                conditions.add(new Condition(kind, facets, problem.boundary().measure(kind)));
            }
        }
        for (int i = 0; i < Equation.ON_CELLS.size(); i++) {
            Piecewise<?> data = problem.equation().onCells().get(i);
            for (int index = 0;
                    data.pieces().size() > 1 && index < data.pieces().size();
                    index++) {
                int piece = index;
                int[] cells = IntStream.range(0, mesh.cellCount())
                        .filter(cell -> data.pieceOf(cell) == piece)
                        .toArray();
                if (cells.length > 0) {
                    Piecewise.Piece<?> entry = data.pieces().get(piece);
                    double measure = Arrays.stream(cells)
                            .mapToDouble(cell -> measure(mesh, cell))
                            .sum();
                    regions.add(new Region(
                            Equation.ON_CELLS.get(i),
                            entry.name(),
                            entry.value().toString(),
                            cells.length,
                            measure));
                }
            }
        }
    }

    /** The JSON fields {@code dimension}, {@code boundary} and, where regions have data of their own, {@code regions}. */
    public Map<String, Object> fields() {
        var boundary = new JsonObject();
        conditions.forEach(part -> boundary.put(Option.text(part.kind), measured("facets", part.facets, part.measure)));
        var fields = new JsonObject().with("dimension", dimension).with("boundary", boundary);
        return regions.isEmpty() ? fields : fields.with("regions", regions, ProblemSummary::fields);
    }

    private static JsonObject fields(Region region) {
        return new JsonObject()
                .with("coefficient", region.option.toString())
                .with("region", Optional.of(region.name).filter(name -> !name.isEmpty()))
                .with("value", region.value)
                .withAll(measured("cells", region.cells, region.measure));
    }

    /** A line for each condition if there are several, and for each region with data of its own. */
    public List<String> lines() {
        String facet = dimension == 2 ? "edge" : "face";
        var lines = new ArrayList<String>();
        for (Condition part : conditions.size() > 1 ? conditions : List.<Condition>of()) {
            lines.add(Option.text(part.kind) + " on " + Numbers.counted(part.facets, facet) + " of "
                    + (dimension == 2 ? "length " : "area ") + Numbers.plain(rounded(part.measure, DIGITS_SHOWN)));
        }
        for (Region region : regions) {
            lines.add(region.option + " " + region.value
                    + (region.name.isEmpty() ? " elsewhere" : " in region " + region.name) + ": "
                    + Numbers.counted(region.cells, "cell") + " of " + (dimension == 2 ? "area " : "volume ")
                    + Numbers.plain(rounded(region.measure, DIGITS_SHOWN)));
        }
        return lines;
    }

    private static JsonObject measured(String what, long count, double measure) {
        return new JsonObject()
                .with(what, count)
                .with("measure", Optional.of(rounded(measure, DIGITS)).filter(any -> Double.isFinite(measure)));
    }

    private static BigDecimal rounded(double measure, int digits) {
        BigDecimal rounded = BigDecimal.valueOf(Math.min(measure, Double.MAX_VALUE))
                .round(new MathContext(digits))
                .stripTrailingZeros();
        return rounded.scale() < 0 && measure < 1e6 ? rounded.setScale(0) : rounded;
    }

    /** (1/d) ∫ x·n over the cell's boundary. */
    private static double measure(Mesh mesh, int cell) {
        ExactVector origin = mesh.points().vector(mesh.cellVertices().get(cell, 0));
        double sum = 0;
        for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
            ExactVector[] corners = mesh.points().vectors(mesh.topology().outwardFacet(cell, i));
            sum += ExactVector.normal(corners).dot(corners[0].minus(origin)).doubleValue();
        }
        return sum / mesh.dimension();
    }
}
