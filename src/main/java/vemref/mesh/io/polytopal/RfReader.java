package vemref.mesh.io.polytopal;

import java.nio.file.Path;
import java.util.Arrays;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.FileNumbers;

/** The REGN_FACE pair of files: {@code .node} with the vertices, and {@code .ele} with each cell's faces. */
public final class RfReader {
    private final MeshDraft draft = new MeshDraft(3);
    private final FileNumbers<Integer> vertices = new FileNumbers<>("vertex");

    private RfReader() {}

    public static MeshDraft parse(Path node, Path ele) {
        var reader = new RfReader();
        CompanionFiles.parse(node, reader::nodes);
        CompanionFiles.parse(ele, reader::cells);
        return reader.draft;
    }

    private void nodes(Cursor in) {
        int count = in.count("vertices", 3);
        in.whole("the dimension");
        int extras = in.count("attributes", 1) + in.count("markers", 1);
        for (int i = 0; i < count; i++) {
            int label = in.integer("a vertex's number");
            if (i == 0 && label == 1) {
                draft.firstIndex(1);
            }
            vertices.define(label, draft.addVertex(in.point(3)), in);
            in.skip("an attribute", extras);
        }
        in.requireEnd(count + " vertices");
    }

    private void cells(Cursor in) {
        int count = in.count("cells", 2);
        in.skipWords();
        for (int i = 0; i < count; i++) {
            in.whole("a cell's number");
            int line = in.line();
            int[][] faces = new int[in.count("faces", 5)][];
            for (int face = 0; face < faces.length; face++) {
                in.whole("a face's number");
                faces[face] = Arrays.stream(in.list("a vertex's number", 0))
                        .map(label -> vertices.get(label, in))
                        .toArray();
            }
            draft.addPolyhedron(faces, 1, line);
        }
        in.requireEnd(count + " cells");
    }
}
