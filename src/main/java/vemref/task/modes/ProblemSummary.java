package vemref.task.modes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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

    private final Mesh mesh;
    private final JsonObject boundary = new JsonObject();
    private final List<JsonObject> regions = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    /** Counts and measures the facets and the cells. */
    public ProblemSummary(Problem problem) {
        this(problem, Optional.empty());
    }

    /** The same for facets that may stand for arcs of the given lengths. A curved domain has only one region. */
    public ProblemSummary(Problem problem, Optional<IntToDoubleFunction> arcLengths) {
        mesh = problem.mesh();
        for (BoundaryKind kind : BoundaryKind.values()) {
            long facets = problem.boundary().facets(kind).count();
            if (facets > 0) {
                double measure = arcLengths
                        .map(length -> problem.boundary()
                                .facets(kind)
                                .mapToDouble(length)
                                .sum())
                        .orElse(problem.boundary().measure(kind));
                boundary.put(Option.text(kind), measured("facets", facets, measure));
                lines.add(Option.text(kind) + " on "
                        + described(facets, mesh.dimension() == 2 ? "edge" : "face", mesh.dimension() - 1, measure));
            }
        }
        if (lines.size() == 1) {
            lines.clear();
        }
        for (int i = 0; i < Equation.ON_CELLS.size() && arcLengths.isEmpty(); i++) {
            Piecewise<?> data = problem.equation().onCells().get(i);
            for (int piece = 0;
                    data.pieces().size() > 1 && piece < data.pieces().size();
                    piece++) {
                addRegion(Equation.ON_CELLS.get(i), data, piece);
            }
        }
    }

    /** The JSON fields {@code dimension}, {@code boundary} and, where regions have data of their own, {@code regions}. */
    public Map<String, Object> fields() {
        var fields = new JsonObject().with("dimension", mesh.dimension()).with("boundary", boundary);
        return regions.isEmpty() ? fields : fields.with("regions", regions);
    }

    /** A line for each condition if there are several, and for each region with data of its own. */
    public List<String> lines() {
        return lines;
    }

    /** The cells on which one entry of an option holds. The entry without a name holds on the remaining cells. */
    private void addRegion(Option<?> option, Piecewise<?> data, int piece) {
        int[] cells = IntStream.range(0, mesh.cellCount())
                .filter(cell -> data.pieceOf(cell) == piece)
                .toArray();
        if (cells.length > 0) {
            Optional<String> name = Optional.of(data.pieces().get(piece).name()).filter(text -> !text.isEmpty());
            String value = data.pieces().get(piece).value().toString();
            double measure = IntStream.of(cells).mapToDouble(this::measure).sum();
            regions.add(new JsonObject()
                    .with("coefficient", option.toString())
                    .with("region", name)
                    .with("value", value)
                    .withAll(measured("cells", cells.length, measure)));
            lines.add(option + " " + value
                    + name.map(text -> " in region " + text).orElse(" elsewhere") + ": "
                    + described(cells.length, "cell", mesh.dimension(), measure));
        }
    }

    private static String described(long count, String noun, int dimension, double measure) {
        String quantity = List.of("length", "area", "volume").get(dimension - 1);
        return Numbers.counted(count, noun) + " of " + quantity + " " + Numbers.plain(rounded(measure, DIGITS_SHOWN));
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
    private double measure(int cell) {
        ExactVector origin = mesh.points().vector(mesh.cellVertices().get(cell, 0));
        double sum = 0;
        for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
            ExactVector[] corners = mesh.points().vectors(mesh.topology().outwardFacet(cell, i));
            sum += ExactVector.normal(corners).dot(corners[0].minus(origin)).doubleValue();
        }
        return sum / mesh.dimension();
    }
}
