package vemref.mesh.io.polytopal;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.mesh.MeshDraft;

/** OpenVolumeMesh's binary format: a header with the totals, then chunks that each add vertices, edges, faces or cells. */
public final class OvmbReader {
    private static final int HEADER_VERSION = 1;

    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(3);
    private final List<int[]> edges = new ArrayList<>();
    private final List<int[]> faces = new ArrayList<>();
    private final List<int[]> cells = new ArrayList<>();
    private int vertices;

    public OvmbReader(Cursor in) {
        this.in = in;
    }

    public MeshDraft read() {
        in.order(ByteOrder.LITTLE_ENDIAN);
        in.block("the magic number and the file's version", 9);
        if (small() != HEADER_VERSION || small() != 3) {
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
        int[] tails = edges.stream().flatMapToInt(Arrays::stream).toArray();
        int[][] loops =
                faces.stream().map(face -> OvmReader.loop(face, tails, in)).toArray(int[][]::new);
        cells.forEach(cell -> draft.addPolyhedron(OvmReader.cell(cell, loops, in), 1, 0));
        return draft;
    }

    private void chunk() {
        String type = StandardCharsets.US_ASCII.decode(in.block("a chunk", 4)).toString();
        in.block("a chunk's version and padding", 2);
        boolean packed = small() != 0;
        in.block("a chunk's flags", 1);
        int length = in.checked("bytes of a chunk", in.whole("a chunk's length", NumberType.UINT64), 1);
        int after = in.remaining() - length;
        if (type.equals("VERT") || type.equals("TOPO")) {
            long first = in.whole("a chunk's first index", NumberType.UINT64);
            int count = in.checked("records", in.whole("a chunk's count", NumberType.UINT32), 2);
            int before = type.equals("VERT") ? addVertices(count) : addLists(count);
            if (packed || first != before) {
                throw in.refusal("a chunk is compressed or out of order.");
            }
        }
        in.block("the rest of a chunk", in.checked("bytes left in a chunk", (long) in.remaining() - after, 1));
    }

    /** Returns how many there were before. */
    private int addVertices(int count) {
        NumberType type =
                switch (small()) {
                    case 1 -> NumberType.FLOAT32;
                    case 2 -> NumberType.FLOAT64;
                    default -> throw in.refusal("the vertices have no coordinates.");
                };
        in.block("a chunk's header", 3);
        for (int i = 0; i < count; i++) {
            draft.addVertex(in.point(3, type));
        }
        vertices += count;
        return vertices - count;
    }

    /** Returns how many of their kind there were before. A valence of 0 means that all the lengths come first. */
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
        return lists.size() - count;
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
        return (int) in.whole("a header", NumberType.UINT8);
    }
}
