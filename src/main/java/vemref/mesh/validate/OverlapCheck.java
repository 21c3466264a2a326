package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import vemref.base.Batches;
import vemref.base.InputException;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Simplex;
import vemref.mesh.geometry.Surface;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Topology;

/**
 * Finds where cells meet without sharing a facet: it refuses overlaps, and collects the slits.
 *
 * <p>Once every cell is sound and every inner facet has a cell on each side, the number of cells that cover a point is
 * the winding number of the mesh's boundary about it. So wherever cells overlap, the boundary crosses itself or a
 * boundary facet runs through another cell, and only the boundary needs to be searched.
 */
final class OverlapCheck {
    /** Boundary facets nearer than this, relative to themselves and their cells, form a slit. */
    private static final double NEAR = 1e-4;
    /** Cells that reach deeper into each other than this, relative to their width, overlap. Less is a slit. */
    static final double DEPTH = NEAR / 4;
    /** However thin the cells, a gap below this part of a facet is a slit. */
    private static final double NARROW = 1e-8;

    /** A cell is slender if its box exceeds its width by this factor along two axes. */
    private static final double SLENDER = 16;

    private static final int SLABS = 12;

    private final Points points;
    private final Topology topology;
    private final double[] widths;
    private final EntityLabels names;
    private final List<Simplex> boundary = new ArrayList<>();
    /** For each cell, where the pieces of later cells begin. */
    private final int[] laterPieces;

    OverlapCheck(Points points, Topology topology, double[] widths, EntityLabels names) {
        this.points = points;
        this.topology = topology;
        this.widths = widths;
        this.names = names;
        laterPieces = new int[widths.length];
        for (int cell = 0; cell < widths.length; cell++) {
            for (int i = 0; i < topology.cellFacets().length(cell); i++) {
                if (!topology.inner().get(topology.cellFacets().get(cell, i))) {
                    boundary.addAll(Surface.piecesOf(points, cell, topology.outwardFacet(cell, i)));
                }
            }
            laterPieces[cell] = boundary.size();
        }
    }

    /** Refuses overlapping cells, and returns the boundary pieces that lie against each other. */
    List<Slits.Pair> search() {
        refuseBuriedFacets();
        var tree = new BoxTree(boundary.size(), i -> {
            Simplex piece = boundary.get(i);
            return Box.around(points, piece.vertices()).grown(NEAR * piece.diameter());
        });
        var found = new Slits.Pair[boundary.size()][];
        Batches.run(boundary.size(), i -> found[i] = compareWithLater(i, tree));
        return Arrays.stream(found).flatMap(Arrays::stream).toList();
    }

    private Slits.Pair[] compareWithLater(int i, BoxTree tree) {
        var pairs = new ArrayList<Slits.Pair>();
        Simplex a = boundary.get(i);
        for (int j : tree.meeting(tree.box(i), laterPieces[a.cell()])) {
            Simplex b = boundary.get(j);
            double width = Math.min(widths[a.cell()], widths[b.cell()]);
            if (a.crosses(b, DEPTH * width)) {
                throw overlap(a, b.cell(), "crosses the " + names.facet(b.facet()));
            }
            double size = Math.min(a.diameter(), b.diameter());
            double near = NEAR * Math.min(width, size);
            double gap = Math.max(near, NARROW * size);
            double distance =
                    a.diameter() >= b.diameter() ? a.distanceAlong(b, near, gap) : b.distanceAlong(a, near, gap);
            if (distance >= 0) {
                pairs.add(new Slits.Pair(a, b, distance, gap));
            }
        }
        return pairs.toArray(Slits.Pair[]::new);
    }

    /** Looks just behind each boundary piece for a point that is inside two cells, which is an exact proof. */
    private void refuseBuriedFacets() {
        var probes = new ExactVector[boundary.size()];
        Batches.run(probes.length, i -> {
            Simplex piece = boundary.get(i);
            probes[i] = new FacetShape(points, piece.vertices()).behindCentre(DEPTH * widths[piece.cell()]);
        });
        var tree = new BoxTree(probes.length, i -> Box.around(probes[i].rounded()));
        Batches.run(widths.length, cell -> {
            Surface surface = null;
            for (int i : tree.meeting(hullOf(cell), 0)) {
                Simplex piece = boundary.get(i);
                if (piece.cell() != cell) {
                    surface = surface == null ? surfaceOf(cell) : surface;
                    if (surface.encloses(probes[i]) && surfaceOf(piece.cell()).encloses(probes[i])) {
                        throw overlap(piece, cell, "runs through that cell");
                    }
                }
            }
        });
    }

    /** The box around a long, slanted cell holds many others, so a slender cell is bounded across some facets too. */
    private Predicate<Box> hullOf(int cell) {
        int[] vertices = topology.cellVertices().list(cell);
        Box box = Box.around(points, vertices);
        Predicate<Box> hull = box::meets;
        Vector3 sides = box.diagonal();
        if (Math.min(Math.max(sides.x(), sides.y()), Math.max(Math.min(sides.x(), sides.y()), sides.z()))
                > SLENDER * widths[cell]) {
            Vector3[] corners =
                    Arrays.stream(vertices).mapToObj(points::rounded).toArray(Vector3[]::new);
            for (int i = 0; i < Math.min(SLABS, topology.cellFacets().length(cell)); i++) {
                int[] facet = topology.outwardFacet(cell, i);
                Vector3 normal = Vector3.normal(LocalFrame.around(points, facet).at(facet));
                hull = hull.and(Box.slab(normal.unit(), corners));
            }
        }
        return hull;
    }

    private Surface surfaceOf(int cell) {
        return Surface.of(points, cell, topology.outwardFacets(cell));
    }

    private InputException overlap(Simplex piece, int other, String how) {
        return new InputException(
                names.subject(piece.cell()) + " overlaps " + names.cell(other) + ": its "
                        + names.facet(piece.facet()) + ", which starts at " + names.place(piece.facet()[0]) + ", " + how
                        + ". Remove or move one of the cells. If they are meant to touch, --weld TOL joins vertices up to TOL apart.");
    }
}
