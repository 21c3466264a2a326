package vemref.mesh.io.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.mesh.Groups;
import vemref.mesh.MeshDraft;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.IntList;
import vemref.number.Rational;

/**
 * Cells of several dimensions, each in any number of groups, as most formats hold them. Those of the highest
 * dimension are the mesh, and their groups its regions; the groups one dimension below become boundary tags.
 */
public final class MixedCells {
    public static final int[] NO_GROUPS = {};

    /** The cells of one dimension, which in a large file are too many for objects, and the names of their groups. */
    private static final class Level {
        final CellLoops.Builder loops = new CellLoops.Builder();
        final IntList lines = new IntList();
        final List<int[]> groups = new ArrayList<>();
        final Map<Integer, String> names = new LinkedHashMap<>();
    }

    private final List<Rational[]> vertices = new ArrayList<>();
    private final Level[] levels = {new Level(), new Level(), new Level(), new Level()};
    private final Set<String> warnings = new LinkedHashSet<>();
    private int dimension;

    /** The vertices, to which a reader adds. */
    public List<Rational[]> vertices() {
        return vertices;
    }

    /** Adds a cell by its corners, and returns its index among those of its dimension. */
    public int add(CellShape shape, int[] corners, int[] groups, int line) {
        return add(shape.dimension, shape.dimension == 3 ? shape.faces(corners) : new int[][] {corners}, groups, line);
    }

    /** The same for a cell given by one loop or, in 3D, one for each face. */
    public int add(int d, int[][] loops, int[] groups, int line) {
        levels[d].loops.add(loops);
        levels[d].lines.add(line);
        levels[d].groups.add(groups);
        dimension = Math.max(dimension, d);
        return levels[d].lines.size() - 1;
    }

    /** Puts a cell into one more group; false if it is in that already. */
    public boolean join(CellShape shape, int cell, int group) {
        int[] known = levels[shape.dimension].groups.get(cell);
        IntStream all = IntStream.concat(IntStream.of(known), IntStream.of(group));
        levels[shape.dimension].groups.set(cell, all.distinct().toArray());
        return IntStream.of(known).noneMatch(other -> other == group);
    }

    /** Notes a group that the file has, whether or not a cell is in it. Its name may be empty. */
    public void name(int d, int group, String name) {
        if (d >= 0 && d < levels.length) {
            levels[d].names.put(group, name);
        }
    }

    /** Adds to the warnings of the mesh, unless they hold this one already. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** The highest dimension of a cell. */
    public int dimension() {
        return dimension;
    }

    /** The draft; {@code advice} is for a file without any cell of dimension 2 or 3. */
    public MeshDraft draft(String advice) {
        if (dimension < 2) {
            throw new InputException(("The file holds no polygons or polyhedra. " + advice).strip());
        }
        var draft = new MeshDraft(dimension);
        vertices.forEach(draft::addVertex);
        warnings.forEach(draft::warn);
        for (int d = 3; d >= 0; d--) {
            addLevel(draft, d);
        }
        return draft;
    }

    private void addLevel(MeshDraft draft, int d) {
        Level level = levels[d];
        CellLoops loops = level.loops.build();
        var members = new LinkedHashMap<Integer, IntList>();
        for (int cell = 0; cell < loops.count(); cell++) {
            for (int group : level.groups.get(cell)) {
                members.computeIfAbsent(group, unused -> new IntList()).add(cell);
            }
        }
        int[] regions = regions(members, loops.count());
        for (int cell = 0; d == dimension && cell < loops.count(); cell++) {
            draft.addCell(loops.loopsOf(cell), regions[cell], level.lines.get(cell));
        }
        // A group is known by its name and by its number, and several groups may share a name.
        Set<String> numbers = members.keySet().stream().map(String::valueOf).collect(Collectors.toSet());
        var byLabel = new LinkedHashMap<String, Set<Integer>>();
        level.names.forEach((group, name) -> {
            if (!name.isEmpty()) {
                String label = Groups.nameLabel(name, group, numbers);
                byLabel.computeIfAbsent(label, unused -> new TreeSet<>()).add(group);
                if (d == dimension && members.containsKey(group)) {
                    draft.nameRegion(group, label);
                }
            }
        });
        Stream.concat(members.keySet().stream(), level.names.keySet().stream())
                .forEach(group -> byLabel.putIfAbsent(group.toString(), Set.of(group)));
        byLabel.forEach((label, groups) -> {
            Stream<IntList> lists = groups.stream().filter(members::containsKey).map(members::get);
            int[] cells =
                    lists.flatMapToInt(list -> IntStream.of(list.toArray())).toArray();
            if (d < dimension - 1 || cells.length == 0) {
                draft.explainGroup(label, d == dimension - 1, unusable(label, d));
            } else if (d < dimension) {
                IntStream.of(cells).forEach(facet -> draft.tagFacet(label, loops.loopsOf(facet)[0]));
            } else if (groups.size() > 1 || !IntStream.of(cells).allMatch(cell -> groups.contains(regions[cell]))) {
                draft.groupCells(label, cells);
            }
        });
    }

    /** A cell's region is its smallest group, which says the most; 0 if it has none while others do. */
    private static int[] regions(Map<Integer, IntList> members, int cells) {
        int[] regions = new int[cells];
        Arrays.fill(regions, members.isEmpty() ? 1 : 0);
        var bySize = Map.Entry.<Integer, IntList>comparingByValue(Comparator.comparingInt(IntList::size));
        members.entrySet().stream()
                .sorted(bySize.thenComparing(Map.Entry::getKey).reversed())
                .forEach(group -> IntStream.of(group.getValue().toArray()).forEach(i -> regions[i] = group.getKey()));
        return regions;
    }

    private String unusable(String label, int d) {
        if (d < dimension - 1) {
            return "The file's group '" + label + "' holds " + (d == 0 ? "points" : "curves") + ", but a boundary tag"
                    + " needs " + (dimension == 2 ? "edges" : "faces") + ", and a region needs cells.";
        }
        return "The file names the group '" + label + "', but no element has it. Gmsh writes such a file in format 2.2"
                + " with -save_all or Mesh.SaveAll: leave that out, or use -format msh41.";
    }
}
