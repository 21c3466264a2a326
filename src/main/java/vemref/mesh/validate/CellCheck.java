package vemref.mesh.validate;

import java.util.Arrays;
import vemref.base.InputException;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.SimpleLoop;
import vemref.mesh.geometry.Surface;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/** Checks one cell on its own, and finds its orientation. The faces of a polyhedron have been checked before. */
final class CellCheck {
    private final Points points;
    private final int cell;
    private final EntityLabels names;
    private final int[] vertices;
    private final LocalFrame frame;

    /**
     * A sound cell.
     *
     * @param loops counter-clockwise, or so seen from outside
     * @param width 2d × measure / boundary measure, which is the side of a square or a cube
     * @param thinness the width over about the diameter
     */
    record Sound(int[][] loops, double width, double thinness) {}

    private CellCheck(Points points, int[] vertices, int cell, EntityLabels names) {
        this.points = points;
        this.cell = cell;
        this.names = names;
        this.vertices = vertices;
        frame = LocalFrame.around(points, vertices);
    }

    static Sound of(Points points, int[][] loops, int cell, EntityLabels names) {
        if (points.dimension() == 2) {
            return new CellCheck(points, loops[0], cell, names).polygon();
        }
        int[] vertices =
                Loops.distinct(Arrays.stream(loops).flatMapToInt(Arrays::stream).toArray());
        return new CellCheck(points, vertices, cell, names).polyhedron(loops);
    }

    private Sound polygon() {
        Vector3[] corners = frame.at(vertices);
        if (!SimpleLoop.clearlyCirclesItsMean(corners, frame.error())) {
            var exact = new ExactVector[vertices.length];
            Arrays.setAll(exact, i -> frame.local(points.vector(vertices[i])));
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
        int[][] faces = ShellCheck.aligned(given, cell, names);
        var corners = new Vector3[faces.length][];
        double volume = 0;
        double surface = 0;
        for (int face = 0; face < faces.length; face++) {
            corners[face] = frame.at(faces[face]);
            Vector3 normal = Vector3.normal(corners[face]);
            volume += normal.dot(Vector3.mean(corners[face])) / 3;
            surface += normal.length();
        }
        if (isDoubtful(volume, vertices.length + faces.length)) {
            volume = rounded(exactVolume(faces));
        }
        if (volume == 0) {
            throw new InputException(names.subject(cell) + " is flat or self-intersecting: with its "
                    + names.vertices(vertices) + " it has no volume.");
        }
        Sound sound = sound(faces, volume, surface);
        if (!wrapsItsMeanOnce(corners, Math.signum(volume))) {
            Surface.of(points, cell, sound.loops())
                    .firstCrossing(OverlapCheck.DEPTH * sound.width())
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

    /**
     * A quick sufficient test that no faces cross: none turns its back on the mean of the vertices, and together they
     * subtend one full solid angle there.
     */
    private boolean wrapsItsMeanOnce(Vector3[][] faces, double sense) {
        Vector3 mean = Vector3.mean(frame.at(vertices));
        double angle = 0;
        for (Vector3[] face : faces) {
            Vector3 first = face[0].minus(mean);
            // A tiny face may seem to turn its back by rounding alone.
            if (sense * Vector3.normal(face).dot(first) < -16 * frame.error()) {
                return false;
            }
            for (int i = 2; i < face.length; i++) {
                angle += solidAngle(first, face[i - 1].minus(mean), face[i].minus(mean));
            }
        }
        return Math.round(angle / (4 * Math.PI)) == (long) sense;
    }

    /** The signed solid angle of a triangle at the origin, by the formula of Van Oosterom and Strackee. */
    private static double solidAngle(Vector3 a, Vector3 b, Vector3 c) {
        double lengthA = a.length();
        double lengthB = b.length();
        double lengthC = c.length();
        double below = lengthA * lengthB * lengthC + a.dot(b) * lengthC + b.dot(c) * lengthA + c.dot(a) * lengthB;
        return 2 * Math.atan2(a.cross(b).dot(c), below);
    }

    private Sound sound(int[][] loops, double signedMeasure, double boundaryMeasure) {
        double thinness = 2 * points.dimension() * Math.abs(signedMeasure) / boundaryMeasure;
        double width = thinness * frame.unit();
        if (width < 1 / Embedding.LARGEST) {
            throw new InputException(names.subject(cell) + " is too small for double precision: it is about "
                    + EntityLabels.size(frame.exactUnit().times(Rational.exactly(thinness)))
                    + " wide, and the limit is "
                    + EntityLabels.size(1 / Embedding.LARGEST) + ". Give the mesh in smaller units.");
        }
        for (int[] loop : loops) {
            refuseVanishingEdges(loop);
        }
        int[][] outward = signedMeasure > 0
                ? loops
                : Arrays.stream(loops).map(Loops::reversed).toArray(int[][]::new);
        return new Sound(outward, width, thinness);
    }

    private void refuseVanishingEdges(int[] loop) {
        double least = frame.unit() / Embedding.LARGEST;
        for (int i = 0; i < loop.length; i++) {
            int a = loop[i];
            int b = loop[(i + 1) % loop.length];
            boolean unresolved = frame.at(a).minus(frame.at(b)).length() < 4 * frame.error();
            if (unresolved && points.vector(a).minus(points.vector(b)).length() < least) {
                throw new InputException(names.subject(cell) + " has an edge too short for double precision: its "
                        + names.vertices(a, b) + " are less than " + EntityLabels.size(least)
                        + " apart. Remove one, or join them with --weld TOL.");
            }
        }
    }
}
