package vemref.mesh.io.polytopal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.FileNumbers;
import vemref.mesh.io.common.MixedCells;
import vemref.number.Rational;

/**
 * The tables Cell0Ds.csv to Cell3Ds.csv of GeDiM and PolyDiM. Rows are longer than the header, since a list takes a field
 * for each entry, so fields are read in turn and not by name. Inactive rows are cells that refinement has replaced.
 */
public final class GedimReader {
    private static final Pattern NAME = Pattern.compile("(?i)(.*)Cell[0-3]Ds(.*\\.csv)");
    private static final Pattern HEADER = Pattern.compile("\"?(id\"? *([;,\\t|]).*)");
    private static final List<String> COLUMN_ORDER = List.of("id", "marker", "active", "x", "y", "z");

    private final MixedCells cells = new MixedCells();
    private final FileNumbers vertices = new FileNumbers("vertex");
    private final FileNumbers faces = new FileNumbers("face");
    private final List<int[]> polygons = new ArrayList<>();
    /** The Ids of the active edges, and of the polygons, that no cell has named. They show that a table lost rows. */
    private final List<TreeSet<Long>> loose = List.of(new TreeSet<>(), new TreeSet<>());

    /** Reads the set that a file belongs to, or the only set in a folder. */
    public MeshDraft read(Path given) {
        Path file = Files.isDirectory(given) ? onlySet(given) : given;
        Matcher name = NAME.matcher(CompanionFiles.name(file));
        if (!name.matches()) {
            throw new InputException("A mesh in CSV is a set of GeDiM's tables, named Cell0Ds.csv to Cell3Ds.csv after"
                    + " a common prefix.");
        }
        for (int dimension : List.of(0, 1, 2, 3)) {
            String table = name.group(1) + "Cell" + dimension + "Ds" + name.group(2);
            if (dimension % 2 == 0 || CompanionFiles.beside(file, table).isPresent()) {
                CompanionFiles.parse(CompanionFiles.required(file, table), in -> table(dimension, in));
            }
        }
        MeshDraft draft = cells.draft("");
        TreeSet<Long> facets = loose.get(cells.dimension() - 2);
        if (!facets.isEmpty()) {
            draft.warn("No cell has the " + (cells.dimension() == 3 ? "face " : "edge ") + facets.first() + " ("
                    + facets.size() + " such in all). Is the table of cells truncated?");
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

    private void table(int dimension, Cursor in) {
        // A title or a spreadsheet's "sep=" may stand above the header.
        Matcher header = HEADER.matcher("");
        while (!header.matches()) {
            if (in.atEnd() || in.atNumber()) {
                throw in.refusal("the header, which begins Id;Marker;Active, is missing.");
            }
            header.reset(in.restOfLine().toLowerCase(Locale.ROOT));
        }
        int headerLine = in.line() - 1;
        List<String> columns = List.of(header.group(1).split("\\W+"));
        List<String> known = COLUMN_ORDER.stream().filter(columns::contains).toList();
        if (!columns.subList(0, known.size()).equals(known)) {
            throw Cursor.refusal(headerLine, "the columns must begin " + known + ".");
        }
        CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(header.group(2));
        format.setIgnoreSurroundingSpaces(true).setCommentMarker('#');
        try (CSVParser rows = CSVParser.parse(in.restOfFile(), format.get())) {
            for (CSVRecord row : rows) {
                Cursor fields = Cursor.ofPart("row", words(row), headerLine + (int) rows.getCurrentLineNumber());
                if (!fields.atEnd()) {
                    row(dimension, columns, fields);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw Cursor.refusal(headerLine, "in the table below, quotes do not match.");
        }
    }

    /** Each field as one word. A spreadsheet pads short rows with empty fields, and may write decimal commas. */
    private static String words(CSVRecord row) {
        var words = new StringBuilder();
        int end = 0;
        for (String field : row) {
            String word = field.isBlank() ? "(empty)" : field.strip().replace(',', '.');
            word.chars().forEach(letter -> words.append(letter <= ' ' || letter == '#' ? '_' : (char) letter));
            words.append(' ');
            end = field.isBlank() ? end : words.length();
        }
        return words.substring(0, end);
    }

    private void row(int dimension, List<String> columns, Cursor in) {
        long id = in.whole("an Id");
        int marker = columns.contains("marker") ? in.integer("a marker") : 0;
        boolean active = !columns.contains("active") || isTrue(in);
        if (dimension == 0) {
            Rational[] point = {in.number("x"), in.number("y"), columns.contains("z") ? in.number("z") : Rational.ZERO};
            cells.vertices().add(point);
            vertices.define(id, in);
            return;
        }
        int[] corners = dimension == 1 ? in.indices("a vertex's Id", 2, 0) : in.list("a vertex's Id", 0);
        int[][] loops = dimension == 3 ? facesOf(in) : new int[][] {vertices.indices(corners, in)};
        if (dimension == 2) {
            faces.define(id, in);
            polygons.add(loops[0]);
            if (columns.contains("edges")) {
                Arrays.stream(in.list("an edge's Id", 0)).asLongStream().forEach(loose.get(0)::remove);
            } else {
                loose.get(0).clear();
            }
        }
        if (active) {
            cells.add(dimension, loops, marker == 0 ? MixedCells.NO_GROUPS : new int[] {marker}, in.line());
        }
        if (active && dimension < 3) {
            loose.get(dimension - 1).add(id);
        }
    }

    private static boolean isTrue(Cursor in) {
        return in.accept("true") || (!in.accept("false") && in.whole("0 or 1 for Active") != 0);
    }

    private int[][] facesOf(Cursor in) {
        in.list("an edge's Id", 0);
        int[] ids = in.list("a face's Id", 0);
        Arrays.stream(ids).asLongStream().forEach(loose.get(1)::remove);
        return Arrays.stream(faces.indices(ids, in)).mapToObj(polygons::get).toArray(int[][]::new);
    }
}
