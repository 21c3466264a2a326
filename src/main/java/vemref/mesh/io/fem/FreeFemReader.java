package vemref.mesh.io.fem;

import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MixedCells;

/** FreeFem's {@code .msh}: three counts, then vertices, simplices and boundary facets, each with a label. */
public final class FreeFemReader {
    private FreeFemReader() {}

    /** Whether the words add up as here. An OFF file without its keyword begins in the same way. */
    public static boolean fits(Cursor in) {
        long[] counts = new long[3];
        for (int i = 0; i < counts.length; i++) {
            if (!in.peek().matches("[1-9]\\d{0,8}")) {
                return false;
            }
            counts[i] = in.whole("a count");
        }
        int d = dimension(in);
        long due = (d + 1) * (counts[0] + counts[2]) + (d + 2) * counts[1];
        while (!in.atEnd()) {
            due -= in.skipWords();
        }
        return due == 0;
    }

    private static int dimension(Cursor in) {
        return !in.atEnd() && in.copy().skipWords() == 4 ? 3 : 2;
    }

    public static MeshDraft parse(Cursor in) {
        int vertices = in.count("vertices", 3);
        int simplices = in.count("cells", 4);
        int facets = in.count("boundary facets", 3);
        int dimension = dimension(in);
        var cells = new MixedCells();
        MeditReader.vertices(in, vertices, dimension, cells);
        MeditReader.cells(in, simplices, CellShape.simplex(dimension), cells);
        MeditReader.cells(in, facets, CellShape.simplex(dimension - 1), cells);
        if (!in.atEnd()) {
            throw in.refusal("more follows after the " + facets + " boundary facets that are announced.");
        }
        MeshDraft draft = cells.draft("");
        draft.firstIndex(1);
        return draft;
    }
}
