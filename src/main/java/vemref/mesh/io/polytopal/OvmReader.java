package vemref.mesh.io.polytopal;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.mesh.MeshDraft;

/** OpenVolumeMesh's two formats. Half-edge 2e is edge e and 2e + 1 its reverse; half-faces are numbered alike. */
public final class OvmReader {
    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(3);
    private final List<int[]> edges = new ArrayList<>();
    private final List<int[]> faces = new ArrayList<>();
    private final List<int[]> cells = new ArrayList<>();
    private int vertices;

    public OvmReader(Cursor in) {
        this.in = in;
    }

    public MeshDraft text() {
        List.of("OVM", "ASCII", "Vertices").forEach(in::expect);
        in.records("vertices", 3, i -> draft.addVertex(in.point(3)));
        in.expect("Edges");
        in.records("edges", 2, i -> edges.add(in.indices("a vertex index", 2, 0)));
        in.expect("Faces");
        in.records("faces", 4, i -> faces.add(loop(in.list("a half-edge", 0))));
        in.expect("Polyhedra");
        in.records("polyhedra", 5, i -> addCell(in.list("a half-face", 0)));
        in.requireEnd("polyhedra");
        if (in.restOfFile().contains("OVM ASCII")) {
            draft.warn("A second mesh follows the first, and was left out.");
        }
        return draft;
    }

    /** The vertices along a chain of half-edges. */
    private int[] loop(int[] halfEdges) {
        int[] loop = Arrays.stream(halfEdges).map(this::tail).toArray();
        for (int i = 0; i < loop.length; i++) {
            if (tail(halfEdges[i] ^ 1) != loop[(i + 1) % loop.length]) {
                throw in.refusal("in a face, half-edge " + halfEdges[i] + " does not end where the next one starts.");
            }
        }
        return loop;
    }

    private int tail(int halfEdge) {
        return whole("half-edge", halfEdge, edges)[halfEdge % 2];
    }

    /** The orientation of the faces is found anew, so it does not matter which half a cell names. */
    private void addCell(int[] halfFaces) {
        int[][] loops = new int[halfFaces.length][];
        Arrays.setAll(loops, i -> whole("half-face", halfFaces[i], faces));
        draft.addCell(loops, 1, in.line());
    }

    /** The edge or face of which this is a half. */
    private int[] whole(String kind, int half, List<int[]> all) {
        if (half < 0 || half / 2 >= all.size()) {
            throw in.refusal(kind + " " + half + " is out of range: there are " + 2 * all.size() + ", counted from 0.");
        }
        return all.get(half / 2);
    }

    /** A header with the totals, and then chunks that each add vertices, edges, faces or cells. */
    public MeshDraft binary() {
        in.order(ByteOrder.LITTLE_ENDIAN);
        in.block("the magic number and the file's version", 9);
        if (small() != 1 || small() != 3) {
            throw in.refusal("only OVMB files of header version 1, with three coordinates for each vertex, are read.");
        }
        in.block("the header", 5);
        long[] totals = new long[4];
        Arrays.setAll(totals, i -> in.whole("a total", NumberType.UINT64));
        while (in.remaining() > 0) {
            chunk();
        }
        long[] found = {vertices, edges.size(), faces.size(), cells.size()};
        if (!Arrays.equals(found, totals)) {
            throw in.refusal("there are " + Arrays.toString(found) + " vertices, edges, faces and cells, but "
                    + Arrays.toString(totals) + " are announced. Is the file truncated?");
        }
        faces.replaceAll(this::loop);
        cells.forEach(this::addCell);
        return draft;
    }

    private void chunk() {
        String type = StandardCharsets.US_ASCII.decode(in.block("a chunk", 4)).toString();
        boolean packed =
                in.block("a chunk's version, padding, compression and flags", 4).get(2) != 0;
        int length = in.count("bytes of a chunk", NumberType.UINT64, 1);
        int after = in.remaining() - length;
        if (type.equals("VERT") || type.equals("TOPO")) {
            long first = in.whole("a chunk's first index", NumberType.UINT64);
            int count = in.count("records", NumberType.UINT32, 2);
            int total = type.equals("VERT") ? addVertices(count) : addLists(count);
            if (packed || first + count != total) {
                throw in.refusal("a chunk is compressed or out of order.");
            }
        }
        in.block("the rest of a chunk", in.checked("bytes left in a chunk", (long) in.remaining() - after, 1));
    }

    /** Returns how many there are now. */
    private int addVertices(int count) {
        int encoding = in.block("a chunk's header", 4).get();
        if (encoding != 1 && encoding != 2) {
            throw in.refusal("the vertices have no coordinates.");
        }
        for (int i = 0; i < count; i++, vertices++) {
            draft.addVertex(in.point(3, encoding == 1 ? NumberType.FLOAT32 : NumberType.FLOAT64));
        }
        return vertices;
    }

    /** Returns how many of their kind there are now. A valence of 0 means that all the lengths come first. */
    private int addLists(int count) {
        int entity = small();
        int valence = small();
        if (entity < 1 || entity > 3 || (entity == 1 && valence != 2)) {
            throw in.refusal("a chunk holds neither edges, faces nor cells.");
        }
        List<int[]> lists = List.of(edges, faces, cells).get(entity - 1);
        int lengthBytes = small();
        NumberType indexType = unsigned(small());
        long offset = in.whole("the offset of the indices", NumberType.UINT64);
        long[] lengths = new long[count];
        Arrays.setAll(lengths, i -> valence > 0 ? valence : in.whole("a length", unsigned(lengthBytes)));
        for (long length : lengths) {
            int[] list = new int[in.checked("indices", length, indexType.bytes())];
            Arrays.setAll(list, i -> in.narrow("an index", offset + in.whole("an index", indexType)));
            lists.add(list);
        }
        return lists.size();
    }

    private NumberType unsigned(int bytes) {
        return switch (bytes) {
            case 1 -> NumberType.UINT8;
            case 2 -> NumberType.UINT16;
            case 4 -> NumberType.UINT32;
            default -> throw in.refusal("whole numbers of " + bytes + " bytes are unknown.");
        };
    }

    private int small() {
        return in.integer("a header", NumberType.UINT8);
    }
}
