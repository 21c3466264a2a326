package vemref.mesh.io.polytopal;

import java.util.Arrays;
import java.util.Locale;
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
    public static final Pattern KEYWORD =
            Pattern.compile("(ST)?(C)?(N)?(4)?(n)?OFF(\\d{0,10})", Pattern.CASE_INSENSITIVE);

    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(2);
    private int dimension = 3;
    private boolean homogeneous;
    /** The values after a vertex's coordinates in a binary file: its normal, colour and texture position. */
    private int extras;

    private OffReader(Cursor in) {
        this.in = in;
    }

    private static boolean isKeyword(String word) {
        return KEYWORD.matcher(word).matches();
    }

    public static MeshDraft parse(SourceFile source) {
        Cursor text = source.text();
        Cursor ahead = text.copy();
        boolean binary = isKeyword(ahead.word("OFF")) && ahead.accept("BINARY");
        return new OffReader(binary ? source.binary() : text).file();
    }

    private MeshDraft file() {
        String gluedCount = keyword();
        int vertices = in.checked(
                "vertices", gluedCount.isEmpty() ? whole("the number of vertices") : Long.parseLong(gluedCount), 4);
        int faces = in.checked("faces", whole("the number of faces"), 2);
        if (in.isBinary() || !in.atLineEnd()) {
            whole("the number of edges");
        }
        if (in.isBinary()) {
            binaryBody(vertices, faces);
        } else {
            textBody(vertices, faces);
        }
        return draft;
    }

    /** Reads all before the counts, and returns the first count if it is glued on. The keyword is optional. */
    private String keyword() {
        Matcher keyword = KEYWORD.matcher(in.peek());
        if (!keyword.matches()) {
            if (!in.atNumber()) {
                throw in.unexpected("OFF", in.peek());
            }
            return "";
        }
        in.word("OFF");
        if (in.isBinary()) {
            in.expect("BINARY");
            in.restOfLine();
        }
        // Only the case tells nOFF, with a dimension, from NOFF, with normals.
        boolean sized = keyword.group(5) != null || keyword.group().contains("nOFF");
        boolean normals = keyword.group(3) != null && (keyword.group(5) != null || !sized);
        if (sized) {
            long given = whole("the dimension");
            if (given != 2 && given != 3) {
                throw in.refusal("the vertices have " + given + " coordinates, but a mesh needs 2 or 3.");
            }
            dimension = (int) given;
        }
        homogeneous = keyword.group(4) != null;
        extras = (normals ? dimension : 0) + (keyword.group(2) != null ? 4 : 0) + (keyword.group(1) != null ? 2 : 0);
        return keyword.group(6);
    }

    private long whole(String what) {
        return in.whole(what, NumberType.INT32);
    }

    private void addVertex() {
        Rational[] point = in.point(dimension, NumberType.FLOAT32);
        if (homogeneous) {
            Rational weight = in.number("a coordinate", NumberType.FLOAT32);
            if (weight.signum() == 0) {
                throw in.refusal("a vertex has the weight 0, and so lies at infinity.");
            }
            Arrays.setAll(point, axis -> point[axis].dividedBy(weight));
        }
        draft.addVertex(point);
    }

    private void binaryBody(int vertices, int faces) {
        for (int vertex = 0; vertex < vertices; vertex++) {
            addVertex();
            in.block("a vertex's normal or colour", (long) Float.BYTES * extras);
        }
        for (int face = 0; face < faces; face++) {
            int[] loop = new int[in.checked("vertices of a face", whole("a face"), Integer.BYTES)];
            Arrays.setAll(loop, i -> (int) whole("a vertex index"));
            draft.addPolygon(loop, 1, 0);
            int colours = in.checked("colour components", whole("a face's colour"), Float.BYTES);
            in.block("a face's colour", (long) Float.BYTES * colours);
        }
    }

    /**
     * The format is free, yet colours of any length may follow a record up to the end of its line. So the vertices are
     * taken line by line if there are lines enough and the first has a vertex's length, and else as a stream.
     */
    private void textBody(int vertices, int faces) {
        Cursor ahead = in.copy();
        int width = ahead.atEnd() ? 0 : ahead.skipWords();
        long lines = linesLeft();
        boolean packed = lines < (long) vertices + faces;
        if (width == 2 && extras == 0 && !homogeneous && lines <= (long) vertices + faces) {
            dimension = 2;
        }
        int needed = dimension + (homogeneous ? 1 : 0);
        boolean byLine = width >= needed && (extras > 0 || !packed);
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (byLine && !in.atEnd()) {
                requireWidth(vertex, vertices, needed, width);
            }
            addVertex();
            for (int i = 0; i < extras && !byLine; i++) {
                in.number("a vertex's normal or colour");
            }
            if (byLine) {
                in.skipWords();
            }
        }
        textFaces(faces);
    }

    private void requireWidth(int vertex, int vertices, int needed, int width) {
        int words = in.copy().skipWords();
        if (words < needed || (extras == 0 && words != width)) {
            throw in.refusal("vertex " + vertex + " of the " + vertices + " announced has " + words
                    + " values, where the first has " + width + ".");
        }
    }

    private long linesLeft() {
        Cursor ahead = in.copy();
        long lines = 0;
        for (; !ahead.atEnd(); lines++) {
            ahead.restOfLine();
        }
        return lines;
    }

    private void textFaces(int faces) {
        boolean packed = linesLeft() < faces;
        for (int face = 0; face < faces; face++) {
            int length = in.checked("vertices of a face", in.whole("the length of a face"), 2);
            int line = in.line();
            draft.addPolygon(in.indices("a vertex index", length, 0), 1, line);
            if (!packed) {
                in.skipWords();
            }
        }
        // Some programs list the edges here, two indices a line.
        if (in.atNumber() && in.copy().skipWords() > 3) {
            throw in.refusal("more follows after the " + faces + " faces that the header announces.");
        }
        for (; !in.atEnd(); in.restOfLine()) {
            if (isKeyword(in.peek().toLowerCase(Locale.ROOT))) {
                draft.warn("A second mesh begins in line " + in.line() + ", and was left out.");
                return;
            }
        }
    }
}
