package vemref.mesh.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.plane.SquarePart;
import vemref.mesh.geometry.ExactVector;

/** Squares that halve towards the singular points. A hanging node is a vertex of the larger neighbour too. */
final class Graded {
    /** The innermost cells then have area 2⁻⁸⁰⁰, which leaves a double (down to 2⁻¹⁰²²) room to compute with it. */
    static final int MOST_LAYERS = 400;

    /** A cell in the unit square whose lower left corner is (x, y). */
    private record Cell(List<ExactVector> corners, int x, int y) {}

    /** A point of the slit is two vertices, one on each bank. */
    private record Vertex(ExactVector point, boolean lowerBank) {}

    private final LatticeDomain domain;
    private final int layers;
    private final List<Cell> cells = new ArrayList<>();
    private final PlaneMesh mesh = new PlaneMesh();
    private final Map<Vertex, Integer> numbers = new HashMap<>();

    Graded(LatticeDomain domain, int layers) {
        this.domain = domain;
        this.layers = layers;
    }

    PlaneMesh mesh() {
        for (int y = domain.least(); y < domain.most(); y++) {
            for (int x = domain.least(); x < domain.most(); x++) {
                refine(ExactVector.of(x, y), 0, domain.part(x, y), x, y);
            }
        }
        for (Cell cell : cells) {
            // Neighbours differ by one layer at most, so a hanging node can only be the midpoint of a side.
            List<ExactVector> p = cell.corners;
            int[] loop = IntStream.range(0, 2 * p.size())
                    .mapToObj(node -> p.get(node / 2).midpoint(p.get((node + 1) / 2 % p.size())))
                    .mapToInt(point -> numbers.getOrDefault(vertex(point, cell), -1))
                    .filter(vertex -> vertex >= 0)
                    .toArray();
            mesh.addCell(domain.region(cell.x, cell.y), loop);
        }
        return mesh;
    }

    private void refine(ExactVector lowerLeft, int layer, SquarePart part, int x, int y) {
        var cell = new Cell(
                IntStream.of(part.corners())
                        .mapToObj(k -> corner(lowerLeft, layer, k))
                        .toList(),
                x,
                y);
        if (layer < layers && !Collections.disjoint(cell.corners, domain.singularPoints())) {
            for (int k = 0; k < 4; k++) {
                SquarePart quarter = part.within(SquarePart.cornerX(k), SquarePart.cornerY(k), 2);
                refine(corner(lowerLeft, layer + 1, k), layer + 1, quarter, x, y);
            }
        } else if (part != SquarePart.NONE) {
            cells.add(cell);
            cell.corners.forEach(
                    point -> numbers.computeIfAbsent(vertex(point, cell), unseen -> mesh.addVertex(point)));
        }
    }

    private static ExactVector corner(ExactVector lowerLeft, int layer, int k) {
        return lowerLeft.plus(
                ExactVector.of(SquarePart.cornerX(k), SquarePart.cornerY(k)).scalb(-layer));
    }

    private Vertex vertex(ExactVector point, Cell cell) {
        boolean onPositiveAxis = point.y().signum() == 0 && point.x().signum() > 0;
        return new Vertex(point, onPositiveAxis && domain.isBelowSlit(cell.x, cell.y));
    }
}
