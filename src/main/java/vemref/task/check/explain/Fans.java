package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.List;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.polynomial.Geometry;
import vemref.polynomial.Polytope;

/** The ways in which codes cut a cell into simplices from one point. On a cell that is not convex these can overlap. */
final class Fans {
    /** A fan that overlaps, and the sum of its unsigned measures over the cell's measure. */
    record Overlap(String apex, double ratio) {}

    private Fans() {}

    /** The overlapping ones among the fans from the centroid, the average of the vertices and the first vertex. */
    static <T> List<Overlap> overlapping(Cell cell, Polytope<T> piece) {
        Arithmetic<Double> ar = Arithmetics.doubles();
        Matrix<Double> vertices = ar.convert(piece.vertices());
        var overlaps = new ArrayList<>(List.of(
                new Overlap("the centroid", ratio(cell, vertices, ar.convert(piece.centroid()))),
                new Overlap("the average of the vertices", ratio(cell, vertices, Geometry.average(vertices))),
                new Overlap("the first vertex", ratio(cell, vertices, vertices.row(0)))));
        overlaps.removeIf(overlap -> overlap.ratio < 1 + 1e-9);
        return overlaps;
    }

    private static double ratio(Cell cell, Matrix<Double> vertices, Matrix<Double> apex) {
        var bases = new ArrayList<int[]>();
        for (int i = 0; cell.dimension() == 2 && i < vertices.rows(); i++) {
            bases.add(new int[] {i, (i + 1) % vertices.rows()});
        }
        for (List<Integer> loop : cell.faces()) {
            for (int i = 2; i < loop.size(); i++) {
                bases.add(new int[] {loop.get(0), loop.get(i - 1), loop.get(i)});
            }
        }
        double signed = 0;
        double unsigned = 0;
        for (int[] base : bases) {
            double measure = Geometry.determinant(Matrix.stack(List.of(apex, vertices.selectRows(base))));
            signed += measure;
            unsigned += Math.abs(measure);
        }
        return unsigned / signed;
    }
}
