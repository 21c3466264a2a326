package vemref.mesh.validate;

import java.util.Arrays;
import vemref.base.InputException;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Loops;

/** Checks by topology alone that the faces of a cell form one closed surface, and turns them all the same way. */
final class ShellCheck {
    private final int[][] faces;
    private final int cell;
    private final EntityLabels names;
    /** The sides of face f are numbered from firstSide[f]. */
    private final int[] firstSide;

    private final int[] faceOfSide;
    private final int[] start;
    private final int[] end;

    private ShellCheck(int[][] faces, int cell, EntityLabels names) {
        this.faces = faces;
        this.cell = cell;
        this.names = names;
        firstSide = new int[faces.length + 1];
        for (int face = 0; face < faces.length; face++) {
            firstSide[face + 1] = firstSide[face] + faces[face].length;
        }
        faceOfSide = new int[firstSide[faces.length]];
        start = new int[faceOfSide.length];
        end = new int[faceOfSide.length];
        for (int face = 0, side = 0; face < faces.length; face++) {
            for (int i = 0; i < faces[face].length; i++, side++) {
                faceOfSide[side] = face;
                start[side] = faces[face][i];
                end[side] = faces[face][(i + 1) % faces[face].length];
            }
        }
    }

    /** The faces, all outward or all inward. */
    static int[][] aligned(int[][] faces, int cell, EntityLabels names) {
        var shell = new ShellCheck(faces, cell, names);
        return shell.align(shell.twins());
    }

    /** For each side of a face, the side of another face along the same edge. */
    private int[] twins() {
        long[] edges = new long[start.length];
        Arrays.setAll(edges, this::edge);
        Arrays.sort(edges);
        int[] twins = new int[start.length];
        int[] waiting = new int[start.length];
        Arrays.fill(waiting, -1);
        for (int side = 0; side < start.length; side++) {
            int first = Arrays.binarySearch(edges, edge(side));
            int last = first;
            while (first > 0 && edges[first - 1] == edges[last]) {
                first--;
            }
            while (last + 1 < edges.length && edges[last + 1] == edges[first]) {
                last++;
            }
            requireTwo(last - first + 1, side);
            if (waiting[first] >= 0) {
                twins[side] = waiting[first];
                twins[waiting[first]] = side;
            }
            waiting[first] = side;
        }
        return twins;
    }

    private long edge(int side) {
        return (long) Math.min(start[side], end[side]) << Integer.SIZE | Math.max(start[side], end[side]);
    }

    private void requireTwo(int count, int side) {
        if (count == 1) {
            throw new InputException(names.subject(cell) + " is an open polyhedron: its "
                    + names.facet(start[side], end[side]) + " belongs to only one of its faces. Add the missing face."
                    + " If the faces meet but do not share their vertices, --weld TOL joins them.");
        }
        if (count > 2) {
            throw new InputException(
                    names.subject(cell) + " is not a polyhedron: its " + names.facet(start[side], end[side])
                            + " belongs to " + count + " of its faces instead of 2. Look for a repeated face.");
        }
    }

    /** Spreads the sense of the first face to its neighbours: two faces must run through their edge in opposite ways. */
    private int[][] align(int[] twins) {
        int[] sense = new int[faces.length];
        int[] queue = new int[faces.length];
        int reached = 1;
        sense[0] = 1;
        for (int head = 0; head < reached; head++) {
            int face = queue[head];
            for (int side = firstSide[face]; side < firstSide[face + 1]; side++) {
                int neighbour = faceOfSide[twins[side]];
                int wanted = start[side] == start[twins[side]] ? -sense[face] : sense[face];
                if (sense[neighbour] == 0) {
                    sense[neighbour] = wanted;
                    queue[reached++] = neighbour;
                } else if (sense[neighbour] != wanted) {
                    throw new InputException(names.subject(cell)
                            + " is self-intersecting: its surface has no inside and outside. Check its faces.");
                }
            }
        }
        if (reached < faces.length) {
            throw new InputException(names.subject(cell) + " has faces that form more than one closed surface."
                    + " Give each part as a cell of its own, and cut a cell that has a cavity in two.");
        }
        int[][] aligned = new int[faces.length][];
        Arrays.setAll(aligned, face -> sense[face] > 0 ? faces[face] : Loops.reversed(faces[face]));
        return aligned;
    }
}
