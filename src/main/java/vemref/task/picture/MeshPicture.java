package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Vector3;
import vemref.output.svg.Figure;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;
import vemref.task.picture.geometry.Segment;
import vemref.task.picture.geometry.Viewport;

/** A drawing of a mesh with its regions tinted: all edges in 2D, and a shaded view of the boundary in 3D. */
public final class MeshPicture {
    private static final double SIDE = 560;
    private static final double MARGIN = 20;
    private static final List<Integer> TINTS = List.of(0xdcebf5, 0xfbe3b8, 0xc8ecdd, 0xf0d3e4, 0xf6f2b5, 0xd9d9d9);
    /** Okabe and Ito's colours, which stay apart under colour blindness. */
    private static final List<Integer> BOUNDARY_COLOURS =
            List.of(0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0xf0e442, 0x999999);

    private static final String HIGHLIGHT = "#d55e00";
    /** Beyond this many edges a plane mesh is drawn as a bitmap, whose size does not grow with the mesh. */
    private static final int MOST_VECTOR_EDGES = 30_000;
    /** The direction towards the viewer of a 3D mesh. It looks into the notch of the thick L. */
    private static final Vector3 EYE = new Vector3(0.55, -0.9, 0.55).unit();

    private static final Vector3 RIGHT = new Vector3(0, 0, 1).cross(EYE).unit();
    private static final Vector3 UP = EYE.cross(RIGHT);
    private static final Vector3 LIGHT = new Vector3(0.2, -0.55, 0.8).unit();

    private final Mesh mesh;
    private final List<Integer> highlighted;
    private final LabelColours regions;
    private final Optional<LabelColours> boundary;
    /** −1 if a 3D mesh is seen from the opposite side, and else 1. */
    private final int side;

    private final boolean legend;
    private final Viewport view;

    /** A face of the boundary that is turned towards the viewer. */
    private record Tile(List<Vector3> seen, double depth, Colour colour) {}

    private MeshPicture(
            Mesh mesh,
            List<Integer> highlighted,
            LabelColours regions,
            Optional<LabelColours> boundary,
            int side,
            boolean legend) {
        this.mesh = mesh;
        this.highlighted = highlighted;
        this.regions = regions;
        this.boundary = boundary;
        this.side = side;
        this.legend = legend;
        view = Viewport.fit(
                Box.tightlyAround(IntStream.range(0, mesh.vertexCount())
                        .mapToObj(v -> seen(mesh.points().rounded(v)))),
                SIDE);
    }

    /** The picture of a mesh. */
    public static MeshPicture of(Mesh mesh) {
        return new MeshPicture(
                mesh, List.of(), cellColours(mesh, cell -> "" + mesh.region(cell)), Optional.empty(), 1, false);
    }

    /** The same with some cells in orange. In 3D they show through what lies before them. */
    public MeshPicture highlighting(Collection<Integer> cells) {
        return new MeshPicture(mesh, List.copyOf(cells), regions, boundary, side, legend);
    }

    /**
     * The mesh with its cells and boundary facets coloured by their labels, and a legend. In 3D the boundary is seen from
     * two opposite sides, and so are the regions if there are several.
     */
    public static List<Figure> labelled(
            Mesh mesh, IntFunction<String> ofCell, IntFunction<String> ofFacet, String boundaryCaption) {
        LabelColours cells = cellColours(mesh, ofCell);
        Optional<LabelColours> facets = Optional.of(LabelColours.of(mesh.boundaryFacets(), ofFacet, BOUNDARY_COLOURS));
        boolean several = cells.labels().size() > 1;
        if (mesh.dimension() == 2) {
            return List.of(new MeshPicture(mesh, List.of(), cells, facets, 1, several)
                    .figure(boundaryCaption + (several ? " and regions" : "")));
        }
        var figures = new ArrayList<Figure>();
        for (int side : new int[] {1, -1}) {
            String from = side > 0 ? ", seen from +x, −y, +z" : ", seen from −x, +y, −z";
            figures.add(new MeshPicture(mesh, List.of(), cells, facets, side, false).figure(boundaryCaption + from));
            if (several) {
                figures.add(
                        new MeshPicture(mesh, List.of(), cells, Optional.empty(), side, true).figure("Regions" + from));
            }
        }
        return figures;
    }

    private static LabelColours cellColours(Mesh mesh, IntFunction<String> labelOf) {
        return LabelColours.of(IntStream.range(0, mesh.cellCount()), labelOf, TINTS);
    }

