package vemref.mesh.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.LenientJson;
import vemref.files.SourceFile;
import vemref.files.TextInput;
import vemref.mesh.MeshDraft;
import vemref.mesh.topology.IntList;
import vemref.number.Rational;

/**
 * Reads the native format as a stream of tokens, and takes each number from its text. MATLAB's and Octave's jsonencode
 * write a list of one number or of one loop without its outer brackets, so these may be missing.
 */
public final class JsonReader {
    static final int VERSION = 1;
    private static final String EXAMPLE = "{\"vertices\": [[0, 0], ...], \"cells\": [[0, 1, 2], ...]}";

    /** Reads the value of one field. */
    private interface FieldReader {
        void read(String name) throws IOException;
    }

    private final JsonParser in;
    private final List<Rational[]> vertices = new ArrayList<>();
    private final List<int[][]> cells = new ArrayList<>();
    private final IntList lines = new IntList();
    private final Map<String, Integer> regionNames = new LinkedHashMap<>();
    private final Map<String, int[][]> tags = new LinkedHashMap<>();
    private final Map<String, int[]> cellGroups = new LinkedHashMap<>();
    private int[] regions = {};
    private int dimension;

    private JsonReader(JsonParser in) throws IOException {
        this.in = in;
        in.nextToken();
        entries(EXAMPLE, this::field);
        if (in.nextToken() != null) {
            throw refusal("more follows after the mesh's closing brace.");
        }
    }

    public static MeshDraft parse(SourceFile source) {
        return LenientJson.read(TextInput.decode(source.bytes()), JsonReader::new)
                .draft();
    }

    /** Adds the groups that {@link JsonWriter#groupsOf} wrote. */
    public static void addGroups(byte[] json, MeshDraft draft) {
        LenientJson.read(TextInput.decode(json), JsonReader::new).addGroups(draft);
    }

    private void field(String name) throws IOException {
        switch (name) {
            case "version" -> {
                if (integer("a version number") != VERSION) {
                    throw refusal("the file has format version " + in.getText() + ", and this program reads version "
                            + VERSION + ".");
                }
            }
            case "vertices" -> vertices();
            case "cells" -> cells();
            case "regions" -> regions = in.hasToken(JsonToken.VALUE_NULL) ? regions : numberOrList("regions");
            case "regionNames" -> entries("{\"steel\": 2}", key -> regionNames.put(key, integer("a region's number")));
            case "cellGroups" ->
                entries("{\"steel\": [0, 1]}", key -> cellGroups.put(key, numberOrList("cell indices")));
            case "boundaryTags" ->
                entries("{\"inlet\": [[0, 1], [1, 2]]}", key -> tags.put(key, loops(open("a list of edges or faces"))));
            default -> {
                // To pass over one of our fields that is misspelt would change the problem in silence.
                if (name.replaceAll("[-_ ]", "").matches("(?i)regions?|regionNames|boundaryTags|cellGroups")) {
                    throw refusal("the field " + Cursor.quoted(name) + " is unknown. Write \"regions\","
                            + " \"regionNames\", \"cellGroups\" or \"boundaryTags\".");
                }
                in.skipChildren();
            }
        }
    }

    private void vertices() throws IOException {
        for (open("a list of vertices"); inList(); in.nextToken()) {
            List<Rational> point = new ArrayList<>(3);
            for (open("a vertex such as [0.5, 1]"); inList(); in.nextToken()) {
                point.add(number("a coordinate"));
            }
            int due = vertices.isEmpty() ? point.size() : vertices.get(0).length;
            if (point.size() != due || due < 2 || due > 3) {
                throw refusal("vertex " + vertices.size() + " has " + point.size()
                        + " coordinates. All vertices need two, or all three.");
            }
            vertices.add(point.toArray(new Rational[0]));
        }
    }

    private void cells() throws IOException {
        if (open("a list of cells").isNumeric()) {
            addCell(line(), in.currentToken());
            return;
        }
        for (; inList(); in.nextToken()) {
            addCell(line(), open("a cell such as [0, 1, 2]"));
        }
    }

