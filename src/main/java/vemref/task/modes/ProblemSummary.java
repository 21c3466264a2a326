package vemref.task.modes;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.equation.Equation;
import vemref.problem.equation.Piecewise;
import vemref.task.picture.MeshPicture;

/** The problem as it was understood: how much of the boundary has each condition, and which cells have which data. */
public final class ProblemSummary {
    /** Measures are summed in double. */
    private static final int DIGITS = 12;

    private static final int DIGITS_SHOWN = 6;

    private final Problem problem;
    private final Mesh mesh;
    /** The coefficients that have different entries in different regions. */
    private final Map<Option<?>, Piecewise<?>> byRegion = new LinkedHashMap<>();

    private final JsonObject boundary = new JsonObject();
    private final List<JsonObject> regions = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    /** Counts and measures the facets and the cells. */
    public ProblemSummary(Problem problem) {
        this(problem, Optional.empty());
    }

    /** The same for facets that may stand for arcs of the given lengths. A curved domain has only one region. */
    public ProblemSummary(Problem problem, Optional<IntToDoubleFunction> arcLengths) {
        this.problem = problem;
        mesh = problem.mesh();
        for (BoundaryKind kind : BoundaryKind.values()) {
            int[] facets = problem.boundary().facets(kind).toArray();
            if (facets.length > 0) {
                double measure = arcLengths.isEmpty()
                        ? problem.boundary().measure(kind)
                        : IntStream.of(facets).mapToDouble(arcLengths.get()).sum();
                boundary.put(kind.toString(), measured("facets", facets.length, measure));
                String noun = mesh.dimension() == 2 ? "edge" : "face";
                lines.add(kind + " on " + described(facets.length, noun, mesh.dimension() - 1, measure));
            }
        }
        if (lines.size() == 1) {
            lines.clear();
        }
        for (int i = 0; i < Equation.ON_CELLS.size() && arcLengths.isEmpty(); i++) {
            Piecewise<?> data = problem.equation().onCells().get(i);
            if (data.pieces().size() > 1) {
                byRegion.put(Equation.ON_CELLS.get(i), data);
            }
        }
        byRegion.forEach(this::addRegions);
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

    /** Pictures of the conditions on the boundary, and of the data or else the regions of the cells. */
    List<Figure> figures() {
        IntFunction<String> data = cell -> byRegion.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().in(cell))
                .collect(joining(", "));
        IntFunction<String> ofFacet = facet -> problem.boundary().kind(facet) == BoundaryKind.ROBIN
                ? "robin, alpha " + problem.equation().alpha().in(facet)
                : problem.boundary().kind(facet).toString();
        IntFunction<String> ofCell = byRegion.isEmpty() ? MeshOutput.regionOfCell(mesh) : data;
        return MeshPicture.labelled(mesh, ofCell, ofFacet, "Boundary conditions");
    }

    /** The cells on which each entry of an option holds. The entry without a name holds on the remaining cells. */
    private void addRegions(Option<?> option, Piecewise<?> data) {
        var cellsOfPiece = IntStream.range(0, mesh.cellCount()).boxed().collect(groupingBy(data::pieceOf));
        new TreeMap<>(cellsOfPiece).forEach((index, cells) -> {
            var piece = data.pieces().get(index);
            Optional<String> name = Optional.of(piece.name()).filter(text -> !text.isEmpty());
            double measure = cells.stream().mapToDouble(this::measure).sum();
            var entry = new JsonObject().with("coefficient", option.toString()).with("region", name);
            regions.add(
                    entry.with("value", piece.value().toString()).withAll(measured("cells", cells.size(), measure)));
            lines.add(option + " " + piece.value()
                    + name.map(text -> " in region " + text).orElse(" elsewhere") + ": "
                    + described(cells.size(), "cell", mesh.dimension(), measure));
        });
    }

    private static String described(long count, String noun, int dimension, double measure) {
        String quantity = List.of("length", "area", "volume").get(dimension - 1);
        return Numbers.counted(count, noun) + " of " + quantity + " " + Numbers.plain(rounded(measure, DIGITS_SHOWN));
    }

    private static JsonObject measured(String what, long count, double measure) {
        Optional<BigDecimal> finite = Optional.of(rounded(measure, DIGITS)).filter(any -> Double.isFinite(measure));
        return new JsonObject().with(what, count).with("measure", finite);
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
