package vemref.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vemref.number.Rational;

/** Small meshes for tests, written as text. Cell i is said to stand on line 100 + i. */
public final class Sketch {
    /** The outward faces of a box whose vertex i has x, y and z from bits 0, 1 and 2 of i. */
    static final String BOX_FACES = "0,2,3,1 4,5,7,6 0,1,5,4 2,6,7,3 0,4,6,2 1,3,7,5";

    private final int dimension;
    private final List<Rational[]> vertices = new ArrayList<>();
    private final List<int[][]> cells = new ArrayList<>();

    public Sketch(int dimension) {
        this.dimension = dimension;
    }

    /** Points such as "0,0 1,0 0,1", and a loop such as "0,1,2" for each cell. */
    static Sketch polygons(String points, String loops) {
        return new Sketch(2).add(points, loops.isEmpty() ? new String[0] : loops.split(" "));
    }

    static Sketch polyhedra(String points, String... cells) {
        return new Sketch(3).add(points, cells);
    }

    /** Adds points, and cells whose indices count from the first of these. */
    Sketch add(String points, String... newCells) {
        int first = vertices.size();
        for (String point : points.strip().split("\\s+", -1)) {
            vertices.add(
                    Arrays.stream(point.split(",", -1)).map(Rational::parse).toArray(Rational[]::new));
        }
        for (String cell : newCells) {
            cells.add(Arrays.stream(cell.split(" ", -1))
                    .map(loop -> Arrays.stream(loop.split(",", -1))
                            .mapToInt(i -> first + Integer.parseInt(i))
                            .toArray())
                    .toArray(int[][]::new));
        }
        return this;
    }

    /** Adds a polygon with vertices of its own. */
    public Sketch polygon(String points) {
        return add(points, run(0, points.strip().split("\\s+", -1).length));
    }

    /** Adds a rectangle or a box with vertices of its own, given as "x0,x1 y0,y1" or "x0,x1 y0,y1 z0,z1". */
    public Sketch box(String ranges) {
        String[][] ends = Arrays.stream(ranges.split(" ", -1))
                .map(range -> range.split(",", -1))
                .toArray(String[][]::new);
        var points = new StringBuilder();
        for (int i = 0; i < 1 << dimension; i++) {
            points.append(' ').append(ends[0][i % 2]).append(',').append(ends[1][i / 2 % 2]);
            points.append(dimension == 3 ? "," + ends[2][i / 4] : "");
        }
        return add(points.toString(), dimension == 3 ? BOX_FACES : "0,1,3,2");
    }

    /** Adds the prism of a given height over a polygon, with vertices of its own. */
    Sketch prism(String base, String height) {
        int n = base.strip().split("\\s+", -1).length;
        var faces = new StringBuilder(run(0, n) + " " + run(n, 2 * n));
        for (int i = 0; i < n; i++) {
            faces.append(" " + i + "," + (i + 1) % n + "," + (n + (i + 1) % n) + "," + (n + i));
        }
        return add(
                base.replaceAll("(\\S+)", "$1,0") + " " + base.replaceAll("(\\S+)", "$1," + height), faces.toString());
    }

    private static String run(int from, int to) {
        return String.join(
                ",", IntStream.range(from, to).mapToObj(Integer::toString).toList());
    }

    Sketch moved(UnaryOperator<Rational[]> map) {
        vertices.replaceAll(map);
        return this;
    }

    /** Scales, and then adds an offset to every coordinate. */
    Sketch placed(String size, String offset) {
        return moved(point -> Arrays.stream(point)
                .map(x -> x.times(Rational.parse(size)).plus(Rational.parse(offset)))
                .toArray(Rational[]::new));
    }

    /** Rotates exactly about z, and in 3D then about x, by angles of the triangles 3-4-5 and 5-12-13. */
    Sketch turned() {
        moved(point -> rotated(point, 0, 1, Rational.of(4, 5), Rational.of(3, 5)));
        return dimension == 2 ? this : moved(point -> rotated(point, 1, 2, Rational.of(5, 13), Rational.of(12, 13)));
    }

    private static Rational[] rotated(Rational[] point, int u, int v, Rational cosine, Rational sine) {
        Rational[] image = point.clone();
        image[u] = cosine.times(point[u]).minus(sine.times(point[v]));
        image[v] = sine.times(point[u]).plus(cosine.times(point[v]));
        return image;
    }

    MeshDraft draft() {
        var draft = new MeshDraft(dimension);
        vertices.forEach(draft::addVertex);
        for (int i = 0; i < cells.size(); i++) {
            if (dimension == 2) {
                draft.addPolygon(cells.get(i)[0], i + 1, 100 + i);
            } else {
                draft.addPolyhedron(cells.get(i), i + 1, 100 + i);
            }
        }
        return draft;
    }

    public Mesh build() {
        return draft().build();
    }

    public Mesh weld(String tolerance) {
        return draft().build(Rational.parse(tolerance));
    }

    static long innerFacets(Mesh mesh) {
        return IntStream.range(0, mesh.facetCount())
                .filter(facet -> !mesh.isBoundary(facet))
                .count();
    }
}