    private void addCell(int line, JsonToken first) throws IOException {
        int own = first == JsonToken.START_ARRAY ? 3 : 2;
        if (dimension != 0 && dimension != own) {
            throw refusal("cell " + cells.size() + " is not of the first cell's kind. Either all cells are lists"
                    + " of vertices (2D), or all are lists of faces (3D).");
        }
        dimension = own;
        lines.add(line);
        cells.add(own == 3 ? loops(first) : new int[][] {integers("vertex indices")});
    }

    /** The rest of a list of loops, or of a single loop. */
    private int[][] loops(JsonToken first) throws IOException {
        if (first.isNumeric()) {
            return new int[][] {integers("vertex indices")};
        }
        List<int[]> loops = new ArrayList<>();
        for (; inList(); in.nextToken()) {
            open("a list of vertex indices");
            loops.add(integers("vertex indices"));
        }
        return loops.toArray(new int[0][]);
    }

    private int[] numberOrList(String what) throws IOException {
        if (in.currentToken().isNumeric()) {
            return new int[] {integer(what)};
        }
        open("a list of " + what);
        return integers(what);
    }

    /** The rest of a list of whole numbers. */
    private int[] integers(String what) throws IOException {
        var integers = new IntList();
        for (; inList(); in.nextToken()) {
            integers.add(integer(what));
        }
        return integers.toArray();
    }

    private int integer(String what) throws IOException {
        if (in.hasToken(JsonToken.VALUE_NUMBER_INT) && in.getNumberType() == JsonParser.NumberType.INT) {
            return in.getIntValue();
        }
        Rational value = number(what);
        require(value.denominator().bitLength() == 1 && value.numerator().bitLength() < Integer.SIZE, what);
        return value.numerator().intValue();
    }

    private Rational number(String what) throws IOException {
        require(in.currentToken().isNumeric() || in.hasToken(JsonToken.VALUE_STRING), what);
        try {
            return Rational.parse(in.getText());
        } catch (InputException e) {
            throw refusal("expected " + what + ", but " + Cursor.printable(String.valueOf(e.getMessage())));
        }
    }

    private void entries(String example, FieldReader reader) throws IOException {
        require(in.isExpectedStartObjectToken(), "an object such as " + example);
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            in.nextToken();
            reader.read(name);
        }
    }

    /** Passes over the opening bracket of a list, and returns the token after it. */
    private JsonToken open(String what) throws IOException {
        require(in.isExpectedStartArrayToken(), what);
        return in.nextToken();
    }

    private boolean inList() {
        return !in.hasToken(JsonToken.END_ARRAY);
    }

    private void require(boolean found, String what) throws IOException {
        if (!found) {
            String text = in.hasCurrentToken() ? Cursor.quoted(in.getText()) : "nothing";
            throw refusal("expected " + what + ", but found " + text + ".");
        }
    }

    private int line() {
        return in.currentTokenLocation().getLineNr();
    }

    private InputException refusal(String fault) {
        return Cursor.refusal(line(), fault);
    }

    private MeshDraft draft() {
        if (vertices.isEmpty() || cells.isEmpty()) {
            throw new InputException("The list \"" + (vertices.isEmpty() ? "vertices" : "cells")
                    + "\" is missing or empty. A mesh is " + EXAMPLE + ".");
        }
        if (regions.length > 0 && regions.length != cells.size()) {
            throw new InputException("There are " + regions.length + " regions for " + cells.size() + " cells.");
        }
        if (vertices.get(0).length < dimension) {
            throw new InputException("The cells are lists of faces, so each vertex needs three coordinates, not two.");
        }
        var draft = new MeshDraft(dimension);
        vertices.forEach(draft::addVertex);
        for (int i = 0; i < cells.size(); i++) {
            draft.addCell(cells.get(i), regions.length > 0 ? regions[i] : 1, lines.get(i));
        }
        addGroups(draft);
        return draft;
    }

    private void addGroups(MeshDraft draft) {
        regionNames.forEach((name, region) -> draft.nameRegion(region, name));
        cellGroups.forEach(draft::groupCells);
        tags.forEach((tag, facets) -> {
            Arrays.stream(facets).forEach(facet -> draft.tagFacet(tag, facet));
            if (facets.length == 0) {
                draft.explainGroup(tag, true, "The file names the tag '" + tag + "', but its list is empty.");
            }
        });
    }
}
