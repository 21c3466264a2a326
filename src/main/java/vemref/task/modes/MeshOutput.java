package vemref.task.modes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.io.MeshFiles;
import vemref.mesh.regularity.Regularity;
import vemref.mesh.regularity.Regularity.Ratio;
import vemref.mesh.topology.EntityLabels;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;
import vemref.task.picture.MeshPicture;

/** What {@code mesh} shows: counts, measures, and the regularity with the cells that limit it. */
public record MeshOutput(Mesh mesh, Origin origin, Regularity regularity, List<Integer> notStarShaped)
        implements Output {
    private static final int WORST_CELLS = 3;
    /** Lengths and ratios are found in double; this many of their digits are clear of its round-off. */
    private static final int FIELD_DIGITS = 12;

    private static final int TEXT_DIGITS = 6;

    private record Label(String field, String meaning) {}

    /** Measures the mesh. */
    public MeshOutput(Mesh mesh, Origin origin) {
        this(mesh, origin, Regularity.of(mesh), notStarShaped(mesh));
    }

    /** The same for a mesh that no command names. */
    public static MeshOutput of(Mesh mesh, String name) {
        return new MeshOutput(mesh, new Origin(name, Optional.empty(), Settings.DEFAULT));
    }

    @Override
    public JsonObject fields() {
        var fields = new JsonObject()
                .with("mesh", origin.mesh())
                .withIfPresent("command", origin.command())
                .with("dimension", mesh.dimension())
                .withAll(counts())
                .with("measure", regularity.measure())
                .with("h", h())
                .with("gamma", rounded(regularity.gamma(), FIELD_DIGITS));
        var worst = new JsonObject();
        for (Ratio ratio : regularity.ratios()) {
            fields.put(label(ratio).field, least(ratio));
            worst.put(label(ratio).field, regularity.worstCells(ratio, WORST_CELLS));
        }
        return fields.with("worstCells", worst)
                .with("notStarShaped", notStarShaped)
                .with("regions", regionSizes())
                .with("regionNames", mesh.regionNames())
                .with("cellGroups", sizes(mesh.groups().overlapping()))
                .with("boundaryTags", sizes(mesh.boundaryTags()))
                .with("warnings", warnings());
    }

    /** The greatest diameter of a cell. */
    public double h() {
        return rounded(regularity.h(), FIELD_DIGITS);
    }

    /** The least value of a ratio over the cells. */
    public double least(Ratio ratio) {
        return rounded(regularity.least(ratio), FIELD_DIGITS);
    }

    @Override
    public String text() {
        return tables().stream().map(Table::text).collect(Collectors.joining("\n"));
    }

    private List<Table> tables() {
        boolean plane = mesh.dimension() == 2;
        var counts = new StringJoiner(", ");
        counts().forEach((noun, count) -> counts.add(noun + " " + count));
        var rows = new ArrayList<List<String>>();
        String measure = shown(regularity.measure().doubleValue(), FIELD_DIGITS);
        rows.add(List.of("measure", measure, plane ? "area" : "volume", ""));
        rows.add(List.of("h", shown(regularity.h(), TEXT_DIGITS), "greatest diameter of a cell", ""));
        for (Ratio ratio : regularity.ratios()) {
            String worst = EntityLabels.listed(regularity.worstCells(ratio, WORST_CELLS));
            Label label = label(ratio);
            rows.add(List.of(label.field, shown(regularity.least(ratio), TEXT_DIGITS), label.meaning, worst));
        }
        String title = origin.mesh() + ": " + mesh.dimension() + "D, " + counts;
        var measures = new Table(title, List.of("quantity", "value", "meaning", "worst cells (from 0)"), rows);
        var tables = new ArrayList<>(List.of(measures));
        addSizes(tables, "region", "cells", namedRegionSizes());
        addSizes(tables, "overlapping group", "cells", sizes(mesh.groups().overlapping()));
        addSizes(tables, "boundary tag", plane ? "edges" : "faces", sizes(mesh.boundaryTags()));
        return tables;
    }

    @Override
    public List<String> warnings() {
        var warnings = new ArrayList<>(mesh.warnings());
        if (!notStarShaped.isEmpty()) {
            warnings.add(
                    "The convergence theory assumes star-shaped cells, and these cells (counted from 0) are not star-shaped: "
                            + EntityLabels.listed(notStarShaped) + ". --out FILE.svg shows them in orange.");
        }
        return warnings;
    }

    @Override
    public Formats formats() {
        return MeshFiles.formats(mesh)
                .figure(() -> MeshPicture.of(mesh).highlighting(notStarShaped).figure(origin.mesh()))
                .page(this::page);
    }

    private Page page() {
        Page page = origin.page("The mesh", List.of(), warnings());
        tables().forEach(page.opening()::table);
        Map<Integer, String> tags = new HashMap<>();
        mesh.boundaryTags()
                .forEach((tag, facets) ->
                        IntStream.of(facets).forEach(facet -> tags.merge(facet, tag, (a, b) -> a + ", " + b)));
        IntFunction<String> ofFacet = facet -> tags.containsKey(facet) ? "tag " + tags.get(facet) : "without a tag";
        page.opening().figures(MeshPicture.labelled(mesh, regionOfCell(mesh), ofFacet, "Boundary tags"));
        return page;
    }

    private static List<Integer> notStarShaped(Mesh mesh) {
        return IntStream.of(Regularity.notStarShaped(mesh)).boxed().toList();
    }

    private static Label label(Ratio ratio) {
        return switch (ratio) {
            case STAR -> new Label("gammaStar", "least radius of a cell's kernel ball / its diameter");
            case EDGE -> new Label("gammaEdge", "least edge / its cell's diameter");
            case FACE -> new Label("gammaFace", "least diameter of a face / its cell's diameter");
            case FACE_STAR -> new Label("gammaFaceStar", "least radius of a face's kernel disc / its diameter");
            case FACE_EDGE -> new Label("gammaFaceEdge", "least edge / its face's diameter");
        };
    }

    private Map<String, Integer> counts() {
        var counts = new LinkedHashMap<String, Integer>();
        counts.put("cells", mesh.cellCount());
        if (mesh.dimension() == 3) {
            counts.put("faces", mesh.faceCount());
        }
        counts.put("edges", mesh.edgeCount());
        counts.put("vertices", mesh.vertexCount());
        return counts;
    }

    private Map<Integer, Integer> regionSizes() {
        var sizes = new TreeMap<Integer, Integer>();
        IntStream.range(0, mesh.cellCount()).forEach(cell -> sizes.merge(mesh.region(cell), 1, Integer::sum));
        return sizes;
    }

    private static Map<String, Integer> sizes(Map<String, int[]> groups) {
        var sizes = new TreeMap<String, Integer>();
        groups.forEach((label, members) -> sizes.put(label, members.length));
        return sizes;
    }

    private Map<String, Integer> namedRegionSizes() {
        var sizes = new LinkedHashMap<String, Integer>();
        IntFunction<String> label = regionLabels(mesh);
        regionSizes().forEach((region, size) -> sizes.put(label.apply(region), size));
        return sizes.size() == 1 && mesh.regionNames().isEmpty() ? Map.of() : sizes;
    }

    /** The number of a region, with its name if it has one. */
    private static IntFunction<String> regionLabels(Mesh mesh) {
        Map<Integer, String> names = new HashMap<>();
        mesh.regionNames().forEach((name, region) -> names.put(region, " (" + name + ")"));
        return region -> region + names.getOrDefault(region, "");
    }

    static IntFunction<String> regionOfCell(Mesh mesh) {
        IntFunction<String> label = regionLabels(mesh);
        return cell -> "region " + label.apply(mesh.region(cell));
    }

    private static void addSizes(List<Table> tables, String kind, String unit, Map<String, Integer> sizes) {
        if (!sizes.isEmpty()) {
            var columns = Columns.of(List.copyOf(sizes.keySet())).add(kind, label -> label);
            tables.add(columns.add(unit, sizes::get).table(""));
        }
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    private static String shown(double value, int digits) {
        return Numbers.plain(rounded(value, digits));
    }
}
