package vemref.mesh.io.gmsh;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.FileNumbers;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.topology.EntityLabels;

/** Gmsh's MSH 2.2 and 4.1, as text or binary in either byte order, with physical groups. */
public final class GmshReader {
    private record Entity(int dimension, int tag) {}

    /** What makes two records of version 2 one element. */
    private record CornerSet(CellShape shape, List<Integer> corners) {}

    private final Cursor in;
    private final MixedCells cells = new MixedCells();
    private final FileNumbers nodes = new FileNumbers("node");
    private final Map<Entity, int[]> physicals = new HashMap<>();
    private final Map<CornerSet, Integer> grouped = new HashMap<>();
    private final Set<Integer> ghostTags = new HashSet<>();
    private final Map<Entity, int[]> borders = new LinkedHashMap<>();
    private final Set<Entity> meshed = new HashSet<>();
    private final Set<Integer> partitionsFound = new HashSet<>();
    private long partitions;
    private boolean declaresVolume;
    private boolean version2;
    private NumberType sizeType = NumberType.UINT64;

    private GmshReader(Cursor in) {
        this.in = in;
    }

    public static MeshDraft parse(SourceFile source) {
        Cursor head = Cursor.of(source.head(), 1);
        while (!head.accept("$MeshFormat")) {
            if (head.atEnd()) {
                throw Cursor.refusal(1, "this is not a Gmsh file of version 2.2 or 4.1: $MeshFormat is missing.");
            }
            head.restOfLine();
        }
        head.word("the version");
        return new GmshReader(head.accept("1") ? source.binary() : source.text()).file();
    }

    private MeshDraft file() {
        while (!in.atEnd()) {
            String heading = in.word("a section");
            if (!heading.matches("\\$[!-~]{1,60}")) {
                throw in.unexpected("a section such as $Nodes", heading);
            }
            in.restOfLine();
            String end = "$End" + heading.substring(1);
            boolean complete = version2 ? sectionOfVersion2(heading) : section(heading);
            while (!complete && !in.atEnd() && !in.peek().equals(end)) {
                in.restOfLine();
            }
            in.expect(end);
        }
        warnOfMissingCells();
        String advice = "Once a model has physical groups, Gmsh saves only what is in one:"
                + " add a Physical Surface or Volume, or mesh with -2 or -3.";
        return cells.draft(advice).firstIndex(1);
    }

    private void warnOfMissingCells() {
        String advice = " Once a model has physical groups, Gmsh saves only what is in one: add a Physical ";
        List<Integer> empty = forgotten();
        if (declaresVolume && cells.dimension() == 2) {
            cells.warn("The file declares a volume but holds no solid cells, so its surface is taken as a 2D mesh."
                    + advice + "Volume, and mesh with -3.");
        } else if (partitionsFound.size() < partitions) {
            cells.warn("The file holds " + partitionsFound.size() + " of the mesh's " + partitions
                    + " partitions. Ghost cells are left out, and the cuts count as boundary.");
        } else if (partitions == 0 && !empty.isEmpty()) {
            String kind = cells.dimension() == 2 ? "Surface" : "Volume";
            cells.warn("The file declares the " + kind.toLowerCase(Locale.ROOT) + (empty.size() > 1 ? "s " : " ")
                    + EntityLabels.listed(empty) + " without any cells, so the domain lacks that part." + advice + kind
                    + " if it belongs to the domain.");
        }
    }

    /** The surfaces or volumes without cells, but for holes: those whose border with the mesh has a physical group. */
    private List<Integer> forgotten() {
        int d = cells.dimension();
        var rim = new HashSet<Integer>();
        borders.forEach((entity, own) -> {
            if (entity.dimension == d && meshed.contains(entity)) {
                IntStream.of(own).forEach(rim::add);
            }
        });
        var tags = new ArrayList<Integer>();
        borders.forEach((entity, own) -> {
            int[] common = IntStream.of(own).filter(rim::contains).toArray();
            boolean hole = common.length > 0
                    && IntStream.of(common).allMatch(tag -> groups(new Entity(d - 1, tag)).length > 0);
            if (entity.dimension == d && !meshed.contains(entity) && !hole) {
                tags.add(entity.tag);
            }
        });
        return tags;
    }

