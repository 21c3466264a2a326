package vemref.mesh;

import java.util.ArrayList;
import vemref.mesh.LargestBall.HalfSpace;
import vemref.number.Rational;

/** The kernel of a cell or a face: the points that see all of it, which are those behind every one of its sides. */
final class Kernel {
    private Kernel() {}

    /** The radius of the largest ball in a cell's kernel, in units of the frame; 0 if there is none. */
    static double radius(Points points, int[][] outwardFacets, Frame frame) {
        var halfSpaces = new ArrayList<HalfSpace>();
        for (int[] facet : outwardFacets) {
            ExactVector[] corners = points.vectors(facet);
            ExactVector normal = ExactVector.normal(corners).normalized();
            halfSpaces.add(new HalfSpace(
                    normal,
                    normal.dot(frame.local(corners[0])),
                    normal.rounded().length()));
        }
        return LargestBall.radius(points.dimension(), halfSpaces);
    }

    /** The same for the largest disc in a face. Its centre is sought in the face's shadow on a coordinate plane. */
    static double faceRadius(Points points, int[] loop, Frame frame) {
        var corners = new ExactVector[loop.length];
        for (int i = 0; i < loop.length; i++) {
            corners[i] = frame.local(points.vector(loop[i]));
        }
        Vector3 normal = ExactVector.normal(corners).normalized().rounded().unit();
        int along = normal.longestAxis();
        int u = (along + (normal.get(along) > 0 ? 1 : 2)) % 3;
        int v = 3 - along - u;
        var halfSpaces = new ArrayList<HalfSpace>();
        for (int i = 0; i < loop.length; i++) {
            ExactVector edge = corners[(i + 1) % loop.length].minus(corners[i]).normalized();
            var outward = new ExactVector(edge.get(v), edge.get(u).negate(), Rational.ZERO);
            var start = new ExactVector(corners[i].get(u), corners[i].get(v), Rational.ZERO);
            // Distance from an edge is a triangle's area over its base, and the shadow shrinks all areas alike.
            double weight = edge.rounded().length() * Math.abs(normal.get(along));
            halfSpaces.add(new HalfSpace(outward, outward.dot(start), weight));
        }
        return LargestBall.radius(2, halfSpaces);
    }

    /** A quick sufficient test for a ball in the kernel: the mean of the vertices is clearly behind every facet. */
    static boolean clearlyHoldsMean(Mesh mesh, int cell) {
        int[] vertices = mesh.cellVertices().list(cell);
        Frame frame = Frame.around(mesh.points(), vertices);
        Vector3 mean = Vector3.mean(frame.at(vertices));
        for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
            Vector3[] corners = frame.at(mesh.topology().outwardFacet(cell, i));
            // Each corner adds a determinant of 6 products of 3 differences, each below 4 and off by twice the error.
            double doubt = 600 * corners.length * frame.error();
            if (Vector3.normal(corners).dot(corners[0].minus(mean)) <= doubt) {
                return false;
            }
        }
        return true;
    }
}
