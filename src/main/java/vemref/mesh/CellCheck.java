package vemref.mesh;

import java.util.Arrays;
import vemref.base.InputException;
import vemref.number.Rational;

/** Checks one cell on its own, and finds its orientation. The faces of a polyhedron have been checked before. */
final class CellCheck {
    /** A convex polyhedron is recognized by comparing each vertex with each face, up to this many comparisons. */
    private static final int CONVEXITY_BUDGET = 20_000;

    private final Points points;
    private final int cell;
    private final Names names;
    private final int[] vertices;
    private final Frame frame;

    /**
     * A sound cell.
     *
     * @param loops counter-clockwise, or so seen from outside
     * @param width 2d × measure / boundary measure, which is the side of a square or a cube
     * @param thinness the width over about the diameter
     */
    record Sound(int[][] loops, double width, double thinness) {}

    private CellCheck(Points points, int[] vertices, int cell, Names names) {
        this.points = points;
        this.cell = cell;
        this.names = names;
        this.vertices = vertices;
        frame = Frame.around(points, vertices);
    }

    static Sound of(Points points, CellLoops cells, int cell, Names names) {
        int[][] loops = cells.loopsOf(cell);
        return points.dimension() == 2
                ? new CellCheck(points, loops[0], cell, names).polygon()
                : new CellCheck(points, cells.verticesOf(cell), cell, names).polyhedron(loops);
    }

    private Sound polygon() {
        Vector3[] corners = frame.at(vertices);
        if (!SimpleLoop.clearlyCirclesItsMean(corners, frame.error())) {
            var exact = new Point[vertices.length];
            Arrays.setAll(exact, i -> Point.of(frame.local(points.vector(vertices[i]))));
            SimpleLoop.fault(exact, vertices, names).ifPresent(fault -> {
                throw new InputException(names.subject(cell) + " " + fault);
            });
        }
        double perimeter = 0;
        for (int i = 0; i < corners.length; i++) {
            perimeter += corners[(i + 1) % corners.length].minus(corners[i]).length();
        }
        double area = Vector3.normal(corners).z();
        if (isDoubtful(area, corners.length)) {
            area = rounded(ExactVector.normal(exactCorners(vertices)).z());
        }
        return sound(new int[][] {vertices}, area, perimeter);
    }

    private Sound polyhedron(int[][] given) {
        int[][] faces = Shell.aligned(given, cell, names);
        var normals = new Vector3[faces.length];
        var centres = new Vector3[faces.length];
        double volume = 0;
        double surface = 0;
        for (int face = 0; face < faces.length; face++) {
            Vector3[] corners = frame.at(faces[face]);
            normals[face] = Vector3.normal(corners);
            centres[face] = Vector3.mean(corners);
            volume += normals[face].dot(centres[face]) / 3;
            surface += normals[face].length();
        }
        if (isDoubtful(volume, vertices.length + faces.length)) {
            volume = rounded(exactVolume(faces));
        }
        if (volume == 0) {
            throw new InputException(names.subject(cell) + " is flat or self-intersecting: with its "
                    + names.vertices(vertices) + " it has no volume.");
        }
        Sound sound = sound(faces, volume, surface);
        if (!isConvex(normals, centres, Math.signum(volume))) {
            Surface.of(points, cell, sound.loops())
                    .firstCrossing(Contacts.DEPTH * sound.width())
                    .ifPresent(pair -> {
                        throw new InputException(names.subject(cell) + " is self-intersecting: its "
                                + names.facet(pair.get(0).facet()) + " passes through its "
                                + names.facet(pair.get(1).facet()) + ".");
                    });
        }
        return sound;
    }

    /** Whether a sum of so many determinants may have lost its sign or its first digits. */
    private boolean isDoubtful(double measure, int terms) {
        return Math.abs(measure) < 1e4 * terms * frame.error();
    }

    private ExactVector[] exactCorners(int[] loop) {
        return Arrays.stream(points.vectors(loop)).map(frame::local).toArray(ExactVector[]::new);
    }

    private Rational exactVolume(int[][] faces) {
        Rational sum = Rational.ZERO;
        for (int[] face : faces) {
            ExactVector[] corners = exactCorners(face);
            sum = sum.plus(ExactVector.normal(corners).dot(ExactVector.mean(corners)));
        }
        return sum.times(Rational.of(1, 3));
    }

    /** Rounds, but never to 0. */
    private static double rounded(Rational value) {
        return value.signum() * Math.max(Math.abs(value.doubleValue()), Double.MIN_VALUE);
    }

    /** Whether no vertex is in front of a face by more than a kept bend explains. */
    private boolean isConvex(Vector3[] normals, Vector3[] centres, double sense) {
        if ((long) vertices.length * normals.length > CONVEXITY_BUDGET) {
            return false;
        }
        Vector3[] corners = frame.at(vertices);
        for (int face = 0; face < normals.length; face++) {
            double limit =
                    sense * centres[face].dot(normals[face]) + 4 * FaceCheck.CLEARLY_BENT * normals[face].length();
            for (Vector3 corner : corners) {
                if (sense * corner.dot(normals[face]) > limit) {
                    return false;
                }
            }
        }
        return true;
    }

    private Sound sound(int[][] loops, double signedMeasure, double boundaryMeasure) {
        double thinness = 2 * points.dimension() * Math.abs(signedMeasure) / boundaryMeasure;
        double width = thinness * frame.unit();
        if (width < 1 / Embedding.LARGEST) {
            throw new InputException(names.subject(cell) + " is too small for double precision: it is about "
                    + Names.size(frame.exactUnit().times(Rational.exactly(thinness))) + " wide, and the limit is "
                    + Names.size(1 / Embedding.LARGEST) + ". Give the mesh in smaller units.");
        }
        int[][] outward = signedMeasure > 0
                ? loops
                : Arrays.stream(loops).map(Loops::reversed).toArray(int[][]::new);
        return new Sound(outward, width, thinness);
    }
}
