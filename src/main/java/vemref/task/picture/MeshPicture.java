package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Vector3;
import vemref.output.svg.Figure;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** A drawing of a mesh with its regions tinted: all edges in 2D, and a shaded view of the boundary in 3D. */
public final class MeshPicture {
    private static final double SIDE = 560;
    private static final double MARGIN = 20;
    private static final int[] TINTS = {0xdcebf5, 0xfbe3b8, 0xc8ecdd, 0xf0d3e4, 0xf6f2b5, 0xd9d9d9};
    /** Okabe and Ito's colours, which stay apart under colour blindness. */
    private static final int[] BOUNDARY_COLOURS = {
        0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0xf0e442, 0x999999
    };

    private static final String HIGHLIGHT = "#d55e00";
    /** Beyond this many edges a plane mesh is drawn as a bitmap, whose size does not grow with the mesh. */
    private static final int MOST_VECTOR_EDGES = 30_000;
    /** The direction towards the viewer of a 3D mesh. It looks into the notch of the thick L. */
    private static final Vector3 EYE = new Vector3(0.55, -0.9, 0.55).unit();

    private static final Vector3 RIGHT = new Vector3(0, 0, 1).cross(EYE).unit();
    private static final Vector3 UP = EYE.cross(RIGHT);
    private static final Vector3 LIGHT = new Vector3(0.2, -0.55, 0.8).unit();

    private final Mesh mesh;
    private final LabelColours regions;
    /** −1 if a 3D mesh is seen from the opposite side, and else 1. */
    private final int side;

    private final Viewport view;
    private final List<Integer> highlighted = new ArrayList<>();

    /** A face of the boundary that is turned towards the viewer. */
    private record Tile(PathData outline, double depth, String colour) {}

    private MeshPicture(Mesh mesh, IntFunction<String> labelOfCell, int side) {
        this.mesh = mesh;
        this.side = side;
        regions = LabelColours.of(IntStream.range(0, mesh.cellCount()), labelOfCell, TINTS);
        view = Viewport.fit(mesh, this::seen, SIDE);
    }

    /** The picture of a mesh. */
    public static MeshPicture of(Mesh mesh) {
        return new MeshPicture(mesh, cell -> "" + mesh.region(cell), 1);
    }

    /** Marks some cells in orange, and returns this picture. In 3D they show through what lies before them. */
    public MeshPicture highlighting(Collection<Integer> cells) {
        highlighted.addAll(cells);
        return this;
    }

    /**
     * The mesh with its cells and boundary facets coloured by their labels, and a legend. In 3D the boundary is seen from
     * two opposite sides, and so are the regions if there are several.
     */
    public static List<Figure> labelled(
            Mesh mesh, IntFunction<String> ofCell, IntFunction<String> ofFacet, String boundaryCaption) {
        var front = new MeshPicture(mesh, ofCell, 1);
        var facets = LabelColours.of(mesh.boundaryFacets(), ofFacet, BOUNDARY_COLOURS);
        boolean several = front.regions.labels().size() > 1;
        if (mesh.dimension() == 2) {
            return List.of(front.figure(boundaryCaption + (several ? " and regions" : ""), facets, several));
        }
        var figures = new ArrayList<Figure>();
        for (MeshPicture picture : List.of(front, new MeshPicture(mesh, ofCell, -1))) {
            String from = picture.side > 0 ? ", seen from +x, −y, +z" : ", seen from −x, +y, −z";
            figures.add(picture.figure(boundaryCaption + from, facets, false));
            if (several) {
                figures.add(picture.figure("Regions" + from, null, true));
            }
        }
        return figures;
    }

    /** Draws it. */
    public Figure figure(String caption) {
        return figure(caption, null, false);
    }

