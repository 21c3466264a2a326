package vemref.mesh.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The boundary of one cell, cut into simplices. */
public final class Surface {
    private final int dimension;
    private final List<Simplex> pieces;
    private final BoxTree tree;

    private Surface(Points points, List<Simplex> pieces) {
        this.dimension = points.dimension();
        this.pieces = pieces;
        tree = new BoxTree(pieces.size(), i -> Box.around(points, pieces.get(i).vertices()));
    }

    public static Surface of(Points points, int cell, int[][] outwardFacets) {
        var pieces = new ArrayList<Simplex>();
        for (int[] facet : outwardFacets) {
            pieces.addAll(piecesOf(points, cell, facet));
        }
        return new Surface(points, pieces);
    }

    public static List<Simplex> piecesOf(Points points, int cell, int[] outwardFacet) {
        var pieces = new ArrayList<Simplex>();
        for (int[] vertices : FacetShape.simplices(points, outwardFacet)) {
            pieces.add(new Simplex(points, cell, outwardFacet, vertices));
        }
        return pieces;
    }

    /** Two triangles of different faces that pass through each other by more than a depth. */
    public Optional<List<Simplex>> firstCrossing(double depth) {
        int nextFacet = 0;
        for (int i = 0; i < pieces.size(); i++) {
            nextFacet = i == nextFacet ? i + pieces.get(i).facet().length - 2 : nextFacet;
            for (int j : tree.meeting(tree.box(i), nextFacet)) {
                if (pieces.get(i).crosses(pieces.get(j), depth)) {
                    return Optional.of(List.of(pieces.get(i), pieces.get(j)));
                }
            }
        }
        return Optional.empty();
    }

    /** Exactly whether a point is inside. One on the surface is inside just one of the cells that meet there. */
    public boolean encloses(ExactVector point) {
        Box start = Box.around(point.rounded());
        double far = Double.POSITIVE_INFINITY;
        var ray = new Box(start.low(), start.high().plus(new Vector3(0, dimension == 2 ? far : 0, far)));
        boolean inside = false;
        for (int i : tree.meeting(ray)) {
            inside ^= pieces.get(i).isHitFrom(point);
        }
        return inside;
    }
}