    /** Draws it. */
    public Figure figure(String caption) {
        var svg = new Svg();
        Runnable content = () -> {
            if (mesh.dimension() == 2) {
                drawPlane(svg);
            } else {
                drawBoundary(svg);
            }
            highlighted.forEach(cell -> highlight(svg, cell));
        };
        svg.shifted(
                MARGIN + (SIDE - view.width()) / 2,
                MARGIN,
                () -> svg.group(content, "fill", "none", "stroke", Svg.INK, "stroke-linejoin", "round"));
        double bottom = view.height() + 2 * MARGIN;
        if (boundary.isPresent()) {
            bottom = boundary.get().drawLegend(svg, MARGIN, bottom, SIDE);
        }
        if (legend) {
            bottom = regions.drawLegend(svg, MARGIN, bottom, SIDE);
        }
        return new Figure(svg.finish(SIDE + 2 * MARGIN, bottom, caption), caption);
    }

    private void drawPlane(Svg svg) {
        // An edge that two cells of a region share cancels, which leaves the region's border.
        var borders = new TreeMap<String, Set<Integer>>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Set<Integer> border =
                    borders.computeIfAbsent(regions.labelOf().apply(cell), region -> new LinkedHashSet<>());
            for (int edge : mesh.cellEdges().list(cell)) {
                if (!border.remove(edge)) {
                    border.add(edge);
                }
            }
        }
        IntFunction<Segment> segment = edge -> Segment.edge(mesh, edge);
        borders.forEach((region, border) -> {
            PathData loops = view.loops(border.stream().map(segment::apply).toList());
            svg.add("path", "d", loops, "fill", regions.colour(region), "fill-rule", "evenodd", "stroke", "none");
        });
        List<Segment> edges =
                IntStream.range(0, mesh.edgeCount()).mapToObj(segment).toList();
        if (edges.size() <= MOST_VECTOR_EDGES) {
            svg.add("path", "d", view.lines(edges), "stroke-width", lineWidth(mesh.cellCount()));
        } else {
            LineBitmap.of(view, edges).draw(svg, view.width(), view.height());
        }
        svg.add("path", "d", view.loops(mesh.boundaryFacets().mapToObj(segment).toList()), "stroke-width", 2);
        boundary.ifPresent(parts -> mesh.boundaryFacets()
                .boxed()
                .collect(Collectors.groupingBy(
                        parts.labelOf()::apply, TreeMap::new, Collectors.mapping(segment::apply, Collectors.toList())))
                .forEach((label, own) ->
                        svg.add("path", "d", view.lines(own), "stroke", parts.colour(label), "stroke-width", 6)));
    }

    /** Paints from back to front. */
    private void drawBoundary(Svg svg) {
        var tiles = new ArrayList<Tile>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
                int facet = mesh.cellFacets().get(cell, i);
                if (mesh.isBoundary(facet)) {
                    LabelColours parts = boundary.orElse(regions);
                    Colour tint = parts.colour(parts.labelOf().apply(boundary.isPresent() ? facet : cell));
                    addIfVisible(tiles, mesh.topology().outwardFacet(cell, i), tint);
                }
            }
        }
        tiles.sort(Comparator.comparingDouble(Tile::depth));
        Consumer<Tile> draw =
                tile -> svg.add("path", "d", view.polygon(new PathData(), tile.seen), "fill", tile.colour);
        svg.group(() -> tiles.forEach(draw), "stroke-width", lineWidth(tiles.size()));
    }

    private void addIfVisible(List<Tile> tiles, int[] face, Colour tint) {
        Vector3 normal = new FacetShape(mesh.points(), face).normal();
        if (side * normal.dot(EYE) > 0) {
            double depth = seen(face).stream().mapToDouble(Vector3::z).average().orElseThrow();
            double shade = (boundary.isPresent() ? 0.2 : 0.55) * (0.8 - Math.min(0.8, side * normal.dot(LIGHT)));
            tiles.add(new Tile(seen(face), depth, tint.towards(new Colour(0x35526b), shade)));
        }
    }

    private void highlight(Svg svg, int cell) {
        int[][] faces = mesh.dimension() == 2
                ? new int[][] {mesh.cellVertices().list(cell)}
                : mesh.topology().outwardFacets(cell);
        for (int[] face : faces) {
            PathData d = view.polygon(new PathData(), seen(face));
            svg.add("path", "d", d, "fill", HIGHLIGHT, "fill-opacity", 0.3, "stroke", HIGHLIGHT, "stroke-width", 1.5);
        }
    }

    private List<Vector3> seen(int[] loop) {
        return Simplices.points(mesh, loop).stream().map(this::seen).toList();
    }

    /** The point as the viewer has it: x to the right, y up, and z growing towards the eye. */
    private Vector3 seen(Vector3 point) {
        return mesh.dimension() == 2
                ? point
                : new Vector3(side * point.dot(RIGHT), point.dot(UP), side * point.dot(EYE));
    }

    private static double lineWidth(int polygons) {
        return Math.max(0.2, Math.min(1, 25 / Math.sqrt(polygons)));
    }
}
