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
import vemref.number.Rational;

/**
 * Cells of several dimensions, each in any number of groups, as most formats hold them. Those of the highest
 * dimension are the mesh, and their groups its regions; the groups one dimension below become boundary tags.
 */
public final class MixedCells {
    public static final int[] NO_GROUPS = {};

    private final List<Rational[]> vertices = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Group, String> names = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private int dimension;

    private record Group(int dimension, int number) {}

    /** A cell: one loop or, in 3D, one for each face. */
    public static final class Entry {
        private final int dimension;
        private final int[][] loops;
        private final int line;
        private int[] groups;
        private int index;
        private int region;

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
        this.dimension = Math.max(this.dimension, dimension);
        return entry;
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
        List<Map<Integer, List<Entry>>> members =
                IntStream.rangeClosed(0, 3).mapToObj(this::members).toList();
        addCells(draft, members.get(dimension));
        for (int d = 3; d >= 0; d--) {
            addGroups(draft, d, members.get(d));
        }
        return draft;
    }

    /** The cells of each group of a dimension. */
    private Map<Integer, List<Entry>> members(int d) {
        var members = new LinkedHashMap<Integer, List<Entry>>();
        for (Entry entry : entries) {
            for (int i = 0; entry.dimension == d && i < entry.groups.length; i++) {
                members.computeIfAbsent(entry.groups[i], unused -> new ArrayList<>())
                        .add(entry);
            }
        }
        return members;
    }

    /** A cell's region is its smallest group, which says the most; 0 if it has none while others do. */
    private void addCells(MeshDraft draft, Map<Integer, List<Entry>> members) {
        Comparator<Integer> bySize = Comparator.<Integer>comparingInt(
                        group -> members.getOrDefault(group, List.of()).size())
                .thenComparing(Comparator.naturalOrder());
        int count = 0;
        for (Entry cell : entries) {
            if (cell.dimension == dimension) {
                cell.index = count++;
                cell.region = switch (cell.groups.length) {
                    case 0 -> members.isEmpty() ? 1 : 0;
                    case 1 -> cell.groups[0];
                    default -> Arrays.stream(cell.groups).boxed().min(bySize).orElseThrow();
                };
                if (dimension == 2) {
                    draft.addPolygon(cell.loops[0], cell.region, cell.line);
                } else {
                    draft.addPolyhedron(cell.loops, cell.region, cell.line);
                }
            }
        }
    }

    private void addGroups(MeshDraft draft, int d, Map<Integer, List<Entry>> members) {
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
            List<Entry> cells = own.stream()
                    .flatMap(number -> members.getOrDefault(number, List.of()).stream())
                    .toList();
            if (d < dimension - 1 || cells.isEmpty()) {
                draft.explainGroup(label, d == dimension - 1, unusable(label, d));
            } else if (d < dimension) {
                cells.forEach(facet -> draft.tagFacet(label, facet.loops[0]));
            } else if (own.size() > 1 || !cells.stream().allMatch(cell -> own.contains(cell.region))) {
                draft.groupCells(
                        label, cells.stream().mapToInt(cell -> cell.index).toArray());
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
