package vemref.mesh.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.Cursor;
import vemref.files.SourceFile;
import vemref.files.TextInput;
import vemref.mesh.MeshDraft;
import vemref.mesh.topology.IntList;
import vemref.number.Rational;

/** Reads the native format as a stream of tokens, and takes each number from its text. */
public final class JsonReader {
    static final int VERSION = 1;

    /** A field of one of these names is ours misspelt; passing over it would change the problem in silence. */
    private static final Set<String> NEAR_MISSES =
            Set.of("region", "regions", "regionnames", "boundarytags", "cellgroups");

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxNumberLength(Limits.NUMBER_LENGTH)
                    .build())
            .build();

    private final JsonParser in;
    private final List<Rational[]> vertices = new ArrayList<>();
    private final List<int[][]> cells = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final Map<String, Integer> regionNames = new LinkedHashMap<>();
    private final Map<String, int[][]> tags = new LinkedHashMap<>();
    private final Map<String, int[]> cellGroups = new LinkedHashMap<>();
    private int[] regions = {};
    private int dimension;

    private JsonReader(JsonParser in) {
        this.in = in;
    }

    public static MeshDraft parse(SourceFile source) {
        return read(source.bytes()).draft();
    }

    /** Adds the groups that {@link JsonWriter#groups} wrote. */
    public static void addGroups(byte[] json, MeshDraft draft) {
        read(json).addGroups(draft);
    }

    private static JsonReader read(byte[] json) {
        try (JsonParser in = FACTORY.createParser(TextInput.decode(json))) {
            var reader = new JsonReader(in);
            try {
                reader.document();
            } catch (JsonProcessingException e) {
                // Jackson's hints are about its own settings.
                String fault = e.getOriginalMessage()
                        .replaceAll("(?s)( \\(start marker| \\(for | \\(JSON String|: enable |, from `).*", "");
                throw new InputException(
                        "line " + in.currentLocation().getLineNr() + ": this is not valid JSON: "
                                + Cursor.printable(fault) + ".",
                        e);
            }
            return reader;
        } catch (IOException e) {
            throw new InputException("This is not valid JSON: " + e.getMessage(), e);
        }
    }

    private void document() throws IOException {
        in.nextToken();
        entries("{\"vertices\": [[0, 0], ...], \"cells\": [[0, 1, 2], ...]}", this::field);
        if (in.nextToken() != null) {
            throw refusal("more follows after the mesh's closing brace.");
        }
    }

    private void field(String name) throws IOException {
        switch (name) {
            case "version" -> version();
            case "vertices" -> vertices();
            case "cells" -> cells();
            case "regions" -> regions = in.currentToken() == JsonToken.VALUE_NULL ? regions : numberOrList("regions");
            case "regionNames" -> entries("{\"steel\": 2}", key -> regionNames.put(key, integer("a region's number")));
            case "cellGroups" ->
                entries("{\"steel\": [0, 1]}", key -> cellGroups.put(key, numberOrList("cell indices")));
            case "boundaryTags" -> entries("{\"inlet\": [[0, 1], [1, 2]]}", this::tag);
            default -> {
                if (NEAR_MISSES.contains(name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", ""))) {
                    throw refusal("the field " + Cursor.quoted(name)
                            + " is unknown. Write \"regions\","
                            + " \"regionNames\", \"cellGroups\" or \"boundaryTags\".");
                }
                in.skipChildren();
            }
        }
    }

    private void version() throws IOException {
        int version = integer("a version number");
        if (version != VERSION) {
            throw refusal(
                    "the file has format version " + version + ", and this program reads version " + VERSION + ".");
        }
    }

    private void vertices() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of vertices");
        List<Rational> point = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            expect(JsonToken.START_ARRAY, "a vertex such as [0.5, 1]");
            point.clear();
            while (in.nextToken() != JsonToken.END_ARRAY) {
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
        expect(JsonToken.START_ARRAY, "a list of cells");
        if (in.nextToken().isNumeric()) {
            lines.add(in.currentTokenLocation().getLineNr());
            dimension = 2;
            cells.add(restOfLoops());
            return;
        }
        for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
            expect(JsonToken.START_ARRAY, "a cell such as [0, 1, 2]");
            lines.add(in.currentTokenLocation().getLineNr());
            boolean hasFaces = in.nextToken() == JsonToken.START_ARRAY;
            if (dimension == (hasFaces ? 2 : 3)) {
                throw refusal("cell " + cells.size() + " is not of the first cell's kind. Either all cells are lists"
                        + " of vertices (2D), or all are lists of faces (3D).");
            }
            dimension = hasFaces ? 3 : 2;
            cells.add(hasFaces ? restOfLoops() : new int[][] {restOfIntegers("vertex indices")});
        }
    }

    /** Reads the value of one field. */
    private interface FieldReader {
        void read(String name) throws IOException;
    }

    private void entries(String example, FieldReader reader) throws IOException {
        expect(JsonToken.START_OBJECT, "an object such as " + example);
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            in.nextToken();
            reader.read(name);
        }
    }

    private void tag(String name) throws IOException {
        expect(JsonToken.START_ARRAY, "a list of edges or faces");
        in.nextToken();
        tags.put(name, restOfLoops());
    }

    /** MATLAB's and Octave's jsonencode write a list of one number as that number. */
    private int[] numberOrList(String what) throws IOException {
        return in.currentToken().isNumeric() ? new int[] {integer(what)} : integers(what);
    }

    /** Likewise, they write a list of one loop as that loop. */
    private int[][] restOfLoops() throws IOException {
        if (in.currentToken().isNumeric()) {
            return new int[][] {restOfIntegers("vertex indices")};
        }
        List<int[]> loops = new ArrayList<>();
        for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
            loops.add(integers("vertex indices"));
        }
        return loops.toArray(new int[0][]);
    }

    private int[] integers(String what) throws IOException {
        expect(JsonToken.START_ARRAY, "a list of " + what);
        in.nextToken();
        return restOfIntegers(what);
    }

    private int[] restOfIntegers(String what) throws IOException {
        var integers = new IntList();
        for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
            integers.add(integer(what));
        }
        return integers.toArray();
    }

    private int integer(String what) throws IOException {
        if (in.currentToken() == JsonToken.VALUE_NUMBER_INT && in.getNumberType() == JsonParser.NumberType.INT) {
            return in.getIntValue();
        }
        Rational value = number(what);
        if (value.denominator().bitLength() > 1 || value.numerator().bitLength() >= Integer.SIZE) {
            throw unexpected(what);
        }
        return value.numerator().intValue();
    }

    private Rational number(String what) throws IOException {
        if (!in.currentToken().isNumeric() && in.currentToken() != JsonToken.VALUE_STRING) {
            throw unexpected(what);
        }
        try {
            return Rational.parse(in.getText());
        } catch (InputException e) {
            throw refusal("expected " + what + ", but " + Cursor.printable(String.valueOf(e.getMessage())));
        }
    }

    private void expect(JsonToken token, String what) throws IOException {
        if (in.currentToken() != token) {
            throw unexpected(what);
        }
    }

    private InputException unexpected(String what) throws IOException {
        return refusal("expected " + what + ", but found "
                + (in.currentToken() == null ? "nothing" : Cursor.quoted(in.getText())) + ".");
    }

    private InputException refusal(String fault) {
        return new InputException("line " + in.currentTokenLocation().getLineNr() + ": " + fault);
    }

    private MeshDraft draft() {
        if (vertices.isEmpty() || cells.isEmpty()) {
            throw new InputException("The list \"" + (vertices.isEmpty() ? "vertices" : "cells")
                    + "\" is missing or empty. A mesh is {\"vertices\": [[0, 0], ...], \"cells\": [[0, 1, 2], ...]}.");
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
            int region = regions.length > 0 ? regions[i] : 1;
            if (dimension == 2) {
                draft.addPolygon(cells.get(i)[0], region, lines.get(i));
            } else {
                draft.addPolyhedron(cells.get(i), region, lines.get(i));
            }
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
