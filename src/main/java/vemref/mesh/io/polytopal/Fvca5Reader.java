package vemref.mesh.io.polytopal;

import java.util.Locale;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;

/** The 2D formats typ1 and typ2 of the FVCA5 benchmark: sections of a heading, a count and records. */
public final class Fvca5Reader {
    private static final int ANY_LENGTH = 0;

    private final Cursor in;
    private final MeshDraft draft = new MeshDraft(2);

    public Fvca5Reader(Cursor in) {
        this.in = in;
    }

    public MeshDraft read() {
        draft.firstIndex(1);
        in.expect("vertices");
        for (int left = in.count("vertices", 2); left > 0; left--) {
            draft.addVertex(in.point(2));
        }
        while (!in.atEnd()) {
            section(heading(in));
        }
        return draft;
    }

    /** The words of a heading in lower case, up to the end of its line or a count. */
    static String heading(Cursor in) {
        if (in.atNumber()) {
            throw in.unexpected("a heading (is the count of the section before right?)", in.peek());
        }
        var heading = new StringBuilder(in.word("a heading"));
        while (!in.atLineEnd() && (!in.atNumber() || in.peek().startsWith("->"))) {
            heading.append(' ').append(in.word("a heading"));
        }
        return heading.toString().toLowerCase(Locale.ROOT);
    }

    private void section(String heading) {
        switch (heading) {
            case "cells", "control volumes" -> cells(ANY_LENGTH);
            case "triangles" -> cells(3);
            case "quadrangles" -> cells(4);
            case "pentagons" -> cells(5);
            case "hexagons" -> cells(6);
            case "edges of the boundary" -> in.skip("an edge", 2L * in.count("edges", 2));
            case "all edges" -> in.skip("an edge", 4L * in.count("edges", 4));
            default -> {
                if (in.atEnd() && !heading.startsWith("cent")) {
                    throw in.refusal(
                            "the file ends after the heading " + Cursor.quoted(heading) + ". Is it truncated?");
                }
                if (!heading.startsWith("cent")) {
                    draft.warn("The section " + Cursor.quoted(heading) + " is unknown, and was left out.");
                }
                while (in.atNumber()) {
                    in.restOfLine();
                }
            }
        }
    }

    private void cells(int corners) {
        for (int left = in.count("cells", 3); left > 0; left--) {
            int[] loop =
                    corners == ANY_LENGTH ? in.list("a vertex index", 1) : in.indices("a vertex index", corners, 1);
            draft.addPolygon(loop, 1, in.line());
        }
    }
}
