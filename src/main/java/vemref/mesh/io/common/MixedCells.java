package vemref.mesh.io.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import vemref.base.InputException;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;

/**
 * Cells of several dimensions, each in any number of groups, as Gmsh, VTK and GeDiM hold them. Those of the highest
 * dimension are the mesh, and their groups its regions; the groups one dimension below become boundary tags.
 */
public final class MixedCells {
    public static final int[] NO_GROUPS = {};

    private final List<Rational[]> vertices = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Group, String> names = new LinkedHashMap<>();

    private record Group(int dimension, int number) {}

    /** A cell: one loop or, in 3D, one for each face. */
    public static final class Entry {
        private final int dimension;
        private final int[][] loops;
        private final int line;
        private int[] groups;

        private Entry(int dimension, int[][] loops, int[] groups, int line) {
            this.dimension = dimension;
            this.loops = loops;
            this.groups = groups;
            this.line = line;
        }

        /** Puts the cell into one more group; false if it is in that already. */
        public boolean join(int group) {
            if (Arrays.stream(groups).anyMatch(known -> known == group)) {
                return false;
            }
            groups = Arrays.copyOf(groups, groups.length + 1);
            groups[groups.length - 1] = group;
            return true;
        }
    }

    public int addVertex(Rational[] point) {
        vertices.add(point);
        return vertices.size() - 1;
    }

    public int vertexCount() {
        return vertices.size();
    }

    public Entry add(CellShape shape, int[] corners, int[] groups, int line) {
        return add(shape.dimension, shape.dimension == 3 ? shape.faces(corners) : new int[][] {corners}, groups, line);
    }

    public Entry add(int dimension, int[][] loops, int[] groups, int line) {
        var entry = new Entry(dimension, loops, groups, line);
        entries.add(entry);
        return entry;
    }

    public void name(int dimension, int group, String name) {
        names.put(new Group(dimension, group), name);
    }

    /** The draft; {@code advice} is for a file without any cell of dimension 2 or 3. */
    public MeshDraft draft(String advice) {
        int dimension =
                entries.stream().mapToInt(entry -> entry.dimension).max().orElse(0);
        if (dimension < 2) {
            throw new InputException(("The file holds no polygons or polyhedra. " + advice).strip());
        }
        var draft = new MeshDraft(dimension);
        vertices.forEach(draft::addVertex);
        addCells(draft, dimension);
        for (Entry facet : ofDimension(dimension - 1)) {
            for (int group : facet.groups) {
                String number = Integer.toString(group);
                String name = names.getOrDefault(new Group(dimension - 1, group), number);
                draft.tagFacet(name, facet.loops[0]);
                if (!name.equals(number)) {
                    draft.tagFacet(number, facet.loops[0]);
                }
            }
        }
        return draft;
    }

    private List<Entry> ofDimension(int dimension) {
        return entries.stream().filter(entry -> entry.dimension == dimension).toList();
    }

    /** A cell has one region: its smallest group, which says the most; 0 if it has none while others do. */
    private void addCells(MeshDraft draft, int dimension) {
        List<Entry> cells = ofDimension(dimension);
        Map<Integer, Integer> sizes = new HashMap<>();
        cells.forEach(cell -> Arrays.stream(cell.groups).forEach(group -> sizes.merge(group, 1, Integer::sum)));
        Comparator<Integer> bySize = Comparator.comparing(group -> sizes.getOrDefault(group, 0));
        Set<Integer> overlapping = new TreeSet<>();
        for (Entry cell : cells) {
            int region = cell.groups.length > 0 ? cell.groups[0] : sizes.isEmpty() ? 1 : 0;
            if (cell.groups.length > 1) {
                List<Integer> groups =
                        Arrays.stream(cell.groups).sorted().boxed().toList();
                overlapping.addAll(groups);
                region = groups.stream().min(bySize).orElseThrow();
            }
            if (dimension == 2) {
                draft.addPolygon(cell.loops[0], region, cell.line);
            } else {
                draft.addPolyhedron(cell.loops, region, cell.line);
            }
        }
        names.forEach((group, name) -> {
            if (group.dimension == dimension && sizes.containsKey(group.number)) {
                draft.nameRegion(group.number, name);
            }
        });
        if (!overlapping.isEmpty()) {
            draft.warn(
                    "The groups " + overlapping + " share cells. Such a cell's region is the smallest of its groups.");
        }
    }
}
