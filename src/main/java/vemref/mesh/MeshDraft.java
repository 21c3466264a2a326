package vemref.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.mesh.geometry.Points;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.IntList;
import vemref.mesh.topology.Loops;
import vemref.mesh.topology.Tags;
import vemref.mesh.topology.Topology;
import vemref.mesh.validate.Validation;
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
    private final Map<String, int[]> cellGroups = new LinkedHashMap<>();
    private final Map<String, String> tagRemarks = new LinkedHashMap<>();
    private final Map<String, String> otherRemarks = new LinkedHashMap<>();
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

    /** Adds a cell of the draft's dimension: a polygon as one loop, or a polyhedron as the loops of its faces. */
    public void addCell(int[][] loops, int region, int line) {
        addCell(dimension, loops, region, line);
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

    /** Tags the facet with these vertices. Only boundary facets keep their tags. */
    public void tagFacet(String tag, int[] vertices) {
        tags.computeIfAbsent(tag, unused -> new IndexLists.Builder()).add(vertices);
    }

    public void nameRegion(int region, String name) {
        regionNames.put(name, region);
    }

    /** Gives a label these cells, whatever their regions. So a cell can be in several groups. */
    public void groupCells(String label, int[] members) {
        cellGroups.put(label, Loops.distinct(members));
    }

    /** Takes over the region names and the groups of a coarser mesh, given the coarse cell that holds each new cell. */
    public void inheritGroups(Mesh coarse, int[] parentOfCell) {
        regionNames.putAll(coarse.regionNames());
        coarse.groups().overlapping().forEach((label, parents) -> {
            IntStream cells = IntStream.range(0, parentOfCell.length);
            groupCells(
                    label,
                    cells.filter(cell -> Arrays.binarySearch(parents, parentOfCell[cell]) >= 0)
                            .toArray());
        });
    }

    /** Records why a group of the file cannot be used, for a user who names it. */
    public void explainGroup(String label, boolean ofFacets, String reason) {
        (ofFacets ? tagRemarks : otherRemarks).putIfAbsent(label, reason);
    }

    /** Says from which number the file counts vertices and cells, so that messages do the same. */
    public MeshDraft firstIndex(int base) {
        firstIndex = base;
        return this;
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
        var names = new EntityLabels(dimension, firstIndex, lines, xyz);
        cellGroups.forEach((label, members) -> {
            if (members.length > 0 && (members[0] < 0 || members[members.length - 1] >= regions.size())) {
                throw new InputException("The group '" + label + "' names a cell that is out of range: the cells are"
                        + " numbered " + names.number(0) + " to " + names.number(regions.size() - 1) + ".");
            }
        });
        return assemble(Validation.of(dimension, xyz, cells.build(), tags(), weldTolerance, names));
    }

    /**
     * Finds the topology and checks nothing. Polygons must be counter-clockwise in the plane of x and y, and faces
     * exactly plane and counter-clockwise seen from outside.
     */
    public Mesh buildTrusted() {
        Points points = Points.along(xyz, IntStream.range(0, dimension).toArray());
        CellLoops loops = cells.build();
        Topology topology = Topology.of(dimension, points.count(), loops);
        return assemble(new Validation.Sound(points, loops, topology, tags(), 0, List.of()));
    }

    private Tags tags() {
        var sets = new LinkedHashMap<String, IndexLists>();
        tags.forEach((tag, builder) -> sets.put(tag, builder.build()));
        return new Tags(sets);
    }

    /** Drops the vertices that no cell uses, and adds the labels. */
    private Mesh assemble(Validation.Sound sound) {
        Points points = sound.points();
        Topology topology = sound.topology();
        Tags tagged = sound.tags();
        int[] used = sound.cells().used(points.count());
        if (used.length < points.count()) {
            IntUnaryOperator newNumber = vertex -> Arrays.binarySearch(used, vertex);
            points = points.select(used);
            topology = Topology.of(dimension, used.length, sound.cells().renumbered(newNumber));
            tagged = tagged.renumbered(newNumber);
        }
        var remarks = new LinkedHashMap<>(tagRemarks);
        var groups = new Groups(
                regions.toArray(),
                new LinkedHashMap<>(regionNames),
                new LinkedHashMap<>(cellGroups),
                tagged.facets(used.length, topology, remarks::put),
                remarks,
                new LinkedHashMap<>(otherRemarks));
        var allWarnings = new ArrayList<>(warnings);
        allWarnings.addAll(sound.warnings());
        return new Mesh(points, topology, groups, sound.bend(), allWarnings);
    }
}
