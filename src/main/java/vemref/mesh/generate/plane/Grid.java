package vemref.mesh.generate.plane;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** Squares of side 1/n on a lattice domain. Vertices and cells count row by row from the lower left. */
public final class Grid {
    private Grid() {}

    /** The squares, each cut by 0, 1 or 2 diagonals, and their halves along a diagonal side of the domain. */
    public static PlaneMesh squares(LatticeDomain domain, int n, int diagonals) {
        int least = domain.least() * n;
        int width = domain.most() * n - least + 1;
        Rational[] ticks = IntStream.range(0, width)
                .mapToObj(i -> Rational.of(least + i, n))
                .toArray(Rational[]::new);
        var used = new BitSet();
        forEachCell(domain, n, (points, region) -> {
            for (int point : points) {
                used.set(point);
            }
        });
        var mesh = new PlaneMesh();
        int[] vertices = new int[used.length()];
        used.stream().forEach(point -> {
            Rational y = point / width < width ? ticks[point / width] : Rational.ZERO;
            vertices[point] = mesh.addVertex(new ExactVector(ticks[point % width], y));
        });
        forEachCell(domain, n, (points, region) -> {
            Arrays.setAll(points, k -> vertices[points[k]]);
            mesh.addRectangle(region, points, points.length == 4 ? diagonals : 0);
        });
        return mesh;
    }

    /** Gives each cell's grid points and region. Points count row by row, and one row more holds the lower bank of a slit. */
    private static void forEachCell(LatticeDomain domain, int n, ObjIntConsumer<int[]> action) {
        int least = domain.least() * n;
        int most = domain.most() * n;
        int width = most - least + 1;
        for (int j = least; j < most; j++) {
            int y = Math.floorDiv(j, n);
            for (int x = least / n; x < most / n; x++) {
                SquarePart unit = domain.part(x, y);
                for (int i = x * n; i < (x + 1) * n && unit != SquarePart.NONE; i++) {
                    int[] points = unit.within(i - x * n, j - y * n, n).corners();
                    for (int k = 0; k < points.length; k++) {
                        int column = i + SquarePart.cornerX(points[k]);
                        int row = j + SquarePart.cornerY(points[k]);
                        boolean onLowerBank = row == 0 && column > 0 && domain.isBelowSlit(x, y);
                        points[k] = (onLowerBank ? width : row - least) * width + column - least;
                    }
                    if (points.length > 0) {
                        action.accept(points, domain.region(x, y));
                    }
                }
            }
        }
    }
}
