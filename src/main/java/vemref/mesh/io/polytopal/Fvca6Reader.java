package vemref.mesh.io.polytopal;

import java.util.ArrayList;
import java.util.List;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.FileNumbers;

/** The 3D format of the FVCA6 benchmark, with English or French headings. Its cells name faces, which name vertices. */
public final class Fvca6Reader {
    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(3);
    private final FileNumbers<int[]> faces = new FileNumbers<>("face");
    private final List<int[]> cells = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();

    public Fvca6Reader(Cursor in) {
        this.in = in;
    }

    public MeshDraft read() {
        draft.firstIndex(1);
        while (!in.accept("Vertices") && !in.accept("Sommets")) {
            in.word("the heading Vertices or Sommets");
            in.restOfLine();
        }
        for (int left = in.count("vertices", 3); left > 0; left--) {
            draft.addVertex(in.point(3));
        }
        boolean hasLoops = false;
        while (!in.atEnd()) {
            hasLoops |= section(Fvca5Reader.heading(in).replace(" ", ""));
        }
        if (!hasLoops || cells.isEmpty()) {
            throw in.refusal("the section Volumes->faces or Faces->Vertices is missing. Is the file truncated?");
        }
        for (int i = 0; i < cells.size(); i++) {
            draft.addPolyhedron(
                    faces.getAll(cells.get(i), Cursor.of("", lines.get(i))).toArray(new int[0][]), 1, lines.get(i));
        }
        return draft;
    }

    /** Reads a section, and tells whether it held the faces' loops. */
    private boolean section(String heading) {
        boolean loops = heading.startsWith("faces->vertices") || heading.equals("faces->sommets");
        if (loops) {
            int count = in.count("faces", 4);
            for (int face = 1; face <= count; face++) {
                faces.define(face, in.list("a vertex index", 1), in);
            }
        } else if (heading.equals("volumes->faces")) {
            for (int left = in.count("cells", 5); left > 0; left--) {
                cells.add(in.list("a face index", 0));
                lines.add(in.line());
            }
        } else {
            // The other sections only repeat the topology, but a file that ends inside one is truncated.
            if (heading.contains("->") || heading.equals("edges") || heading.equals("aretes")) {
                in.skip("an index", 2L * in.count("records", 2));
            }
            while (in.atNumber()) {
                in.restOfLine();
            }
        }
        return loops;
    }
}
