package vemref.mesh.io.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private final List<Rational[]> vertices = new ArrayList<>();

    // By entry. A large file has millions, which are not kept as objects.
    private final CellLoops.Builder loops = new CellLoops.Builder();
    private final IntList dimensions = new IntList();
    private final IntList lines = new IntList();
    private final List<int[]> groupsOf = new ArrayList<>();

    private final Map<Group, String> names = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private int dimension;

    private record Group(int dimension, int number) {}

    /** A cell: one loop or, in 3D, one for each face. */
    public final class Entry {
        private final int number;

        private Entry(int number) {
            this.number = number;
        }

        /** Puts the cell into one more group; false if it is in that already. */
        public boolean join(int group) {
            int[] known = groupsOf.get(number);
            if (Arrays.stream(known).anyMatch(other -> other == group)) {
                return false;
            }
            groupsOf.set(
                    number,
                    IntStream.concat(Arrays.stream(known), IntStream.of(group)).toArray());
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

    public Entry add(int dimension, int[][] ownLoops, int[] groups, int line) {
        loops.add(ownLoops);
        dimensions.add(dimension);
        lines.add(line);
        groupsOf.add(groups);
        this.dimension = Math.max(this.dimension, dimension);
        return new Entry(lines.size() - 1);
    }

    public void name(int dimension, int group, String name) {
        names.put(new Group(dimension, group), name);
    }

    /** Notes a group that the file has, whether or not a cell is in it. */
    public void declare(int dimension, int group) {
        names.putIfAbsent(new Group(dimension, group), "");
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
        List<Map<Integer, IntList>> members =
                IntStream.rangeClosed(0, 3).mapToObj(this::members).toList();
        CellLoops all = loops.build();
        int[] cells = IntStream.range(0, all.count())
                .filter(entry -> dimensions.get(entry) == dimension)
                .toArray();
        for (int entry : cells) {
            int region = region(entry, members.get(dimension));
            if (dimension == 2) {
                draft.addPolygon(all.loopsOf(entry)[0], region, lines.get(entry));
            } else {
                draft.addPolyhedron(all.loopsOf(entry), region, lines.get(entry));
            }
        }
        for (int d = 3; d >= 0; d--) {
            addGroups(draft, d, members.get(d), all, cells);
        }
        return draft;
    }

    /** The entries in each group of a dimension. */
    private Map<Integer, IntList> members(int d) {
        var members = new LinkedHashMap<Integer, IntList>();
        for (int entry = 0; entry < dimensions.size(); entry++) {
            for (int group : dimensions.get(entry) == d ? groupsOf.get(entry) : NO_GROUPS) {
                members.computeIfAbsent(group, unused -> new IntList()).add(entry);
            }
        }
        return members;
    }

    /** A cell's region is its smallest group, which says the most; 0 if it has none while others do. */
    private int region(int entry, Map<Integer, IntList> members) {
        int[] groups = groupsOf.get(entry);
        return switch (groups.length) {
            case 0 -> members.isEmpty() ? 1 : 0;
            case 1 -> groups[0];
            default ->
                Arrays.stream(groups)
                        .boxed()
                        .min(Comparator.<Integer>comparingInt(group -> Objects.requireNonNull(members.get(group))
                                        .size())
                                .thenComparing(Comparator.naturalOrder()))
                        .orElseThrow();
        };
    }

    /** The cells are the entries of the highest dimension, ascending. */
    private void addGroups(MeshDraft draft, int d, Map<Integer, IntList> members, CellLoops all, int[] cells) {
        Set<String> numbers = members.keySet().stream().map(String::valueOf).collect(Collectors.toSet());
        var byLabel = new LinkedHashMap<String, Set<Integer>>();
        names.forEach((group, name) -> {
            if (group.dimension == d && !name.isEmpty()) {
                String label = Groups.nameLabel(name, group.number, numbers);
                byLabel.computeIfAbsent(label, unused -> new TreeSet<>()).add(group.number);
                if (d == dimension && members.containsKey(group.number)) {
                    draft.nameRegion(group.number, label);
                }
            }
        });
        Stream<Integer> declared =
                names.keySet().stream().filter(group -> group.dimension == d).map(Group::number);
        Stream.concat(members.keySet().stream(), declared)
                .forEach(number -> byLabel.putIfAbsent(number.toString(), Set.of(number)));
        byLabel.forEach((label, own) -> {
            int[] entries = own.stream()
                    .flatMapToInt(number -> Arrays.stream(
                            members.getOrDefault(number, new IntList()).toArray()))
                    .toArray();
            if (d < dimension - 1 || entries.length == 0) {
                draft.explainGroup(label, d == dimension - 1, unusable(label, d));
            } else if (d < dimension) {
                Arrays.stream(entries).forEach(facet -> draft.tagFacet(label, all.loopsOf(facet)[0]));
            } else if (own.size() > 1
                    || !Arrays.stream(entries).allMatch(entry -> own.contains(region(entry, members)))) {
                draft.groupCells(
                        label,
                        Arrays.stream(entries)
                                .map(entry -> Arrays.binarySearch(cells, entry))
                                .toArray());
            }
        });
    }

    private String unusable(String label, int d) {
        return d < dimension - 1
                ? "The file's group '" + label + "' holds " + (d == 0 ? "points" : "curves")
                        + ", but a boundary tag needs " + (dimension == 2 ? "edges" : "faces")
                        + ", and a region needs cells."
                : "The file names the group '" + label
                        + "', but no element has it. Gmsh writes such a file in format 2.2"
                        + " with -save_all or Mesh.SaveAll: leave that out, or use -format msh41.";
    }
}
