package vemref.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.number.Rational;

/** What a reader or a generator fills. Nothing is checked until it is built. Vertices are numbered from 0. */
public final class MeshDraft {
    /** Memory is checked whenever this many more vertices or cells have been added. */
    private static final int MEMORY_STEP = 1 << 16;
    /** A low estimate of what a vertex or a cell takes, in the draft and the mesh together. */
    private static final double BYTES_EACH = 100;

    private final int dimension;
    private final List<Rational> xyz = new ArrayList<>();
    private final CellLoops.Builder cells = new CellLoops.Builder();
    private final IntList regions = new IntList();
    private final IntList lines = new IntList();
    private final Map<String, IndexLists.Builder> tags = new LinkedHashMap<>();
    private final Map<String, Integer> regionNames = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private int firstIndex;

    /** An empty draft of polygons (dimension 2) or polyhedra (3). */
    public MeshDraft(int dimension) {
        this.dimension = Limits.require("The dimension of the mesh", dimension, 2, 3);
    }

    /** Adds a vertex and returns its number. Those of polygons may have a third coordinate. */
    public int addVertex(Rational... coordinates) {
        int vertex = xyz.size() / 3;
        if (coordinates.length < dimension || coordinates.length > 3) {
            throw new InputException("Vertex " + (vertex + firstIndex) + " has " + coordinates.length
                    + " coordinates, but needs " + (dimension == 2 ? "2 or 3." : "3."));
        }
        xyz.add(coordinates[0]);
        xyz.add(coordinates[1]);
        xyz.add(coordinates.length == 3 ? coordinates[2] : Rational.ZERO);
        checkRoom("vertices", vertex + 1);
        return vertex;
    }

    /** Adds a polygon, with its line in the file or 0. */
    public void addPolygon(int[] loop, int region, int line) {
        addCell(2, new int[][] {loop}, region, line);
    }

    /** Adds a polyhedron as the vertex loops of its faces, with its line in the file or 0. */
    public void addPolyhedron(int[][] faces, int region, int line) {
        addCell(3, faces, region, line);
    }

    private void addCell(int cellDimension, int[][] loops, int region, int line) {
        if (cellDimension != dimension) {
            throw new InputException("Cell " + (regions.size() + firstIndex) + " has dimension " + cellDimension
                    + " in a mesh of dimension " + dimension + ". Give either polygons or polyhedra.");
        }
        cells.add(loops);
        regions.add(region);
        lines.add(line);
        checkRoom("cells", regions.size());
    }

    private void checkRoom(String what, int count) {
        if (count % MEMORY_STEP == 0) {
            Limits.require("The number of " + what, count, 0, Limits.SIZE);
            Limits.requireMemory("The mesh", BYTES_EACH * (xyz.size() / 3.0 + regions.size()));
        }
    }

    /** Tags the facet with these vertices. A tag on anything but a boundary facet has no effect. */
    public void tagFacet(String tag, int[] vertices) {
        tags.computeIfAbsent(tag, unused -> new IndexLists.Builder()).add(vertices);
    }

    public void nameRegion(int region, String name) {
        regionNames.put(name, region);
    }

    /** Says from which number the file counts vertices and cells, so that messages do the same. */
    public void firstIndex(int base) {
        firstIndex = base;
    }

    /** Adds to the warnings of the mesh. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /**
     * Validates and repairs the mesh.
     *
     * @throws InputException if it is broken
     */
    public Mesh build() {
        return validate(null);
    }

    /** Like {@link #build()}, after joining vertices no further apart than this and inserting the hanging nodes. */
    public Mesh build(Rational weldTolerance) {
        if (weldTolerance.signum() < 0) {
            throw new InputException("The tolerance of --weld is " + weldTolerance + ", but must be 0 or more.");
        }
        return validate(weldTolerance);
    }

    private Mesh validate(@Nullable Rational weldTolerance) {
        if (weldTolerance != null || lines.size() == 0) {
            throw new InputException(lines.size() == 0 ? "The mesh has no cells." : "Welding is not supported.");
        }
        Points points = Points.along(xyz, IntStream.range(0, dimension).toArray());
        CellLoops given = cells.build();
        CellLoops oriented = CellLoops.of(given.count(), cell -> Orientation.outward(points, given.loopsOf(cell)));
        return assemble(points, oriented, tags(), 0, warnings);
    }

    /**
     * Finds the topology and checks nothing. Polygons must be counter-clockwise in the plane of x and y, and faces
     * exactly plane and counter-clockwise seen from outside.
     */
    public Mesh buildTrusted() {
        return assemble(Points.along(xyz, IntStream.range(0, dimension).toArray()), cells.build(), tags(), 0, warnings);
    }

    private Tags tags() {
        var sets = new LinkedHashMap<String, IndexLists>();
        tags.forEach((tag, builder) -> sets.put(tag, builder.build()));
        return new Tags(sets);
    }

    private Mesh assemble(Points points, CellLoops loops, Tags tagged, double bend, List<String> doubts) {
        boolean[] used = loops.used(points.count());
        int[] kept =
                IntStream.range(0, used.length).filter(vertex -> used[vertex]).toArray();
        if (kept.length < used.length) {
            int[] newNumbers = new int[used.length];
            Arrays.setAll(newNumbers, vertex -> Arrays.binarySearch(kept, vertex));
            return assemble(
                    points.select(kept), loops.renumbered(newNumbers), tagged.renumbered(newNumbers), bend, doubts);
        }
        Topology topology = Topology.of(dimension, kept.length, loops);
        int[] regionOfCell = regions.toArray();
        var labels = new Mesh.Labels(
                cell -> regionOfCell[cell], new LinkedHashMap<>(regionNames), tagged.facets(kept.length, topology));
        return new Mesh(points, topology, labels, bend, doubts);
    }
}
