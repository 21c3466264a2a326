package vemref.element;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.polynomial.Geometry;
import vemref.polynomial.Quadrature;

/**
 * A face of a polyhedron with its polynomials, and in the conforming method its 2D space. Its frame follows from the vertices' numbers alone, so that the two cells
 * that share it agree on its moments. A slightly bent face is projected onto its mean plane.
 */
final class Face<T> {
    private final int[] loop;
    private final Matrix<T> origin;
    /** The unit vectors of x and y, as rows. */
    private final Matrix<T> frame;

    private final Matrix<T> outwardArea;
    private final boolean outward;
    private final List<int[]> triangles;
    private final Polynomials<T> polynomials;
    /** Gives the values of the basis functions, as {@link Facet} knows them, at points of the frame. */
    private final UnaryOperator<Matrix<T>> phi;

    /**
     * Makes the face.
     *
     * @param exact the cell's vertices
     * @param vertices the same, in the cell's coordinates
     * @param outwardLoop the face's vertices, counter-clockwise as seen from outside
     */
    Face(ElementFactory<T> elements, List<List<Rational>> exact, Matrix<T> vertices, List<Integer> outwardLoop) {
        int count = outwardLoop.size();
        int lowest =
                outwardLoop.indexOf(outwardLoop.stream().min(Integer::compare).orElseThrow());
        outward = outwardLoop.get((lowest + 1) % count) < outwardLoop.get((lowest + count - 1) % count);
        loop = new int[count];
        for (int i = 0; i < count; i++) {
            loop[i] = outwardLoop.get(Math.floorMod(outward ? lowest + i : lowest - i, count));
        }

        // The offsets come from the exact vertices, since a face may be tiny beside its cell.
        Matrix<T> offsets =
                elements.offsets(Arrays.stream(loop).mapToObj(exact::get).toList());
        var ar = offsets.arithmetic();
        Matrix<T> twiceArea = ar.zeros(1, 3);
        for (int i = 2; i < count; i++) {
            twiceArea = twiceArea.plus(Geometry.cross(offsets.row(i - 1), offsets.row(i)));
        }
        Matrix<T> normal = Geometry.unit(twiceArea);
        Matrix<T> y = Geometry.unit(Geometry.cross(normal, offsets.row(1)));
        frame = Matrix.stack(List.of(Geometry.cross(y, normal), y));
        origin = vertices.row(loop[0])
                .plus(Geometry.average(offsets).timesTranspose(normal).times(normal));
        outwardArea = twiceArea.scale(ar.ratio(outward ? 1 : -1, 2));

        Matrix<T> plane = offsets.timesTranspose(frame);
        triangles = Polygon.triangles(plane);
        Method method = elements.method();
        if (method.isConforming()) {
            Space<T> space = Polygon.space(elements, plane, triangles, i -> loop[i] > loop[(i + 1) % count]);
            polynomials = space.polynomials();
            phi = points -> space.basis().at(points).times(space.piZero());
        } else {
            var own =
                    new Polynomials<>(method, Polygon.polytope(elements, plane, triangles), Layout.facetDegree(method));
            polynomials = own;
            phi = points -> own.dual(List.of(own.moments(2 * method.degree())), points);
        }
    }

    /** The cell's vertices in the face's own order: from the lowest, towards its lower neighbour. */
    int[] loop() {
        return loop;
    }

    /** Triangles of the cell's vertices that tile the face, counter-clockwise as seen from outside. */
    List<int[]> outwardTriangles() {
        return triangles.stream()
                .map(t -> new int[] {loop[t[0]], loop[t[outward ? 1 : 2]], loop[t[outward ? 2 : 1]]})
                .toList();
    }

    /** The face's own degrees of freedom. */
    Functionals<T> moments(int ruleDegree) {
        return polynomials.moments(ruleDegree).moved(this::toCell);
    }

    /** The face as a facet, given the cell's numbers of the face's degrees of freedom. */
    Facet<T> facet(int[] dofs) {
        return new Facet<>(
                dofs,
                outwardArea,
                this::means,
                ruleDegree -> phi.apply(polynomials.polytope().rule(ruleDegree).points()));
    }

    private Functionals<T> means(int ruleDegree) {
        Quadrature<T> mean = polynomials.polytope().rule(ruleDegree).averaging();
        return new Functionals<>(toCell(mean.points()), phi.apply(mean.points()).scaleRows(mean.weights()));
    }

    private Matrix<T> toCell(Matrix<T> points) {
        return Geometry.translate(points.times(frame), origin);
    }
}