    /** Reads a section, and tells whether it did so to the end. */
    private boolean section(String heading) {
        switch (heading) {
            case "$MeshFormat" -> format();
            case "$PhysicalNames" -> in.records("physical names", 3, i -> name());
            case "$Entities", "$PartitionedEntities" -> entities(!heading.equals("$Entities"));
            case "$Nodes", "$ParametricNodes" -> blocks("node", this::nodeBlock);
            case "$Elements" -> blocks("element", this::elementBlock);
            default -> {
                if (heading.equals("$Periodic")) {
                    cells.warn("The file declares periodic sides. They are not identified with each other: each is a"
                            + " boundary, with the condition that the options give it.");
                }
                return false;
            }
        }
        return true;
    }

    private boolean sectionOfVersion2(String heading) {
        switch (heading) {
            case "$Nodes", "$ParametricNodes" -> nodeList(!heading.equals("$Nodes"));
            case "$Elements" -> elementList();
            case "$Entities" -> {
                // The elements carry their groups themselves, and only the counts matter.
                in.skip("the number of entities", 3);
                declaresVolume |= in.whole("the number of volumes") > 0;
                return false;
            }
            default -> {
                return section(heading);
            }
        }
        return true;
    }

    private void format() {
        String version = in.word("the version");
        version2 = version.matches("2(\\.\\d+)?");
        if (!version2 && !version.matches("4\\.10*")) {
            throw in.refusal(
                    "Gmsh's format " + Cursor.quoted(version) + " is not read. Save with -format msh41 or msh22.");
        }
        in.whole("the file type");
        sizeType = in.whole("the data size") == Integer.BYTES ? NumberType.UINT32 : NumberType.UINT64;
        if (in.isBinary()) {
            in.restOfLine();
            int one = in.block("the byte order mark", Integer.BYTES).getInt();
            if (one != 1 && Integer.reverseBytes(one) != 1) {
                throw in.refusal("the binary data do not begin with the number 1. Was the file converted as text?");
            }
            in.order(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** The names are text in binary files too. */
    private void name() {
        int dimension = in.integer("a group's dimension");
        int group = Math.abs(in.integer("a group's number"));
        cells.name(dimension, group, in.restOfLine().replaceFirst("^\"([^\"]*)\".*", "$1"));
        declaresVolume |= dimension == 3;
    }

    private void entities(boolean partitioned) {
        if (partitioned) {
            partitions = size("the number of partitions");
            int[] tagsAndPartitions = integers("ghost entities", 2);
            IntStream.range(0, tagsAndPartitions.length / 2).forEach(i -> ghostTags.add(tagsAndPartitions[2 * i]));
        }
        int[] counts = {count("points"), count("curves"), count("surfaces"), count("volumes")};
        declaresVolume |= counts[3] > 0;
        for (int dimension = 0; dimension <= 3; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                int tag = integer("an entity's tag");
                boolean seam = partitioned && parentDimension() != dimension;
                skipReals(dimension == 0 ? 3 : 6);
                int[] groups = unsigned("physical tags");
                physicals.put(new Entity(dimension, tag), seam ? MixedCells.NO_GROUPS : groups);
                if (dimension > 0) {
                    borders.put(new Entity(dimension, tag), unsigned("bounding entities"));
                }
            }
        }
    }

    /** A list of tags, in which a minus sign only reverses the orientation. */
    private int[] unsigned(String items) {
        return IntStream.of(integers(items, 1)).map(Math::abs).distinct().toArray();
    }

    /** A seam between partitions has a parent of higher dimension, whose groups are not its own. */
    private int parentDimension() {
        int dimension = integer("a parent's dimension");
        integer("a parent's tag");
        int[] own = integers("partitions", 1);
        if (own.length == 1) {
            partitionsFound.add(own[0]);
        }
        return dimension;
    }

    private void nodeList(boolean parametric) {
        for (int left = textCount("nodes"); left > 0; left--) {
            addNode(integer("a node's tag"));
            if (parametric) {
                int dimension = integer("an entity's dimension");
                integer("an entity's tag");
                skipReals(dimension == 1 || dimension == 2 ? dimension : 0);
            }
        }
    }

    private int nodeBlock(Entity entity) {
        boolean parametric = integer("0 or 1") != 0;
        long[] tags = new long[count("nodes")];
        Arrays.setAll(tags, i -> size("a node's tag"));
        for (long tag : tags) {
            addNode(tag);
            skipReals(parametric ? entity.dimension : 0);
        }
        return tags.length;
    }

    private void addNode(long tag) {
        cells.vertices().add(in.point(3));
        nodes.define(tag, in);
    }

    private void elementList() {
        int left = textCount("elements");
        while (left > 0 && !in.isBinary()) {
            integer("an element's tag");
            listedElement(shape(), in.count("tags", 1));
            left--;
        }
        while (left > 0) {
            CellShape shape = shape();
            int run = in.count("elements", NumberType.INT32, Integer.BYTES);
            int tags = in.count("tags", NumberType.INT32, Integer.BYTES);
            for (int i = 0; i < run; i++) {
                integer("an element's tag");
                listedElement(shape, tags);
            }
            left -= run;
        }
    }

    /** Version 2 repeats an element for each physical group that it is in. */
    private void listedElement(CellShape shape, int count) {
        // The group, the entity, the number of partitions, the element's own, and those in which it is a ghost.
        int[] tags = in.integers("an element's group", count, NumberType.INT32);
        if (count > 3 && Math.abs(tags[2]) == count - 3) {
            partitionsFound.add(Math.abs(tags[3]));
            partitions = Arrays.stream(tags, 3, count).mapToLong(Math::abs).reduce(partitions, Math::max);
        }
        int group = count == 0 ? 0 : Math.abs(tags[0]);
        int[] corners = corners(shape);
        if (group == 0) {
            cells.add(shape, corners, MixedCells.NO_GROUPS, in.line());
            return;
        }
        var element =
                new CornerSet(shape, Arrays.stream(corners).sorted().boxed().toList());
        Integer earlier = grouped.get(element);
        if (earlier == null || !cells.join(shape, earlier, group)) {
            grouped.put(element, cells.add(shape, corners, new int[] {group}, in.line()));
        }
    }

    private int elementBlock(Entity entity) {
        int[] groups = groups(entity);
        boolean ghosts = ghostTags.contains(entity.tag) && !physicals.containsKey(entity);
        meshed.add(entity);
        CellShape shape = shape();
        int count = count("elements");
        for (int i = 0; i < count; i++) {
            size("an element's tag");
            int[] corners = corners(shape);
            if (!ghosts) {
                cells.add(shape, corners, groups, in.line());
            }
        }
        return count;
    }

    /** A section of version 4, with a block for each entity. Reading a block gives the number of its items. */
    private void blocks(String item, ToIntFunction<Entity> block) {
        int blocks = count(item + " blocks");
        long missing = count(item + "s");
        size("the least tag");
        size("the greatest tag");
        for (int i = 0; i < blocks; i++) {
            missing -= block.applyAsInt(new Entity(integer("an entity's dimension"), integer("an entity's tag")));
        }
        if (missing != 0) {
            throw in.refusal("the blocks hold " + Math.abs(missing) + (missing > 0 ? " fewer " : " more ") + item
                    + "s than the section announces.");
        }
    }

    private int[] groups(Entity entity) {
        return physicals.getOrDefault(entity, MixedCells.NO_GROUPS);
    }

    private CellShape shape() {
        int type = integer("an element type");
        for (CellShape shape : CellShape.values()) {
            if (shape.gmshType == type && type > 0) {
                return shape;
            }
        }
        throw in.refusal("element type " + type + " is curved, of higher order or unknown. Mesh with -order 1;"
                + " the method's own degree is set by -k.");
    }

    private int[] corners(CellShape shape) {
        int[] corners = new int[shape.corners];
        Arrays.setAll(corners, i -> nodes.index(size("a node's tag"), in));
        return corners;
    }

    /** In version 2 a section's count is a line of text, also in a binary file. */
    private int textCount(String items) {
        int count = in.count(items, 4);
        in.restOfLine();
        return count;
    }

    private int count(String items) {
        return in.checked(items, size("the number of " + items), 2);
    }

    private int[] integers(String items, int each) {
        return in.integers(items, in.checked(items, (long) each * count(items), 2), NumberType.INT32);
    }

    private int integer(String what) {
        return in.integer(what, NumberType.INT32);
    }

    private long size(String what) {
        return in.whole(what, version2 ? NumberType.INT32 : sizeType);
    }

    private void skipReals(int count) {
        in.skip("a coordinate", count, NumberType.FLOAT64);
    }
}
