package vemref.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import vemref.mesh.geometry.Triangulation;
import vemref.mesh.geometry.Vector3;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.polynomial.Polytope;

/** Sets up the space of a polygon, which is a cell in 2D or a face in its own frame. */
final class Polygon {
    private Polygon() {}

    /** The corners of triangles that tile the counter-clockwise loop. */
    static <T> List<int[]> triangles(Matrix<T> vertices) {
        // A hanging node would only add a triangle.
        var loop = new ArrayList<Integer>();
        for (int i = 0; i < vertices.rows(); i++) {
            boolean between = vertices.rows() > 3
                    && !loop.isEmpty()
                    && isFlat(vertices, loop.get(loop.size() - 1), i, (i + 1) % vertices.rows());
            if (!between) {
                loop.add(i);
            }
        }
        if (loop.size() < 3) {
            throw new ArithmeticException("a polygon is flat");
        }
        // The triangles are chosen in double. Their areas are signed, so any choice integrates polynomials exactly.
        Arithmetic<T> ar = vertices.arithmetic();
        var corners = new Vector3[loop.size()];
        Arrays.setAll(
                corners,
                i -> new Vector3(ar.toDouble(vertices.get(loop.get(i), 0)), ar.toDouble(vertices.get(loop.get(i), 1))));
        return List.of(
                Triangulation.of(loop.stream().mapToInt(Integer::intValue).toArray(), corners));
    }

    private static <T> boolean isFlat(Matrix<T> vertices, int... triangle) {
        return vertices.arithmetic().signum(Geometry.determinant(vertices.selectRows(triangle))) == 0;
    }

    /**
     * The space of the polygon with the given counter-clockwise loop.
     *
     * @param backwards tells the edges whose degrees of freedom run against the loop
     */
    static <T> Space<T> space(
            ElementFactory<T> elements, Matrix<T> vertices, List<int[]> triangles, IntPredicate backwards) {
        Arithmetic<T> ar = vertices.arithmetic();
        Method method = elements.method();
        int count = vertices.rows();
        Layout layout = Layout.of(method, 2);
        int onVertices = 2 * layout.perVertex();
        var edges = new ArrayList<Matrix<T>>();
        var facets = new ArrayList<Facet<T>>();
        for (int i = 0; i < count; i++) {
            int next = (i + 1) % count;
            int[] corners = backwards.test(i) ? new int[] {next, i} : new int[] {i, next};
            int[] dofs = Arrays.copyOf(corners, onVertices + layout.perEdge());
            for (int j = 0; j < layout.perEdge(); j++) {
                dofs[onVertices + j] = count * layout.perVertex() + i * layout.perEdge() + j;
            }
            // |e| n is the edge, turned clockwise by a right angle.
            Matrix<T> area = ar.zeros(1, 2);
            area.set(0, 0, ar.subtract(vertices.get(next, 1), vertices.get(i, 1)));
            area.set(0, 1, ar.subtract(vertices.get(i, 0), vertices.get(next, 0)));
            Matrix<T> ends = vertices.selectRows(corners);
            edges.add(ends);
            facets.add(elements.edge().facet(dofs, area, ends));
        }
        var polynomials = new Polynomials<>(method, polytope(elements, vertices, triangles), Layout.cellDegree(method));
        return new Space<>(
                method,
                polynomials,
                new Space.Boundary<>(facets, degree -> elements.skeletonDofs(layout, vertices, edges, degree)));
    }

    static <T> Polytope<T> polytope(ElementFactory<T> elements, Matrix<T> vertices, List<int[]> triangles) {
        var simplices = new ArrayList<Matrix<T>>();
        triangles.forEach(triangle -> simplices.add(vertices.selectRows(triangle)));
        return new Polytope<>(elements.rules(), vertices, simplices);
    }
}
