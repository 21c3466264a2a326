package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import vemref.base.InputException;
import vemref.mesh.topology.DisjointSets;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Loops;

/** Checks by topology alone that the faces of a cell form one closed surface, and turns them all the same way. */
final class ShellCheck {
    private record Side(int face, int from, int to) {}

    private ShellCheck() {}

    /** The faces, all outward or all inward. */
    static int[][] aligned(int[][] faces, int cell, EntityLabels names) {
        var byEdge = new LinkedHashMap<Long, List<Side>>(8 * faces.length);
        for (int face = 0; face < faces.length; face++) {
            for (int i = 0; i < faces[face].length; i++) {
                var side = new Side(face, faces[face][i], faces[face][(i + 1) % faces[face].length]);
                long edge = (long) Integer.MAX_VALUE * Math.min(side.from, side.to) + Math.max(side.from, side.to);
                byEdge.computeIfAbsent(edge, unused -> new ArrayList<>(2)).add(side);
            }
        }
        // Face f as given is 2f, and reversed it is 2f + 1. Two faces agree if they run through their edge in opposite
        // ways.
        var agreeing = new DisjointSets(2 * faces.length);
        for (List<Side> sides : byEdge.values()) {
            Side side = sides.get(0);
            if (sides.size() == 1) {
                throw new InputException(names.subject(cell) + " is an open polyhedron: its "
                        + names.facet(side.from, side.to) + " belongs to only one of its faces. Add the missing face."
                        + " If the faces meet but do not share their vertices, --weld TOL joins them.");
            } else if (sides.size() > 2) {
                throw new InputException(names.subject(cell) + " is not a polyhedron: its "
                        + names.facet(side.from, side.to) + " belongs to " + sides.size()
                        + " of its faces instead of 2. Look for a repeated face.");
            }
            int other = 2 * sides.get(1).face + (sides.get(1).from == side.from ? 1 : 0);
            agreeing.join(2 * side.face, other);
            agreeing.join(2 * side.face + 1, other ^ 1);
        }
        if (agreeing.root(1) == 0) {
            throw new InputException(names.subject(cell)
                    + " is self-intersecting: its surface has no inside and outside. Check its faces.");
        }
        int[][] aligned = new int[faces.length][];
        for (int face = 0; face < faces.length; face++) {
            if (agreeing.root(2 * face) > 1) {
                throw new InputException(names.subject(cell) + " has faces that form more than one closed surface."
                        + " Give each part as a cell of its own, and cut a cell that has a cavity in two.");
            }
            aligned[face] = agreeing.root(2 * face) == 0 ? faces[face] : Loops.reversed(faces[face]);
        }
        return aligned;
    }
}
