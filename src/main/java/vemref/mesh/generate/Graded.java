package vemref.mesh.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.plane.SquarePart;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** Squares that halve towards the singular points. A hanging node is a vertex of the larger neighbour too. */
final class Graded {
    /** The innermost cells then have area 2⁻⁸⁰⁰, which leaves a double (down to 2⁻¹⁰²²) room to compute with it. */
    static final int MOST_LAYERS = 400;

    private record Cell(List<ExactVector> corners, int region, boolean belowSlit) {}

    /** A point of the slit is two vertices, one on each bank. */
    private record Vertex(ExactVector point, boolean lowerBank) {
        static Vertex of(ExactVector point, Cell cell) {
            return new Vertex(
                    point,
                    cell.belowSlit && point.y().signum() == 0 && point.x().signum() > 0);
        }
    }

    private final List<ExactVector> singular;
    private final int layers;
    private final List<Cell> cells = new ArrayList<>();

    private Graded(LatticeDomain blocks, int layers) {
        this.singular = blocks.singularPoints();
        this.layers = layers;
    }

    static PlaneMesh of(LatticeDomain blocks, int layers) {
        var graded = new Graded(blocks, layers);
        for (int y = blocks.least(); y < blocks.most(); y++) {
            for (int x = blocks.least(); x < blocks.most(); x++) {
                graded.refine(
                        ExactVector.of(x, y), 0, blocks.part(x, y), blocks.region(x, y), blocks.isBelowSlit(x, y));
            }
        }
        return graded.withHangingNodes();
    }

    private void refine(ExactVector lowerLeft, int layer, SquarePart part, int region, boolean belowSlit) {
        List<ExactVector> corners = Arrays.stream(part.corners())
                .mapToObj(corner -> corner(lowerLeft, layer, corner))
                .toList();
        if (layer < layers && corners.stream().anyMatch(singular::contains)) {
            for (int corner = 0; corner < 4; corner++) {
                SquarePart quarter = part.within(SquarePart.cornerX(corner), SquarePart.cornerY(corner), 2);
                refine(corner(lowerLeft, layer + 1, corner), layer + 1, quarter, region, belowSlit);
            }
        } else if (part != SquarePart.NONE) {
            cells.add(new Cell(corners, region, belowSlit));
        }
    }

    private static ExactVector corner(ExactVector lowerLeft, int layer, int corner) {
        Rational side = Rational.ONE.scalb(-layer);
        return lowerLeft.plus(ExactVector.of(SquarePart.cornerX(corner), SquarePart.cornerY(corner))
                .times(side));
    }

    /** Neighbours differ by one layer at most, so a hanging node can only be the midpoint of a side. */
    private PlaneMesh withHangingNodes() {
        var tiling = new PlaneMesh();
        Map<Vertex, Integer> numbers = new HashMap<>();
        for (Cell cell : cells) {
            for (ExactVector corner : cell.corners) {
                numbers.computeIfAbsent(Vertex.of(corner, cell), vertex -> tiling.addVertex(corner));
            }
        }
        for (Cell cell : cells) {
            var loop = IntStream.builder();
            for (int i = 0; i < cell.corners.size(); i++) {
                ExactVector corner = cell.corners.get(i);
                ExactVector midpoint = corner.midpoint(cell.corners.get((i + 1) % cell.corners.size()));
                for (ExactVector point : List.of(corner, midpoint)) {
                    Integer number = numbers.get(Vertex.of(point, cell));
                    if (number != null) {
                        loop.add(number);
                    }
                }
            }
            tiling.addCell(cell.region, loop.build().toArray());
        }
        return tiling;
    }
}