    private Figure figure(String caption, @Nullable LabelColours boundary, boolean legendOfRegions) {
        var svg = new Svg();
        Runnable content = () -> {
            if (mesh.dimension() == 2) {
                drawPlane(svg, boundary);
            } else {
                drawBoundary(svg, boundary);
            }
            highlighted.forEach(cell -> highlight(svg, cell));
        };
        svg.shifted(MARGIN + (SIDE - view.width()) / 2, MARGIN, () -> Panels.inInk(svg, content));
        double bottom = view.height() + 2 * MARGIN;
        bottom = boundary == null ? bottom : boundary.drawLegend(svg, MARGIN, bottom, SIDE);
        bottom = legendOfRegions ? regions.drawLegend(svg, MARGIN, bottom, SIDE) : bottom;
        return new Figure(svg.finish(SIDE + 2 * MARGIN, bottom, caption), caption);
    }

    private void drawPlane(Svg svg, @Nullable LabelColours boundary) {
        var plane = new Slice(mesh, 0);
        regions.members().forEach((region, cells) -> {
            // An edge that two cells of the region share cancels, which leaves the region's border.
            Set<Integer> border = new LinkedHashSet<>();
            for (int cell : cells) {
                for (int edge : mesh.cellEdges().list(cell)) {
                    if (!border.add(edge)) {
                        border.remove(edge);
                    }
                }
            }
            PathData loops = view.loops(plane.of(border.stream().mapToInt(Integer::intValue)));
            svg.add("path", "d", loops, "fill", regions.paint(region), "fill-rule", "evenodd", "stroke", "none");
        });
        List<Segment> edges = plane.of(IntStream.range(0, mesh.edgeCount()));
        if (edges.size() <= MOST_VECTOR_EDGES) {
            svg.add("path", "d", view.lines(edges), "stroke-width", lineWidth(mesh.cellCount()));
        } else {
            Raster.drawLines(svg, view, edges);
        }
        svg.add("path", "d", view.loops(plane.outline()), "stroke-width", 2);
        if (boundary != null) {
            boundary.members().forEach((label, own) -> {
                PathData lines = view.lines(plane.of(own.stream().mapToInt(Integer::intValue)));
                svg.add("path", "d", lines, "stroke", boundary.paint(label), "stroke-width", 6);
            });
        }
    }

    /** Paints from back to front. */
    private void drawBoundary(Svg svg, @Nullable LabelColours boundary) {
        var tiles = new ArrayList<Tile>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
                int facet = mesh.cellFacets().get(cell, i);
                int[] face = mesh.topology().outwardFacet(cell, i);
                Vector3 normal = mesh.isBoundary(facet) ? new FacetShape(mesh.points(), face).normal() : Vector3.ZERO;
                if (side * normal.dot(EYE) > 0) {
                    List<Vector3> corners = seen(face);
                    double depth = corners.stream().collect(Collectors.averagingDouble(Vector3::z));
                    double shade = (boundary == null ? 0.55 : 0.2) * (0.8 - Math.min(0.8, side * normal.dot(LIGHT)));
                    int tint = boundary == null ? regions.colourOf(cell) : boundary.colourOf(facet);
                    String colour = Palette.text(Palette.mix(tint, 0x35526b, shade));
                    tiles.add(new Tile(view.polygon(new PathData(), corners), depth, colour));
                }
            }
        }
        tiles.sort(Comparator.comparingDouble(Tile::depth));
        Runnable draw = () -> tiles.forEach(tile -> svg.add("path", "d", tile.outline, "fill", tile.colour));
        svg.group(draw, "stroke-width", lineWidth(tiles.size()));
    }

    private void highlight(Svg svg, int cell) {
        for (int[] loop : Subdivision.polygons(mesh, cell)) {
            PathData d = view.polygon(new PathData(), seen(loop));
            svg.add("path", "d", d, "fill", HIGHLIGHT, "fill-opacity", 0.3, "stroke", HIGHLIGHT, "stroke-width", 1.5);
        }
    }

    private List<Vector3> seen(int[] loop) {
        return Stream.of(mesh.points().rounded(loop)).map(this::seen).toList();
    }

    /** The point as the viewer has it: x to the right, y up, and z growing towards the eye. */
    private Vector3 seen(Vector3 p) {
        return mesh.dimension() == 2 ? p : new Vector3(side * p.dot(RIGHT), p.dot(UP), side * p.dot(EYE));
    }

    private static double lineWidth(int polygons) {
        return Math.max(0.2, Math.min(1, 25 / Math.sqrt(polygons)));
    }
}
