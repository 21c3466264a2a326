package vemref.problem;

import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.polynomial.Geometry;

/** The new spaces against elements that are written out here from their textbook definitions. */
class ClassicalElementsTest {
    private static final Arithmetic<Double> AR = Arithmetics.doubles();
    /** Dense problems of under a hundred unknowns, with condition numbers below 1e4. */
    private static final double ROUND_OFF = 1e-11;

    /** φ_e = 1 − 2 λ_e has the gradient |e| n / |T|, and the mass matrix is |T| / 3 times I. */
    @ParameterizedTest
    @ValueSource(strings = {"square:delaunay:3", "lshape:tri:2"})
    @Checks("G3")
    void theNonconformingSpaceOnTrianglesIsCrouzeixRaviart(String spec) {
        Mesh mesh = MeshSpec.parse(spec).generate(1);
        Matrix<Double> A = AR.zeros(mesh.facetCount(), mesh.facetCount());
        Matrix<Double> B = A.copy();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Matrix<Double> edges =
                    AR.identity(mesh.facetCount()).selectRows(mesh.cellFacets().list(cell));
            Matrix<Double> gradients = normals(mesh, cell).transposeTimes(edges);
            A = A.plus(gradients.transposeTimes(gradients).scale(1 / area(mesh, cell)));
            B = B.plus(edges.transposeTimes(edges).scale(area(mesh, cell) / 3));
        }
        int[] inner = IntStream.range(0, mesh.facetCount())
                .filter(facet -> !mesh.isBoundary(facet))
                .toArray();
        assertAgree(
                spec,
                Run.eigenvalues(spec + " -k 1 --space nonconforming"),
                lowest(
                        A.selectRows(inner).selectColumns(inner),
                        B.selectRows(inner).selectColumns(inner)),
                ROUND_OFF);
    }

    @ParameterizedTest
    @CsvSource({"square:quad:5, 2, 5", "cube:hex:3, 3, 3"})
    @Checks("G5")
    void theMixedFormOnSquaresAndCubesIsRaviartThomas(String spec, int d, int n) {
        List<Double> sums = List.of(0.0);
        for (int axis = 0; axis < d; axis++) {
            sums = sums.stream()
                    .flatMap(sum -> IntStream.rangeClosed(1, n)
                            .mapToDouble(j -> Math.cos(j * Math.PI / n))
                            .mapToObj(cos -> sum + 6 * n * n * (1 - cos) / (2 + cos)))
                    .toList();
        }
        assertAgree(
                spec,
                Run.eigenvalues(spec + " -k 1 --space mixed"),
                sums.stream().sorted().limit(6).map(BigDecimal::valueOf).toList(),
                ROUND_OFF);
    }

    /**
     * The saddle-point problem M τ + Dᵀ u = 0, D τ = −λ |P| u for k = 1, with one normal flux for each edge and no
     * multiplier. There Πτ = Σ_e |e| τ_e (x_e − x_P) / |P|, for the midpoints x_e and the centroid x_P.
     */
    @Test
    @Checks("G5")
    void theHybridizedFormHasTheEigenvaluesOfTheSaddlePointProblem() {
        Mesh mesh = MeshSpec.parse("square:web:2").generate(1);
        Matrix<Double> K = AR.matrix(2, 2, (a, b) -> a != b ? 0.5 : 2.0 - a);
        Matrix<Double> M = AR.zeros(mesh.facetCount(), mesh.facetCount());
        Matrix<Double> D = AR.zeros(mesh.cellCount(), mesh.facetCount());
        for (int number = 0; number < mesh.cellCount(); number++) {
            int cell = number;
            Matrix<Double> normals = normals(mesh, cell);
            int n = normals.rows();
            Matrix<Double> lengths = AR.matrix(n, 1, (i, j) -> normals.row(i).norm());
            Matrix<Double> outward = AR.identity(mesh.facetCount())
                    .selectRows(mesh.cellFacets().list(cell))
                    .scaleRows(AR.matrix(n, 1, (i, j) -> mesh.isOutward(cell, i) ? 1.0 : -1.0));
            Matrix<Double> middles = middles(mesh, cell);
            // Each edge spans a triangle with the origin, whose centroid is at two thirds of the midpoint.
            Matrix<Double> centroid = middles.transpose()
                    .columnDots(normals.transpose())
                    .times(middles)
                    .scale(1 / (3 * area(mesh, cell)));
            Matrix<Double> projected = Geometry.relativeTo(middles, centroid)
                    .transposeTimes(outward.scaleRows(lengths))
                    .scale(1 / area(mesh, cell));
            Matrix<Double> rest = outward.minus(normals.scaleRows(AR.matrix(n, 1, (i, j) -> 1 / lengths.get(i, 0)))
                    .times(projected));
            double weight = 0.7 * Math.sqrt(area(mesh, cell)) / (6 * K.trace() / 2);
            M = M.plus(projected.transposeTimes(K.solve(projected)).scale(area(mesh, cell)))
                    .plus(rest.transposeTimes(rest.scaleRows(lengths)).scale(weight));
            D.setBlock(cell, 0, lengths.transposeTimes(outward));
        }
        assertAgree(
                "saddle point",
                Run.eigenvalues("square:web:2 -k 1 --space mixed --sigma 0.7 --diffusion 2,0.5;0.5,1"),
                lowest(
                        D.times(M.solve(D.transpose())),
                        AR.matrix(D.rows(), D.rows(), (i, j) -> i == j ? area(mesh, i) : 0)),
                ROUND_OFF);
    }

    private static List<BigDecimal> lowest(Matrix<Double> A, Matrix<Double> B) {
        return Decompositions.generalizedEigen(A.symmetricPart(), B).values().stream()
                .limit(6)
                .map(BigDecimal::valueOf)
                .toList();
    }

    private static double corner(Mesh mesh, int cell, int i, int axis) {
        return mesh.approximate(
                mesh.cellVertices().get(cell, i % mesh.cellVertices().length(cell)), axis);
    }

    /** The rows |e| n. */
    private static Matrix<Double> normals(Mesh mesh, int cell) {
        return AR.matrix(
                mesh.cellVertices().length(cell),
                2,
                (i, axis) -> (1 - 2 * axis) * (corner(mesh, cell, i + 1, 1 - axis) - corner(mesh, cell, i, 1 - axis)));
    }

    private static Matrix<Double> middles(Mesh mesh, int cell) {
        return AR.matrix(
                mesh.cellVertices().length(cell),
                2,
                (i, axis) -> (corner(mesh, cell, i + 1, axis) + corner(mesh, cell, i, axis)) / 2);
    }

    private static double area(Mesh mesh, int cell) {
        return middles(mesh, cell).columnDots(normals(mesh, cell)).sum() / 2;
    }
}
