package vemref.mesh.generate.plane;

import java.util.Arrays;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** Squares of side 1/n, whole or cut into two triangles. Vertices and cells count row by row from the lower left. */
public final class Grid {
    private static final int UNUSED = -1;
    private static final int USED = 0;

    private final LatticeDomain blocks;
    private final int n;
    private final int least;
    private final int width;
    private final SquarePart[][] unitSquares;
    private final PlaneMesh tiling = new PlaneMesh();

    /** The vertex at each lattice point, by row and column. One row more holds the lower bank of a slit. */
    private final int[][] vertices;

    private Grid(LatticeDomain blocks, int n) {
        this.blocks = blocks;
        this.n = n;
        least = blocks.least();
        int units = blocks.most() - least;
        width = units * n;
        unitSquares = new SquarePart[units][units];
        for (int y = 0; y < units; y++) {
            for (int x = 0; x < units; x++) {
                unitSquares[y][x] = blocks.part(least + x, least + y);
            }
        }
        vertices = new int[width + 2][width + 1];
        markVertices();
        numberVertices();
    }

    public static PlaneMesh squares(LatticeDomain blocks, int n) {
        return new Grid(blocks, n).cells(false);
    }

    /** Cuts each square from lower left to upper right, unless the boundary cuts it the other way. */
    public static PlaneMesh triangles(LatticeDomain blocks, int n) {
        return new Grid(blocks, n).cells(true);
    }

    private void markVertices() {
        for (int[] row : vertices) {
            Arrays.fill(row, UNUSED);
        }
        for (int j = 0; j < width; j++) {
            for (int i = 0; i < width; i++) {
                for (int corner : part(i, j).corners()) {
                    vertices[row(i, j, corner)][i + SquarePart.cornerX(corner)] = USED;
                }
            }
        }
    }

    private void numberVertices() {
        var ticks = new Rational[width + 1];
        for (int i = 0; i <= width; i++) {
            ticks[i] = Rational.of((long) least * n + i, n);
        }
        for (int j = 0; j < vertices.length; j++) {
            Rational y = j <= width ? ticks[j] : Rational.ZERO;
            for (int i = 0; i <= width; i++) {
                if (vertices[j][i] == USED) {
                    vertices[j][i] = tiling.addVertex(new ExactVector(ticks[i], y));
                }
            }
        }
    }

    private PlaneMesh cells(boolean cut) {
        for (int j = 0; j < width; j++) {
            for (int i = 0; i < width; i++) {
                SquarePart part = part(i, j);
                if (cut && part == SquarePart.WHOLE) {
                    addCell(i, j, SquarePart.LOWER_RIGHT);
                    addCell(i, j, SquarePart.UPPER_LEFT);
                } else if (part != SquarePart.NONE) {
                    addCell(i, j, part);
                }
            }
        }
        return tiling;
    }

    private void addCell(int i, int j, SquarePart part) {
        int[] loop = part.corners();
        for (int k = 0; k < loop.length; k++) {
            loop[k] = vertices[row(i, j, loop[k])][i + SquarePart.cornerX(loop[k])];
        }
        tiling.addCell(blocks.region(least + i / n, least + j / n), loop);
    }

    private SquarePart part(int i, int j) {
        return unitSquares[j / n][i / n].within(i % n, j % n, n);
    }

    /** The row of {@link #vertices} that holds a corner of the square in column i and row j. */
    private int row(int i, int j, int corner) {
        int row = j + SquarePart.cornerY(corner);
        boolean onPositiveAxis = row == -least * n && i + SquarePart.cornerX(corner) > -least * n;
        return onPositiveAxis && blocks.isBelowSlit(least + i / n, least + j / n) ? width + 1 : row;
    }
}
