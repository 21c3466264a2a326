package vemref.mesh.io.polytopal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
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
    private final FileNumbers vertices = new FileNumbers("vertex");
    private final FileNumbers faces = new FileNumbers("face");
    private final List<int[]> polygons = new ArrayList<>();

    /** The Ids of active edges and polygons that no cell has named so far; they betray a table that lost its last rows. */
    private final Set<Long> looseEdges = new HashSet<>();

    private final Set<Long> loosePolygons = new HashSet<>();

    /** Reads the set that a file belongs to, or the only set in a folder. */
    public MeshDraft read(Path given) {
        Path file = Files.isDirectory(given) ? onlySet(given) : given;
        Matcher name = NAME.matcher(CompanionFiles.name(file));
        if (!name.matches()) {
            throw new InputException("A mesh in CSV is a set of GeDiM's tables, named Cell0Ds.csv to Cell3Ds.csv after"
                    + " a common prefix.");
        }
        String before = name.group(1) + "Cell";
        String after = "Ds" + name.group(3);
        rows(CompanionFiles.required(file, before + 0 + after), this::vertex);
        CompanionFiles.beside(file, before + 1 + after).ifPresent(edges -> rows(edges, this::edge));
        rows(CompanionFiles.required(file, before + 2 + after), this::polygon);
        CompanionFiles.beside(file, before + 3 + after).ifPresent(solids -> rows(solids, this::polyhedron));
        MeshDraft draft = cells.draft("");
        boolean solid = cells.dimension() == 3;
        Set<Long> loose = solid ? loosePolygons : looseEdges;
        if (!loose.isEmpty()) {
            draft.warn("No cell has the " + (solid ? "face " : "edge ") + Collections.min(loose) + " (" + loose.size()
                    + " such in all). Is the table of cells truncated?");
        }
        return draft;
    }

    private static Path onlySet(Path folder) {
        var sets = new ArrayList<>(CompanionFiles.names(folder));
        sets.removeIf(name -> !name.matches("(?i).*Cell0Ds.*\\.csv"));
        if (sets.isEmpty()) {
            throw new InputException("This is a folder, and it does not hold GeDiM's Cell0Ds.csv. Name a mesh file.");
        } else if (sets.size() > 1) {
            throw new InputException("This folder holds several meshes. Name one of " + sets + ".");
        }
        return folder.resolve(sets.get(0));
    }

    private static void rows(Path file, BiConsumer<GedimRow, Cursor> action) {
        CompanionFiles.parse(file, in -> GedimRow.forEach(in, action));
    }

    private void vertex(GedimRow row, Cursor in) {
        Rational[] point = {in.number("x"), in.number("y"), row.hasColumn("z") ? in.number("z") : Rational.ZERO};
        cells.vertices().add(point);
        vertices.define(row.id(), in);
    }

    private void edge(GedimRow row, Cursor in) {
        add(row, in, 1, vertices.indices(in.indices("a vertex's Id", 2, 0), in));
    }

    private void polygon(GedimRow row, Cursor in) {
        int[] loop = vertices.indices(in.list("a vertex's Id", 0), in);
        faces.define(row.id(), in);
        polygons.add(loop);
        add(row, in, 2, loop);
        if (row.hasColumn("edges")) {
            Arrays.stream(in.list("an edge's Id", 0)).asLongStream().forEach(looseEdges::remove);
        } else {
            looseEdges.clear();
        }
    }

    private void polyhedron(GedimRow row, Cursor in) {
        in.list("a vertex's Id", 0);
        in.list("an edge's Id", 0);
        int[] ids = in.list("a face's Id", 0);
        Arrays.stream(ids).asLongStream().forEach(loosePolygons::remove);
        add(
                row,
                in,
                3,
                Arrays.stream(faces.indices(ids, in)).mapToObj(polygons::get).toArray(int[][]::new));
    }

    /** Marker 0 is no marker. */
    private void add(GedimRow row, Cursor in, int dimension, int[]... loops) {
        if (row.active()) {
            cells.add(dimension, loops, row.marker() == 0 ? MixedCells.NO_GROUPS : new int[] {row.marker()}, in.line());
            if (dimension < 3) {
                (dimension == 1 ? looseEdges : loosePolygons).add(row.id());
            }
        }
    }
}
