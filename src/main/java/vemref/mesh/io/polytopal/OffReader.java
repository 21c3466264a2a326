package vemref.mesh.io.polytopal;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;

/** Geomview's object file format, {@code [ST][C][N][4][n]OFF}, as text or binary. */
public final class OffReader {
    /** Some exporters glue the first count to the keyword. */
    public static final Pattern KEYWORD = Pattern.compile("(?i)(ST)?(C)?(N)?(4)?(n)?OFF(\\d{0,10})");

    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(2);
    private int dimension = 3;
    private boolean homogeneous;
    /** The values after a vertex's coordinates: its normal, colour and texture position. */
    private int extras;

    public OffReader(SourceFile source) {
        Cursor head = Cursor.of(source.head(), 1);
        boolean binary = !head.atEnd() && KEYWORD.matcher(head.word("OFF")).matches() && head.accept("BINARY");
        in = binary ? source.binary() : source.text();
    }

    public MeshDraft read() {
        String glued = keyword();
        int vertices = glued.isEmpty()
                ? in.count("vertices", NumberType.INT32, 4)
                : in.checked("vertices", Long.parseLong(glued), 4);
        int faces = in.count("faces", NumberType.INT32, 2);
        if (in.isBinary() || !in.atLineEnd()) {
            in.whole("the number of edges", NumberType.INT32);
        }
        addVertices(vertices, faces);
        boolean byLine = !in.isBinary() && linesLeft() >= faces;
        for (int face = 0; face < faces; face++) {
            int length = in.count("vertices of a face", NumberType.INT32, 2);
            int line = in.line();
            draft.addPolygon(in.integers("a vertex index", length, NumberType.INT32), 1, line);
            if (in.isBinary()) {
                in.skip("a face's colour", in.count("colour components", NumberType.INT32, 4), NumberType.FLOAT32);
            } else if (byLine) {
                in.skipWords();
            }
        }
        // Some programs list the edges here, two indices a line.
        if (!in.isBinary() && in.atNumber() && in.copy().skipWords() > 3) {
            throw in.refusal("more follows after the " + faces + " faces that the header announces.");
        }
        for (; !in.isBinary() && !in.atEnd(); in.restOfLine()) {
            if (KEYWORD.matcher(in.peek()).matches()) {
                draft.warn("A second mesh begins in line " + in.line() + ", and was left out.");
                break;
            }
        }
        return draft;
    }

    /** Reads all before the counts, and returns the first count if it is glued on. The keyword is optional. */
    private String keyword() {
        Matcher keyword = KEYWORD.matcher(in.peek());
        if (!keyword.matches() && in.atNumber()) {
            return "";
        } else if (!keyword.matches()) {
            throw in.unexpected("OFF", in.peek());
        }
        in.word("OFF");
        if (in.isBinary()) {
            in.expect("BINARY");
            in.restOfLine();
        }
        // Only the case tells nOFF, with a dimension, from NOFF, with normals.
        boolean sized = keyword.group(5) != null || keyword.group().contains("nOFF");
        boolean normals = keyword.group(3) != null && (keyword.group(5) != null || !sized);
        dimension = sized ? in.dimension(in.integer("the dimension", NumberType.INT32)) : 3;
        homogeneous = keyword.group(4) != null;
        extras = (normals ? dimension : 0) + (keyword.group(2) != null ? 4 : 0) + (keyword.group(1) != null ? 2 : 0);
        return keyword.group(6);
    }

    /**
     * The text format is free, yet colours of any length may follow a record up to the end of its line. So the vertices
     * are taken line by line if there are lines enough and the first has a vertex's length, and else as a stream.
     */
    private void addVertices(int vertices, int faces) {
        Cursor ahead = in.copy();
        int width = in.isBinary() || ahead.atEnd() ? 0 : ahead.skipWords();
        long spareLines = linesLeft() - vertices - faces;
        if (width == 2 && extras == 0 && !homogeneous && spareLines <= 0) {
            dimension = 2;
        }
        int needed = dimension + (homogeneous ? 1 : 0);
        boolean byLine = width >= needed && (extras > 0 || spareLines >= 0);
        for (int vertex = 0; vertex < vertices; vertex++) {
            int words = byLine && !in.atEnd() ? in.copy().skipWords() : width;
            if (byLine && (words < needed || (extras == 0 && words != width))) {
                throw in.refusal("vertex " + vertex + " of the " + vertices + " announced has " + words
                        + " values, where the first has " + width + ".");
            }
            draft.addVertex(point());
            in.skip("a vertex's normal or colour", byLine ? words - needed : extras, NumberType.FLOAT32);
        }
    }

    private Rational[] point() {
        Rational[] point = in.point(dimension, NumberType.FLOAT32);
        if (homogeneous) {
            Rational weight = in.number("a coordinate", NumberType.FLOAT32);
            if (weight.signum() == 0) {
                throw in.refusal("a vertex has the weight 0, and so lies at infinity.");
            }
            Arrays.setAll(point, axis -> point[axis].dividedBy(weight));
        }
        return point;
    }

    private long linesLeft() {
        long lines = 0;
        for (Cursor ahead = in.copy(); !ahead.atEnd(); ahead.restOfLine()) {
            lines++;
        }
        return lines;
    }
}
