package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.base.InputException;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Points;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Faces;
import vemref.mesh.topology.IndexLists;

/**
 * Refuses faces that are no simple polygons, keeps those that are slightly bent, and splits the others into triangles.
 *
 * @param cells the cells after splitting
 * @param bend the greatest bend of a face that was kept
 */
record FaceCheck(CellLoops cells, double bend) {
    /** A face is clearly bent from here on. Keeping one changes results by about its bend. */
    private static final double CLEARLY_BENT = 1e-6;
    /** The rounding error of a bend may exceed the greatest bend found so far by this factor before it matters. */
    private static final double SLACK = 100;

    static FaceCheck of(Points points, CellLoops cells, EntityLabels names, List<String> warnings) {
        var faces = new Faces(points.count(), cells.loops());
        IndexLists loops = faces.vertices();
        int[] owners = cells.owners();
        int[] ownerOfFace = new int[loops.size()];
        for (int loop = owners.length - 1; loop >= 0; loop--) {
            ownerOfFace[faces.ofLoop(loop)] = owners[loop];
        }
        double[] bends = new double[loops.size()];
        double[] errors = new double[loops.size()];
        Batches.run(loops.size(), face -> {
            int[] loop = loops.list(face);
            var shape = new FacetShape(points, loop);
            bends[face] = loop.length == 3 ? 0 : shape.bend();
            errors[face] = loop.length == 3 ? 0 : shape.bendError();
            shape.fault(bends[face] > CLEARLY_BENT, names).ifPresent(fault -> {
                throw new InputException(
                        "The " + names.facet(loop) + " of " + names.cell(ownerOfFace[face]) + " " + fault);
            });
        });
        double kept = greatestKept(points, loops, bends, errors);
        int[] bent = IntStream.range(0, bends.length)
                .filter(face -> bends[face] > CLEARLY_BENT)
                .toArray();
        if (bent.length == 0) {
            return new FaceCheck(cells, kept);
        }
        int worst = Arrays.stream(bent)
                .reduce((a, b) -> bends[b] > bends[a] ? b : a)
                .orElseThrow();
        warnings.add(EntityLabels.count(bent.length, "face")
                + (bent.length == 1 ? " is not plane and was" : " are not plane and were")
                + " split into triangles. The most bent is the " + names.facet(loops.list(worst)) + " of "
                + names.cell(ownerOfFace[worst]) + ": a vertex is " + EntityLabels.size(bends[worst])
                + " of its diameter off its mean plane. The results are those of the split mesh.");
        CellLoops split = cells.map((cell, given) -> {
            var pieces = new ArrayList<int[]>();
            for (int i = 0; i < given.length; i++) {
                boolean isBent = bends[faces.ofLoop(cells.firstLoop(cell) + i)] > CLEARLY_BENT;
                Collections.addAll(pieces, isBent ? FacetShape.simplices(points, given[i]) : new int[][] {given[i]});
            }
            return pieces.toArray(int[][]::new);
        });
        return new FaceCheck(split, kept);
    }

    /** Only faces whose bend may be all rounding, and could still raise the result much, are measured exactly. */
    private static double greatestKept(Points points, IndexLists loops, double[] bends, double[] errors) {
        double greatest = 0;
        for (int face = 0; face < bends.length; face++) {
            if (bends[face] <= CLEARLY_BENT) {
                boolean doubtful = bends[face] < SLACK * errors[face] && errors[face] > SLACK * greatest;
                greatest = Math.max(
                        greatest, doubtful ? new FacetShape(points, loops.list(face)).exactBend() : bends[face]);
            }
        }
        return greatest;
    }
}
