package vemref.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.polynomial.Polytope;

/** Sets up the space of a polyhedron from the spaces of its faces. */
final class Polyhedron {
    private Polyhedron() {}

    static <T> Space<T> space(ElementFactory<T> elements, Cell cell) {
        Method method = elements.method();
        Matrix<T> vertices = elements.offsets(cell.vertices());
        List<List<Integer>> edges = Dof.edges(cell);
        List<Face<T>> faces = cell.faces().stream()
                .map(loop -> new Face<>(elements, cell.vertices(), vertices, loop))
                .toList();

        Layout layout = Layout.of(method, 3);
        int perEdge = layout.perEdge();
        int onVertices = vertices.rows() * layout.perVertex();
        var facets = new ArrayList<Facet<T>>();
        for (Face<T> face : faces) {
            int[] loop = face.loop();
            IntStream.Builder dofs = IntStream.builder();
            Arrays.stream(loop).forEach(vertex -> addRange(dofs, vertex, layout.perVertex()));
            for (int i = 0; i < loop.length; i++) {
                int edge = edges.indexOf(Dof.sortedPair(loop[i], loop[(i + 1) % loop.length]));
                addRange(dofs, onVertices + edge * perEdge, perEdge);
            }
            addRange(dofs, onVertices + edges.size() * perEdge + facets.size() * layout.perFace(), layout.perFace());
            facets.add(face.facet(dofs.build().toArray()));
        }

        List<Matrix<T>> edgeEnds = edges.stream()
                .map(edge -> vertices.selectRows(new int[] {edge.get(0), edge.get(1)}))
                .toList();
        var boundary = new Space.Boundary<>(facets, ruleDegree -> {
            List<Functionals<T>> dofs = elements.skeletonDofs(layout, vertices, edgeEnds, ruleDegree);
            faces.forEach(face -> dofs.add(face.moments(ruleDegree)));
            return dofs;
        });
        var polytope = new Polytope<>(elements.rules(), vertices, tetrahedra(vertices, faces));
        return new Space<>(method, new Polynomials<>(method, polytope, Layout.cellDegree(method)), boundary);
    }

    private static void addRange(IntStream.Builder dofs, int start, int count) {
        IntStream.range(start, start + count).forEach(dofs);
    }

    /**
     * Signed cones over the faces. Any apex gives an exact rule. The one taken, among the vertices and their average,
     * leaves the least volume to cancel, so that the rule's points lie inside the cell where they can.
     */
    private static <T> List<Matrix<T>> tetrahedra(Matrix<T> vertices, List<Face<T>> faces) {
        Arithmetic<T> ar = vertices.arithmetic();
        Matrix<T> points = Matrix.stack(List.of(vertices, Geometry.average(vertices)));
        List<Matrix<T>> best = List.of();
        double leastCancelled = Double.POSITIVE_INFINITY;
        for (int apex = 0; apex < points.rows() && leastCancelled > 0; apex++) {
            List<Matrix<T>> cones = cones(points, apex, faces);
            double[] volumes = cones.stream()
                    .mapToDouble(cone -> ar.toDouble(Geometry.determinant(cone)))
                    .toArray();
            // It is rounded to thousandths, so that the choice depends on neither round-off nor the precision.
            double cancelled = Math.rint(1000
                    * (Arrays.stream(volumes).map(Math::abs).sum()
                                    / Arrays.stream(volumes).sum()
                            - 1));
            if (best.isEmpty() || cancelled < leastCancelled) {
                best = cones;
                leastCancelled = cancelled;
            }
        }
        return best;
    }

    private static <T> List<Matrix<T>> cones(Matrix<T> points, int apex, List<Face<T>> faces) {
        var cones = new ArrayList<Matrix<T>>();
        for (Face<T> face : faces) {
            // The cone over a face that holds the apex is flat.
            if (Arrays.stream(face.loop()).noneMatch(vertex -> vertex == apex)) {
                face.outwardTriangles().forEach(t -> cones.add(points.selectRows(new int[] {apex, t[0], t[1], t[2]})));
            }
        }
        return cones;
    }
}
