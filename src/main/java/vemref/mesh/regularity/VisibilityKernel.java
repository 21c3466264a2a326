package vemref.mesh.regularity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/** The kernel of a cell or a face: the points that see all of it, which are those behind every one of its sides. */
final class VisibilityKernel {
    private VisibilityKernel() {}

    /** The radius of the largest ball in a cell's kernel, in units of the frame; 0 if there is none. */
    static double radius(Points points, int[][] outwardFacets, LocalFrame frame) {
        var sides = new ArrayList<List<Double>>();
        for (int[] facet : outwardFacets) {
            Vector3 normal = new FacetShape(points, facet).normal();
            sides.add(side(points, normal::get, 1.0, normal.dot(frame.at(facet[0]))));
        }
        return LargestBall.radius(sides, i -> {
            // Only the weight is rounded, which cannot change the sign of the radius.
            ExactVector[] corners = points.vectors(outwardFacets[i]);
            ExactVector normal = ExactVector.normal(corners).normalized();
            return side(points, normal::get, Rational.exactly(normal.length()), normal.dot(frame.local(corners[0])));
        });
    }

    private static <T> List<T> side(Points points, IntFunction<T> normal, T weight, T offset) {
        return points.dimension() == 2
                ? List.of(normal.apply(0), normal.apply(1), weight, offset)
                : List.of(normal.apply(0), normal.apply(1), normal.apply(2), weight, offset);
    }

    /**
     * The same for the largest disc in a face. Its centre is sought in the face's shadow on a coordinate plane: the
     * distance from an edge is a triangle's area over its base, and the shadow shrinks all areas alike.
     */
    static double faceRadius(Points points, int[] loop, LocalFrame frame) {
        Vector3 normal = new FacetShape(points, loop).normal();
        int along = normal.longestAxis();
        double shrinkage = Math.abs(normal.get(along));
        int u = (along + (normal.get(along) > 0 ? 1 : 2)) % 3;
        int v = 3 - along - u;
        var sides = new ArrayList<List<Double>>();
        for (int i = 0; i < loop.length; i++) {
            int next = loop[(i + 1) % loop.length];
            Vector3 edge = LocalFrame.around(points, loop[i], next).at(next).unit();
            Vector3 start = frame.at(loop[i]);
            double offset = edge.get(v) * start.get(u) - edge.get(u) * start.get(v);
            sides.add(List.of(edge.get(v), -edge.get(u), shrinkage, offset));
        }
        return LargestBall.radius(sides, i -> {
            ExactVector[] ends = points.vectors(loop[i], loop[(i + 1) % loop.length]);
            ExactVector edge = ends[1].minus(ends[0]).normalized();
            ExactVector start = frame.local(ends[0]);
            Rational offset = edge.get(v).times(start.get(u)).minus(edge.get(u).times(start.get(v)));
            return List.of(edge.get(v), edge.get(u).negate(), Rational.exactly(shrinkage * edge.length()), offset);
        });
    }

    /** A quick sufficient test for a ball in the kernel: the mean of the vertices is clearly behind every facet. */
    static boolean clearlyHoldsMean(Mesh mesh, int cell) {
        int[] vertices = mesh.cellVertices().list(cell);
        LocalFrame frame = LocalFrame.around(mesh.points(), vertices);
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
