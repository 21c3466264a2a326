package vemref.mesh.io.polytopal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.FileNumbers;
import vemref.mesh.io.common.MixedCells;
import vemref.number.Rational;

/** The tables Cell0Ds.csv to Cell3Ds.csv of GeDiM and PolyDiM. Inactive rows are cells that refinement has replaced. */
public final class GedimReader {
    private static final Pattern NAME = Pattern.compile("(.*)Cell([0-3])Ds(.*\\.csv)", Pattern.CASE_INSENSITIVE);

    private final MixedCells cells = new MixedCells();
    private final FileNumbers<Integer> vertices = new FileNumbers<>("vertex");
    private final FileNumbers<int[]> polygons = new FileNumbers<>("face");

    /** The Ids of active edges and polygons that no cell has named so far; they betray a table that lost its last rows. */
    private final Set<Long> looseEdges = new TreeSet<>();

    private final Set<Long> loosePolygons = new TreeSet<>();
    private boolean solid;

    private GedimReader() {}

    /** Reads the set that a file belongs to, or the only set in a folder. */
    public static MeshDraft parse(Path given) {
        Path file = Files.isDirectory(given) ? onlySet(given) : given;
        Matcher name = NAME.matcher(CompanionFiles.name(file));
        if (!name.matches()) {
            throw new InputException("A mesh in CSV is a set of GeDiM's tables, named Cell0Ds.csv to Cell3Ds.csv after"
                    + " a common prefix.");
        }
        String before = name.group(1) + "Cell";
        String after = "Ds" + name.group(3);
        var reader = new GedimReader();
        rows(CompanionFiles.required(file, before + 0 + after), reader::vertex);
        CompanionFiles.beside(file, before + 1 + after).ifPresent(edges -> rows(edges, reader::edge));
        rows(CompanionFiles.required(file, before + 2 + after), reader::polygon);
        CompanionFiles.beside(file, before + 3 + after).ifPresent(solids -> rows(solids, reader::polyhedron));
        MeshDraft draft = reader.cells.draft("");
        Set<Long> loose = reader.solid ? reader.loosePolygons : reader.looseEdges;
        if (!loose.isEmpty()) {
            draft.warn("No cell has the " + (reader.solid ? "face " : "edge ")
                    + loose.iterator().next() + " (" + loose.size()
                    + " such in all). Is the table of cells truncated?");
        }
        return draft;
    }

    private static Path onlySet(Path folder) {
        List<String> sets = CompanionFiles.names(folder).stream()
                .map(NAME::matcher)
                .filter(name -> name.matches() && name.group(2).equals("0"))
                .map(Matcher::group)
                .toList();
        if (sets.size() != 1) {
            throw new InputException(
                    sets.isEmpty()
                            ? "This is a folder, and it does not hold GeDiM's Cell0Ds.csv. Name a mesh file."
                            : "This folder holds several meshes. Name one of " + sets + ".");
        }
        return folder.resolve(sets.get(0));
    }

    private static void rows(Path file, Consumer<GedimRow> action) {
        CompanionFiles.parse(file, in -> GedimRow.forEach(in, action));
    }

    private void vertex(GedimRow row) {
        Cursor in = row.rest();
        Rational[] point = {in.number("x"), in.number("y"), row.hasColumn("z") ? in.number("z") : Rational.ZERO};
        vertices.define(row.id(), cells.addVertex(point), in);
    }

    private void edge(GedimRow row) {
        if (row.active()) {
            looseEdges.add(row.id());
        }
        add(row, 1, corners(row.rest().indices("a vertex's Id", 2, 0), row.rest()));
    }

    private void polygon(GedimRow row) {
        int[] loop = corners(row.rest().list("a vertex's Id", 0), row.rest());
        polygons.define(row.id(), loop, row.rest());
        add(row, 2, loop);
        if (row.active()) {
            loosePolygons.add(row.id());
        }
        if (row.hasColumn("edges")) {
            Arrays.stream(row.rest().list("an edge's Id", 0)).asLongStream().forEach(looseEdges::remove);
        } else {
            looseEdges.clear();
        }
    }

    private void polyhedron(GedimRow row) {
        Cursor in = row.rest();
        in.list("a vertex's Id", 0);
        in.list("an edge's Id", 0);
        int[] faces = in.list("a face's Id", 0);
        Arrays.stream(faces).asLongStream().forEach(loosePolygons::remove);
        solid |= row.active();
        add(row, 3, polygons.getAll(faces, in).toArray(new int[0][]));
    }

    private int[] corners(int[] ids, Cursor in) {
        return Arrays.stream(ids).map(id -> vertices.get(id, in)).toArray();
    }

    /** Marker 0 is no marker. */
    private void add(GedimRow row, int dimension, int[]... loops) {
        if (row.active()) {
            int[] groups = row.marker() == 0 ? MixedCells.NO_GROUPS : new int[] {row.marker()};
            cells.add(dimension, loops, groups, row.rest().line());
        }
    }
}
