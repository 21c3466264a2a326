package vemref.mesh.io.polytopal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;

/** Wavefront's OBJ. Vertices and faces make the mesh; normals, textures, groups, materials and lines do not matter. */
public final class ObjReader {
    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(2).firstIndex(1);
    private int vertices;

    public ObjReader(Cursor in) {
        this.in = in;
    }

    public MeshDraft read() {
        while (!in.atEnd()) {
            int line = in.line();
            String keyword = in.word("a statement");
            List<String> arguments = arguments();
            switch (keyword.toLowerCase(Locale.ROOT)) {
                case "v" -> vertex(arguments);
                case "f", "fo" ->
                    draft.addPolygon(arguments.stream().mapToInt(this::index).toArray(), 1, line);
                case "surf" -> throw in.refusal("curved surfaces are not read. Export the model as polygons.");
                default -> {
                    // Any other statement is passed over, but not a face or vertex that has lost its keyword.
                    if (!keyword.matches("[A-Za-z_]{1,40}2?")) {
                        throw in.unexpected("a statement such as v or f", keyword);
                    }
                }
            }
        }
        return draft;
    }

    /** The rest of a statement, which a backslash continues on the next line. */
    private List<String> arguments() {
        List<String> words = new ArrayList<>();
        while (!in.atLineEnd()) {
            String word = in.word("an argument");
            if (word.endsWith("\\") && in.atLineEnd()) {
                word = word.substring(0, word.length() - 1);
                in.restOfLine();
            }
            if (!word.isEmpty()) {
                words.add(word);
            }
        }
        return words;
    }

    /** A weight, which only curves use, or a colour may follow the coordinates. */
    private void vertex(List<String> values) {
        if (values.size() < 2) {
            throw in.refusal("a vertex needs x, y and z, but this one has " + values.size() + " values.");
        }
        draft.addVertex(
                values.stream().limit(3).map(x -> in.number("a coordinate", x)).toArray(Rational[]::new));
        vertices++;
    }

    /** The vertex of v, v/vt, v//vn or v/vt/vn. A negative one counts back from the last vertex so far. */
    private int index(String corner) {
        int index = in.narrow("a vertex index", in.whole("a vertex index", corner.split("/", 2)[0]));
        if (index == 0) {
            throw in.refusal("a face names vertex 0, but OBJ counts from 1.");
        }
        if (index < -vertices) {
            throw in.refusal("a face names vertex " + index + ", but only " + vertices + " vertices precede it.");
        }
        return index < 0 ? vertices + index : index - 1;
    }
}
