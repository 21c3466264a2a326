package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.output.svg.Figure;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;
import vemref.task.picture.geometry.DrawnFace;
import vemref.task.picture.geometry.Extent;
import vemref.task.picture.geometry.PicturePoint;
import vemref.task.picture.geometry.Segment;
import vemref.task.picture.geometry.Viewport;

/** A drawing of a mesh with its regions tinted: all edges in 2D, and a shaded view of the boundary in 3D. */
public final class MeshPicture {
    private static final double SIDE = 560;
    private static final double MARGIN = 20;
    private static final int[] TINTS = {0xdcebf5, 0xfbe3b8, 0xc8ecdd, 0xf0d3e4, 0xf6f2b5, 0xd9d9d9};
    private static final String HIGHLIGHT = "#d55e00";
    /** Beyond this many edges a plane mesh is drawn as a bitmap, whose size does not grow with the mesh. */
    private static final int MOST_VECTOR_EDGES = 30_000;
    /** The direction towards the viewer of a 3D mesh. It looks into the notch of the thick L. */
    private static final PicturePoint EYE = new PicturePoint(0.55, -0.9, 0.55).unit();

    private static final PicturePoint RIGHT =
            new PicturePoint(0, 0, 1).cross(EYE).unit();
    private static final PicturePoint UP = EYE.cross(RIGHT);
    private static final PicturePoint LIGHT = new PicturePoint(0.2, -0.55, 0.8).unit();

    private final Mesh mesh;
    private final List<Integer> highlighted;
    private final List<Integer> regions;
    private final Viewport view;

    /** A face of the boundary that is turned towards the viewer. */
    private record Tile(List<PicturePoint> seen, double depth, Colour colour) {}

    private MeshPicture(Mesh mesh, List<Integer> highlighted) {
        this.mesh = mesh;
        this.highlighted = highlighted;
        regions = IntStream.range(0, mesh.cellCount())
                .map(mesh::region)
                .distinct()
                .sorted()
                .boxed()
                .toList();
        view = Viewport.fit(
                Extent.around(IntStream.range(0, mesh.vertexCount()).mapToObj(v -> seen(PicturePoint.vertex(mesh, v)))),
                SIDE);
    }

    /** The picture of a mesh. */
    public static MeshPicture of(Mesh mesh) {
        return new MeshPicture(mesh, List.of());
    }

    /** The same with some cells in orange. In 3D they show through what lies before them. */
    public MeshPicture highlighting(Collection<Integer> cells) {
        return new MeshPicture(mesh, List.copyOf(cells));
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
        return new Figure(svg.finish(SIDE + 2 * MARGIN, view.height() + 2 * MARGIN, caption), caption);
    }

    private void drawPlane(Svg svg) {
        // An edge that two cells of a region share cancels, which leaves the region's border.
        var borders = new TreeMap<Integer, Set<Integer>>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Set<Integer> border = borders.computeIfAbsent(mesh.region(cell), region -> new LinkedHashSet<>());
            for (int edge : mesh.cellEdges().list(cell)) {
                if (!border.remove(edge)) {
                    border.add(edge);
                }
            }
        }
        IntFunction<Segment> segment = edge -> Segment.edge(mesh, edge);
        borders.forEach((region, border) -> {
            PathData loops = view.loops(border.stream().map(segment::apply).toList());
            svg.add("path", "d", loops, "fill", tint(region), "fill-rule", "evenodd", "stroke", "none");
        });
        List<Segment> edges =
                IntStream.range(0, mesh.edgeCount()).mapToObj(segment).toList();
        if (edges.size() <= MOST_VECTOR_EDGES) {
            svg.add("path", "d", view.lines(edges), "stroke-width", lineWidth(mesh.cellCount()));
        } else {
            LineBitmap.of(view, edges).draw(svg, view.width(), view.height());
        }
        List<Segment> outline = IntStream.range(0, mesh.edgeCount())
                .filter(mesh::isBoundary)
                .mapToObj(segment)
                .toList();
        svg.add("path", "d", view.loops(outline), "stroke-width", 2);
    }

    /** Paints from back to front. */
    private void drawBoundary(Svg svg) {
        var tiles = new ArrayList<Tile>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
                if (mesh.isBoundary(mesh.cellFacets().get(cell, i))) {
                    addIfVisible(tiles, DrawnFace.of(mesh, cell, i), tint(mesh.region(cell)));
                }
            }
        }
        tiles.sort(Comparator.comparingDouble(Tile::depth));
        svg.group(
                () -> tiles.forEach(
                        tile -> svg.add("path", "d", view.polygon(new PathData(), tile.seen()), "fill", tile.colour())),
                "stroke-width",
                lineWidth(tiles.size()));
    }

    private void addIfVisible(List<Tile> tiles, DrawnFace face, Colour tint) {
        PicturePoint normal = face.normal();
        if (normal.dot(EYE) > 0) {
            List<PicturePoint> points = face.points().stream().map(this::seen).toList();
            double depth =
                    points.stream().mapToDouble(PicturePoint::z).average().orElseThrow();
            tiles.add(new Tile(
                    points,
                    depth,
                    tint.towards(new Colour(0x35526b), 0.55 * (0.8 - Math.min(0.8, normal.dot(LIGHT))))));
        }
    }

    private void highlight(Svg svg, int cell) {
        for (DrawnFace face :
                mesh.dimension() == 2 ? List.of(DrawnFace.ofPlaneCell(mesh, cell)) : DrawnFace.allOf(mesh, cell)) {
            PathData path = view.polygon(
                    new PathData(), face.points().stream().map(this::seen).toList());
            svg.add(
                    "path",
                    "d",
                    path,
                    "fill",
                    HIGHLIGHT,
                    "fill-opacity",
                    0.3,
                    "stroke",
                    HIGHLIGHT,
                    "stroke-width",
                    1.5);
        }
    }

    /** The point as the viewer has it: x to the right, y up, and z growing towards the eye. */
    private PicturePoint seen(PicturePoint point) {
        return mesh.dimension() == 2 ? point : new PicturePoint(point.dot(RIGHT), point.dot(UP), point.dot(EYE));
    }

    private Colour tint(int region) {
        return new Colour(TINTS[regions.indexOf(region) % TINTS.length]);
    }

    private static double lineWidth(int polygons) {
        return Math.max(0.2, Math.min(1, 25 / Math.sqrt(polygons)));
    }
}
