package vemref.mesh.geometry;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The boundary of one cell, cut into simplices. */
public record Surface(List<Simplex> pieces, BoxTree tree) {
    public static Surface of(Points points, int cell, int[][] outwardFacets) {
        List<Simplex> pieces = Stream.of(outwardFacets)
                .flatMap(facet -> piecesOf(points, cell, facet).stream())
                .toList();
        return new Surface(
                pieces,
                new BoxTree(pieces.size(), i -> Box.around(points, pieces.get(i).vertices())));
    }

    public static List<Simplex> piecesOf(Points points, int cell, int[] outwardFacet) {
        return Stream.of(FacetShape.simplices(points, outwardFacet))
                .map(vertices -> Simplex.of(points, cell, outwardFacet, vertices))
                .toList();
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
        var up = new Vector3(0, pieces.get(0).points().dimension() == 2 ? far : 0, far);
        boolean inside = false;
        for (int i : tree.meeting(new Box(start.low(), start.high().plus(up)))) {
            inside ^= pieces.get(i).isHitFrom(point);
        }
        return inside;
    }
}
