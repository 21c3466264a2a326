package vemref.mesh.io.polytopal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.FileNumbers;

/**
 * The formats of the FVCA benchmarks, whose sections have a heading, a count and records: typ1 and typ2 of FVCA5 in 2D,
 * and that of FVCA6 in 3D. The latter has English or French headings, and its cells name faces, which name vertices.
 */
public final class FvcaReader {
    private static final List<String> POLYGONS = List.of("triangles", "quadrangles", "pentagons", "hexagons");

    private record Polyhedron(int[] faces, int line) {}

    private final Cursor in;
    private final int dimension;
    private final MeshDraft draft;
    private final FileNumbers faceNumbers = new FileNumbers("face");
    private final List<int[]> faces = new ArrayList<>();
    private final List<Polyhedron> polyhedra = new ArrayList<>();

    public FvcaReader(Cursor in, int dimension) {
        this.in = in;
        this.dimension = dimension;
        draft = new MeshDraft(dimension).firstIndex(1);
    }

    public MeshDraft read() {
        if (dimension == 2) {
            in.expect("vertices");
        }
        while (dimension == 3 && !in.accept("Vertices") && !in.accept("Sommets")) {
            in.word("the heading Vertices or Sommets");
            in.restOfLine();
        }
        in.records("vertices", dimension, i -> draft.addVertex(in.point(dimension)));
        while (!in.atEnd()) {
            if (dimension == 2) {
                planeSection(heading());
            } else {
                solidSection(heading().replace(" ", ""));
            }
        }
        if (dimension == 3 && (faces.isEmpty() || polyhedra.isEmpty())) {
            throw in.refusal("the section Volumes->faces or Faces->Vertices is missing. Is the file truncated?");
        }
        for (Polyhedron cell : polyhedra) {
            int[] own = faceNumbers.indices(cell.faces, Cursor.of("", cell.line));
            draft.addCell(Arrays.stream(own).mapToObj(faces::get).toArray(int[][]::new), 1, cell.line);
        }
        return draft;
    }

    /** The words of a heading in lower case, up to the end of its line or a count. */
    private String heading() {
        if (in.atNumber()) {
            throw in.unexpected("a heading (is the count of the section before right?)", in.peek());
        }
        var heading = new StringBuilder(in.word("a heading"));
        while (!in.atLineEnd() && (!in.atNumber() || in.peek().startsWith("->"))) {
            heading.append(' ').append(in.word("a heading"));
        }
        return heading.toString().toLowerCase(Locale.ROOT);
    }

    private void planeSection(String heading) {
        int corners = 3 + POLYGONS.indexOf(heading);
        if (corners >= 3) {
            in.records("cells", 3, i -> draft.addPolygon(in.indices("a vertex index", corners, 1), 1, in.line()));
        } else if (heading.matches("cells|control volumes")) {
            in.records("cells", 3, i -> draft.addPolygon(in.list("a vertex index", 1), 1, in.line()));
        } else if (heading.matches("edges of the boundary|all edges")) {
            int words = heading.startsWith("all") ? 4 : 2;
            in.records("edges", words, i -> in.skip("an edge", words));
        } else if (heading.startsWith("cent")) {
            in.skipRecords();
        } else if (in.atEnd()) {
            throw in.refusal("the file ends after the heading " + Cursor.quoted(heading) + ". Is it truncated?");
        } else {
            draft.warn("The section " + Cursor.quoted(heading) + " is unknown, and was left out.");
            in.skipRecords();
        }
    }

    private void solidSection(String heading) {
        if (heading.matches("faces->(vertices.*|sommets)")) {
            in.records("faces", 4, i -> {
                faces.add(in.list("a vertex index", 1));
                faceNumbers.define(i + 1, in);
            });
        } else if (heading.equals("volumes->faces")) {
            in.records("cells", 5, i -> polyhedra.add(new Polyhedron(in.list("a face index", 0), in.line())));
        } else {
            // The other sections only repeat the topology, but a file that ends inside one is truncated.
            if (heading.matches(".*->.*|edges|aretes")) {
                in.records("records", 2, i -> in.skip("an index", 2));
            }
            in.skipRecords();
        }
    }
}
