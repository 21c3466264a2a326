package vemref.mesh;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IntList;

/**
 * The groups of a mesh's cells and boundary facets. Each is known by a label: its name, or its number. A name that is
 * also the number of another group has the label {@code name:2}, so that the two never merge.
 *
 * @param regions the number of each cell's group
 * @param cellGroups the groups that are more than one region's cells
 * @param tagRemarks for a tag, why some or all of it is not on the boundary
 * @param otherRemarks for another group, why it cannot be used
 */
public record Groups(
        int[] regions,
        Map<String, Integer> regionNames,
        Map<String, int[]> cellGroups,
        Map<String, int[]> boundaryTags,
        Map<String, String> tagRemarks,
        Map<String, String> otherRemarks) {
    private static final String NAME_MARK = "name:";
    private static final String ALL = "all";

    /** The label for the name of the group with this number, beside groups with the given labels. */
    public static String nameLabel(String name, int number, Set<String> labels) {
        boolean clash = name.matches("-?\\d+") && !name.equals(Integer.toString(number)) && labels.contains(name);
        return clash ? NAME_MARK + name : name;
    }

    /** The cells, ascending, of each group that is more than one region's cells. */
    public Map<String, int[]> overlapping() {
        return copy(cellGroups);
    }

    /** The cells of every group, ascending: the numbered ones first. */
    public Map<String, int[]> ofCells() {
        var byNumber = new TreeMap<Integer, IntList>();
        for (int cell = 0; cell < regions.length; cell++) {
            byNumber.computeIfAbsent(regions[cell], unused -> new IntList()).add(cell);
        }
        var groups = new LinkedHashMap<String, int[]>();
        byNumber.forEach((number, cells) -> groups.put(number.toString(), cells.toArray()));
        Set<String> numbers = Set.copyOf(groups.keySet());
        regionNames.forEach((name, number) -> groups.put(
                nameLabel(name, number, numbers),
                byNumber.getOrDefault(number, new IntList()).toArray()));
        groups.putAll(overlapping());
        return groups;
    }

    /** See {@link Mesh#cellsOf}. */
    int[] cells(String label, Consumer<String> warnings) {
        Map<String, int[]> groups = ofCells();
        Optional<String> found = find(label, groups.keySet(), warnings);
        int[] cells = found.map(groups::get).orElse(new int[0]);
        if (cells.length > 0) {
            return cells;
        }
        if (found.isEmpty() && label.equalsIgnoreCase(ALL)) {
            return IntStream.range(0, regions.length).toArray();
        }
        groups.values().removeIf(members -> members.length == 0);
        String cause = remark(label, otherRemarks)
                .or(() -> found.map(name -> "The file names '" + name + "', but no cell has its number."))
                .or(() -> find(label, tagLabels(), unused -> {}).map(tag -> "'" + tag + "' is a group of facets."))
                .orElse("");
        throw new InputException(("The mesh has no cells in a region '" + label + "'. " + cause).strip()
                + " Its regions are " + listed(groups.keySet()) + ".");
    }

    /**
     * The boundary facets of a tag, ascending, or nothing if the file has no such tag.
     *
     * @throws InputException if the file has the tag, but not on the boundary
     */
    public Optional<int[]> facets(String label, Consumer<String> warnings) {
        return find(label, tagLabels(), warnings).map(tag -> {
            int[] facets = boundaryTags.get(tag);
            String remark = tagRemarks.getOrDefault(tag, "");
            if (facets == null) {
                throw new InputException(remark + " " + usableTags());
            }
            if (!remark.isEmpty()) {
                warnings.accept(remark);
            }
            return facets.clone();
        });
    }

    /** What to tell a user who took this label for a boundary tag. */
    public String whyNoTag(String label) {
        return remark(label, otherRemarks)
                        .or(() -> find(label, ofCells().keySet(), unused -> {})
                                .map(group -> "'" + group + "' is a region of cells."))
                        .map(cause -> cause + " ")
                        .orElse("")
                + usableTags();
    }

    private String usableTags() {
        return boundaryTags.isEmpty()
                ? "The mesh has no boundary tags."
                : "The mesh's boundary tags are " + listed(boundaryTags.keySet()) + ".";
    }

    private Set<String> tagLabels() {
        var labels = new LinkedHashMap<String, Object>(boundaryTags);
        labels.putAll(tagRemarks);
        return labels.keySet();
    }

    private static Optional<String> remark(String label, Map<String, String> remarks) {
        return find(label, remarks.keySet(), unused -> {}).map(remarks::get);
    }

    /** The label as it is typed; else in another letter case, if that leaves no choice; else without a needless mark. */
    private static Optional<String> find(String typed, Set<String> labels, Consumer<String> warnings) {
        List<String> alike = labels.contains(typed)
                ? List.of(typed)
                : labels.stream().filter(typed.strip()::equalsIgnoreCase).toList();
        if (alike.size() > 1) {
            throw new InputException("'" + typed + "' could be any of the groups " + listed(Set.copyOf(alike))
                    + ". Write it in the file's letter case.");
        }
        if (alike.isEmpty()) {
            return Optional.of(typed)
                    .filter(label -> label.startsWith(NAME_MARK))
                    .map(label -> label.substring(NAME_MARK.length()))
                    .filter(labels::contains);
        }
        String label = alike.get(0);
        if (labels.contains(NAME_MARK + label)) {
            warnings.accept("The file has a group with the number " + label + " and another named \"" + label
                    + "\". The one with the number " + label + " is taken; write " + NAME_MARK + label
                    + " for the other.");
        }
        return Optional.of(label);
    }

    private static String listed(Set<String> labels) {
        return EntityLabels.listed(
                labels.stream().sorted().map(label -> "'" + label + "'").toList());
    }

    static Map<String, int[]> copy(Map<String, int[]> groups) {
        var copy = new LinkedHashMap<String, int[]>();
        groups.forEach((label, members) -> copy.put(label, members.clone()));
        return copy;
    }
}
