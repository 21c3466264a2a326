package vemref.mesh.io.polytopal;

import java.nio.file.Path;
import java.util.Arrays;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.FileNumbers;

/** The REGN_FACE pair of files: {@code .node} with the vertices, and {@code .ele} with each cell's faces. */
public final class RfReader {
    private RfReader() {}

    public static MeshDraft parse(Path node, Path ele) {
        var draft = new MeshDraft(3);
        var vertices = new FileNumbers("vertex");
        CompanionFiles.parse(node, in -> {
            int count = in.count("vertices", 3);
            in.whole("the dimension");
            int extras = in.count("attributes", 1) + in.count("markers", 1);
            draft.firstIndex(in.peek().equals("1") ? 1 : 0);
            for (int i = 0; i < count; i++) {
                vertices.define(in.integer("a vertex's number"), in);
                draft.addVertex(in.point(3));
                in.skip("an attribute", extras);
            }
            in.requireEnd(count + " vertices");
        });
        CompanionFiles.parse(ele, in -> {
            int count = in.count("cells", 2);
            in.skipWords();
            for (int i = 0; i < count; i++) {
                in.whole("a cell's number");
                int line = in.line();
                int[][] faces = new int[in.count("faces", 5)][];
                Arrays.setAll(faces, face -> {
                    in.whole("a face's number");
                    return vertices.indices(in.list("a vertex's number", 0), in);
                });
                draft.addCell(faces, 1, line);
            }
            in.requireEnd(count + " cells");
        });
        return draft;
    }
}
