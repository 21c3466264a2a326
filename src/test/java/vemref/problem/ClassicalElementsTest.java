package vemref.problem;

import static vemref.Agreement.assertAgree;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/**
 * The manual's table of methods, against elements that are written out here from their textbook definitions. The options
 * are read from that table.
 */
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
                Run.eigenvalues(spec + options("Crouzeix–Raviart")),
                lowest(
                        A.selectRows(inner).selectColumns(inner),
                        B.selectRows(inner).selectColumns(inner)),
                ROUND_OFF);
    }

    /** Both are tensor products. In one dimension, linear elements and their mixed form have the same lowest eigenvalues. */
    @ParameterizedTest
    @CsvSource({
        "Q1, square:quad:5, 2, 5",
        "Raviart–Thomas on squares, square:quad:5, 2, 5",
        "Raviart–Thomas on squares, cube:hex:3, 3, 3"
    })
    @Checks({"G5", "E7"})
    void tensorProductElementsHaveTheirClosedForm(String method, String spec, int d, int n) {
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
                Run.eigenvalues(spec + options(method)),
                sums.stream().sorted().limit(6).map(BigDecimal::valueOf).toList(),
                ROUND_OFF);
    }

    /** The gradient of λᵢ is −|e| n / (2 |T|) for the opposite edge e, and ∫ λᵢ λⱼ = |T| (1 + δᵢⱼ) / 12. */
    @Test
    @Checks("E7")
    void theConformingSpaceOnTrianglesIsP1() {
        Mesh mesh = MeshSpec.parse("square:delaunay:3").generate(1);
        Matrix<Double> A = AR.zeros(mesh.vertexCount(), mesh.vertexCount());
        Matrix<Double> B = A.copy();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Matrix<Double> vertices = AR.identity(mesh.vertexCount())
                    .selectRows(mesh.cellVertices().list(cell));
            Matrix<Double> gradients =
                    normals(mesh, cell).selectRows(new int[] {1, 2, 0}).transposeTimes(vertices);
            A = A.plus(gradients.transposeTimes(gradients).scale(1 / (4 * area(mesh, cell))));
            B = B.plus(
                    vertices.transposeTimes(AR.identity(3).plus(AR.ones(3, 3)).times(vertices))
                            .scale(area(mesh, cell) / 12));
        }
        // The potential 1 keeps the lowest Neumann eigenvalue away from zero.
        assertAgree(
                "P1",
                Run.eigenvalues("square:delaunay:3 --boundary neumann --potential 1" + options("P1")),
                lowest(A.plus(B), B),
                ROUND_OFF);
    }

    /**
     * The field (x − p) / (2 |T|), for the vertex p opposite an edge, has the flux 1 through that edge and 0 through the others.
     * The rule of the three midpoints integrates the product of two such fields exactly.
     */
    @Test
    @Checks("G5")
    void theMixedFormOnHalvedSquaresIsRaviartThomas() {
        Mesh mesh = MeshSpec.parse("square:tri:3").generate(1);
        Matrix<Double> M = AR.zeros(mesh.facetCount(), mesh.facetCount());
        Matrix<Double> D = AR.zeros(mesh.cellCount(), mesh.facetCount());
        for (int number = 0; number < mesh.cellCount(); number++) {
            int cell = number;
            Matrix<Double> middles = middles(mesh, cell);
            Matrix<Double> fields = AR.matrix(
                            6, 3, (row, edge) -> middles.get(row / 2, row % 2) - corner(mesh, cell, edge + 2, row % 2))
                    .times(outward(mesh, cell));
            M = M.plus(fields.transposeTimes(fields).scale(1 / (12 * area(mesh, cell))));
            D.setBlock(cell, 0, AR.ones(1, 3).times(outward(mesh, cell)));
        }
        assertAgree(
                "RT0",
                Run.eigenvalues("square:tri:3" + options("Raviart–Thomas on halved")),
                saddlePoint(mesh, M, D),
                ROUND_OFF);
    }

    /**
     * The saddle-point problem M τ + Dᵀ u = 0, D τ = −λ |P| u for k = 1, with one normal flux for each edge and no
     * multiplier. There Πτ = Σ_e |e| τ_e (x_e − x_P) / |P|, for the midpoints x_e and the centroid x_P. The published
     * stabilization is σ Σ_e (∫_e (τ − Πτ)·n)².
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Checks("G5")
    void theHybridizedFormHasTheEigenvaluesOfTheSaddlePointProblem(boolean published) {
        Mesh mesh = MeshSpec.parse("square:web:2").generate(1);
        Matrix<Double> K = AR.matrix(2, 2, (a, b) -> a != b ? 0.5 : 2.0 - a);
        Matrix<Double> M = AR.zeros(mesh.facetCount(), mesh.facetCount());
        Matrix<Double> D = AR.zeros(mesh.cellCount(), mesh.facetCount());
        for (int number = 0; number < mesh.cellCount(); number++) {
            int cell = number;
            Matrix<Double> normals = normals(mesh, cell);
            int n = normals.rows();
            Matrix<Double> lengths = AR.matrix(n, 1, (i, j) -> normals.row(i).norm());
            Matrix<Double> outward = outward(mesh, cell);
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
            Matrix<Double> weights =
                    published ? lengths.scaleRows(lengths) : lengths.scale(Math.sqrt(area(mesh, cell)) / 6);
            M = M.plus(projected.transposeTimes(K.solve(projected)).scale(area(mesh, cell)))
                    .plus(rest.transposeTimes(rest.scaleRows(weights)).scale(0.7 / (K.trace() / 2)));
            D.setBlock(cell, 0, lengths.transposeTimes(outward));
        }
        assertAgree(
                "saddle point",
                Run.eigenvalues("square:web:2 --sigma 0.7 --diffusion 2,0.5;0.5,1"
                        + (published ? options("the mixed method") : " -k 1 --space mixed")),
                saddlePoint(mesh, M, D),
                ROUND_OFF);
    }

    /** The second implementation computed these lowest eigenvalues in double. Monomial bases leave it nine digits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Gardini and Vacca, as | 3 | 19.75828039227
            Gardini and Vacca's   | 3 | 19.77390782544
            Gardini, Manzini      | 3 | 19.73982429914
            the *Hitchhiker       | 3 | 5.143611749961
            Berrone               | 2 | 19.81868853572
            """)
    @Checks("E7")
    void thePublishedVariantsAreThoseOfTheSecondImplementation(String method, int k, BigDecimal expected) {
        String arguments = "reference-data/golden/voronoi12.json --count 1 -k " + k + options(method);
        assertAgree(arguments, Run.eigenvalues(arguments), List.of(expected), 1e-9);
    }

    /** The options in the row of the manual's table that starts with these words, after a blank. */
    private static String options(String method) {
        try (Stream<String> lines = Files.lines(Path.of("spec", "method.md"))) {
            return " "
                    + lines.filter(line -> line.startsWith("| " + method))
                            .findFirst()
                            .orElseThrow()
                            .split("`", -1)[1]
                            .replace("\"", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows that give a cell's outward normal components from those of the mesh's edges. */
    private static Matrix<Double> outward(Mesh mesh, int cell) {
        int[] edges = mesh.cellFacets().list(cell);
        return AR.identity(mesh.facetCount())
                .selectRows(edges)
                .scaleRows(AR.matrix(edges.length, 1, (i, j) -> mesh.isOutward(cell, i) ? 1.0 : -1.0));
    }

    private static List<BigDecimal> saddlePoint(Mesh mesh, Matrix<Double> M, Matrix<Double> D) {
        return lowest(
                D.times(M.solve(D.transpose())), AR.matrix(D.rows(), D.rows(), (i, j) -> i == j ? area(mesh, i) : 0));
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
