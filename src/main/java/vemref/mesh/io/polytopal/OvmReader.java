package vemref.mesh.io.polytopal;

import java.util.Arrays;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;

/** OpenVolumeMesh's text format. Half-edge 2e is edge e and 2e + 1 its reverse; half-faces are numbered alike. */
public final class OvmReader {
    private OvmReader() {}

    public static MeshDraft parse(Cursor in) {
        in.expect("OVM");
        in.expect("ASCII");
        var draft = new MeshDraft(3);
        in.expect("Vertices");
        for (int left = in.count("vertices", 3); left > 0; left--) {
            draft.addVertex(in.point(3));
        }
        in.expect("Edges");
        int[] tails = in.indices("a vertex index", 2 * in.count("edges", 2), 0);
        in.expect("Faces");
        int[][] faces = new int[in.count("faces", 4)][];
        Arrays.setAll(faces, face -> loop(in.list("a half-edge", 0), tails, in));
        in.expect("Polyhedra");
        for (int left = in.count("polyhedra", 5); left > 0; left--) {
            draft.addPolyhedron(cell(in.list("a half-face", 0), faces, in), 1, in.line());
        }
        if (in.atNumber()) {
            throw in.refusal("more polyhedra follow than are announced.");
        }
        if (in.restOfFile().contains("OVM ASCII")) {
            draft.warn("A second mesh follows the first, and was left out.");
        }
        return draft;
    }

    /** The vertices along a chain of half-edges; half-edge h runs from tails[h] to tails[h ^ 1]. */
    static int[] loop(int[] halfEdges, int[] tails, Cursor in) {
        requireRange("half-edge", halfEdges, tails.length, in);
        int[] loop = Arrays.stream(halfEdges).map(half -> tails[half]).toArray();
        for (int i = 0; i < loop.length; i++) {
            if (tails[halfEdges[i] ^ 1] != loop[(i + 1) % loop.length]) {
                throw in.refusal("in a face, half-edge " + halfEdges[i] + " does not end where the next one starts.");
            }
        }
        return loop;
    }

    /** The loops of a cell. Their orientation is found anew, so the half of a face does not matter. */
    static int[][] cell(int[] halfFaces, int[][] faces, Cursor in) {
        requireRange("half-face", halfFaces, 2L * faces.length, in);
        return Arrays.stream(halfFaces).mapToObj(half -> faces[half / 2]).toArray(int[][]::new);
    }

    private static void requireRange(String kind, int[] indices, long count, Cursor in) {
        for (int index : indices) {
            if (index < 0 || index >= count) {
                throw in.refusal(kind + " " + index + " is out of range: there are " + count + ", counted from 0.");
            }
        }
    }
}
