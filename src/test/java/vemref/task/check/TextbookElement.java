package vemref.task.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The conforming element on a polygon for k ≤ 4, as the Hitchhiker's guide leads a programmer to write it, with one
 * {@link Fault}. It shares no code with the library.
 */
final class TextbookElement {
    static final List<String> STAGES = List.of("D", "B", "G", "H", "C", "piNabla", "piZero", "stiffness", "mass");

    /** The Gauss–Lobatto rules with k + 1 points on [−1, 1], up to k = 4, and Gauss's with 5 (Abramowitz and Stegun, 25.4). */
    private static final double[][] NODES = {
        {-1, 1}, {-1, 0, 1}, {-1, -Math.sqrt(0.2), Math.sqrt(0.2), 1}, {-1, -Math.sqrt(3 / 7.), 0, Math.sqrt(3 / 7.), 1}
    };

    private static final double[][] WEIGHTS = {
        {1, 1}, {1 / 3., 4 / 3., 1 / 3.}, {1 / 6., 5 / 6., 5 / 6., 1 / 6.}, {0.1, 49 / 90., 32 / 45., 49 / 90., 0.1}
    };
    private static final double[] GAUSS_NODES = {
        0, Math.sqrt(5 - 2 * Math.sqrt(10 / 7.)) / 3, Math.sqrt(5 + 2 * Math.sqrt(10 / 7.)) / 3
    };
    private static final double[] GAUSS_WEIGHTS = {
        64 / 225., (322 + 13 * Math.sqrt(70)) / 900, (322 - 13 * Math.sqrt(70)) / 900
    };

    final Map<String, double[][]> matrices = new LinkedHashMap<>();
    final int size;
    final double area;
    final double h;

    private final double[][] vertices;
    private final int k;
    private final int n;
    private final Fault fault;
    final double[] centroid = new double[2];
    private final List<int[]> powers = new ArrayList<>();

    /** The degrees of freedom are those at the vertices, those on the edges in turn, and the moments. */
    TextbookElement(double[][] vertices, int k, Fault fault) {
        this.vertices = vertices;
        this.k = k;
        this.n = vertices.length;
        this.fault = fault;
        this.size = n * k + k * (k - 1) / 2;
        double twice = 0;
        double diameter = 0;
        for (int e = 0; e < n; e++) {
            double[] a = vertices[e];
            double[] b = vertices[(e + 1) % n];
            double cross = a[0] * b[1] - b[0] * a[1];
            twice += cross;
            centroid[0] += (a[0] + b[0]) * cross;
            centroid[1] += (a[1] + b[1]) * cross;
            for (double[] other : vertices) {
                diameter = Math.max(diameter, Math.hypot(a[0] - other[0], a[1] - other[1]));
            }
        }
        area = twice / 2;
        h = diameter;
        Arrays.setAll(centroid, axis -> centroid[axis] / (6 * area));
        for (int degree = 0; degree <= k; degree++) {
            for (int y = 0; y <= degree; y++) {
                powers.add(new int[] {degree - y, y});
            }
        }
        project();
        stabilize(i -> 1, 1);
    }

    private void project() {
        int count = powers.size();
        double[][] D = Dense.of(size, count, this::dof);
        double[][] B = matrixB();
        double[][] G = fault == Fault.G_TRANSPOSED ? Dense.transpose(Dense.times(B, D)) : Dense.times(B, D);
        double[][] H = Dense.of(count, count, (a, b) -> {
            int x = powers.get(a)[0] + powers.get(b)[0];
            int y = powers.get(a)[1] + powers.get(b)[1];
            // A rule of degree 2k − 1 leaves an error in the highest products alone.
            boolean weak = fault == Fault.WEAK_QUADRATURE_IN_H && x + y == 2 * k;
            return integral(x, y) * (weak ? 1.01 + 0.01 * x : 1) / (fault == Fault.H_DIVIDED_BY_AREA ? area : 1);
        });
        double[][] piNabla = Dense.solve(fault == Fault.PI_NABLA_WITH_G_TRANSPOSED ? Dense.transpose(G) : G, B);
        double[][] enhanced = Dense.times(H, fault == Fault.PI_NABLA_WITH_G_TRANSPOSED ? Dense.solve(G, B) : piNabla);
        int known = fault == Fault.C_FROM_PI_NABLA_ALONE ? 0 : size - n * k;
        double[][] C = Dense.of(
                count,
                size,
                (a, i) ->
                        a >= known ? enhanced[a][i] : i != n * k + a ? 0 : fault == Fault.AREA_MISSING_IN_C ? 1 : area);
        double[][] piZero = fault == Fault.PI_NABLA_FOR_PI_ZERO ? piNabla : Dense.solve(H, C);
        List<double[][]> all = List.of(D, B, G, H, C, piNabla, piZero);
        IntStream.range(0, all.size()).forEach(i -> matrices.put(STAGES.get(i), all.get(i)));
    }

    /** Puts the final matrices together, with a weight on each degree of freedom in the stiffness, and τ in the mass. */
    TextbookElement stabilize(IntToDoubleFunction sigma, double tau) {
        double[][] G = matrices.get("G");
        double[][] tilde = Dense.of(G.length, G.length, (a, b) -> a == 0 && fault != Fault.G_FOR_G_TILDE ? 0 : G[a][b]);
        double[][] R = remainder("piNabla");
        double[][] W = Dense.of(size, size, (i, j) -> i.equals(j) ? sigma.applyAsDouble(i) : 0);
        double[][] S = fault == Fault.STABILIZATION_NOT_SQUARED
                ? R
                : Dense.congruent(fault == Fault.STABILIZATION_TRANSPOSED ? Dense.transpose(R) : R, W);
        double sign = fault == Fault.NO_STABILIZATION ? 0 : fault == Fault.NEGATIVE_STABILIZATION ? -1 : 1;
        matrices.put(
                "stiffness",
                Dense.plus(
                        Dense.congruent(matrices.get(fault == Fault.B_FOR_PI_NABLA ? "B" : "piNabla"), tilde),
                        sign,
                        S));
        R = remainder("piZero");
        S = Dense.congruent(
                fault == Fault.MASS_STABILIZATION_TRANSPOSED ? Dense.transpose(R) : R, Dense.identity(size));
        double[][] H = fault == Fault.MASS_WITHOUT_H ? Dense.identity(G.length) : matrices.get("H");
        matrices.put("mass", Dense.plus(Dense.congruent(matrices.get("piZero"), H), tau * area, S));
        return this;
    }

    /** Takes other degrees of freedom, which are this matrix times the present ones. */
    TextbookElement changeDofs(double[][] change) {
        double[][] back = Dense.solve(change, Dense.identity(size));
        matrices.replaceAll((name, matrix) -> switch (name) {
            case "D" -> Dense.times(change, matrix);
            case "G", "H" -> matrix;
            case "stiffness", "mass" -> Dense.congruent(back, matrix);
            default -> Dense.times(matrix, back);
        });
        return this;
    }

    /** Lists the monomials in another order, in which the one at place a is our order[a]. */
    TextbookElement listMonomials(List<Integer> order) {
        double[][] P =
                Dense.of(order.size(), order.size(), (a, b) -> order.get(a).equals(b) ? 1 : 0);
        return changeBasis(Dense.transpose(P));
    }

    /** Takes the polynomials whose coefficients are the columns of S. The first must stay the constant 1. */
    TextbookElement changeBasis(double[][] S) {
        double[][] rows = Dense.of(S.length, S.length, (a, b) -> a > 0 && b == 0 ? 0 : S[b][a]);
        matrices.replaceAll((name, matrix) -> switch (name) {
            case "D" -> Dense.times(matrix, S);
            case "B" -> Dense.times(rows, matrix);
            case "G" -> Dense.times(rows, Dense.times(matrix, S));
            case "H" -> Dense.congruent(S, matrix);
            case "C" -> Dense.times(Dense.transpose(S), matrix);
            case "piNabla", "piZero" -> Dense.solve(S, matrix);
            default -> matrix;
        });
        return this;
    }

    /** Puts the cell's mass on the diagonal in equal shares, for k = 1. */
    TextbookElement lump(double factor) {
        matrices.put("mass", Dense.of(size, size, (i, j) -> i.equals(j) ? factor * area / size : 0));
        return this;
    }

    TextbookElement scale(String name, double factor) {
        matrices.put(name, Dense.plus(matrices.get(name), factor - 1, matrices.get(name)));
        return this;
    }

    /** Rounds every matrix to single precision. */
    TextbookElement inSinglePrecision() {
        matrices.replaceAll((name, X) -> Dense.of(X.length, X[0].length, (i, j) -> (float) X[i][j]));
        return this;
    }

    /** The cell and the named matrices, as a file has them. */
    Map<String, Object> fields(List<String> names) {
        var fields = new LinkedHashMap<String, Object>(Map.of("vertices", vertices, "k", k));
        names.forEach(name -> fields.put(name, matrices.get(name)));
        return fields;
    }

    private double[][] remainder(String projector) {
        return Dense.plus(Dense.identity(size), -1, Dense.times(matrices.get("D"), matrices.get(projector)));
    }

    private double dof(int i, int a) {
        int[] s = powers.get(a);
        double scale = fault == Fault.D_NOT_SCALED ? Math.pow(h, s[0] + s[1]) : 1;
        if (i >= n * k) {
            int[] t = powers.get(i - n * k);
            return scale * integral(s[0] + t[0], s[1] + t[1]) / (fault == Fault.MOMENTS_NOT_DIVIDED_BY_AREA ? 1 : area);
        }
        int edge = i < n ? i : (i - n) / (k - 1);
        int node = i < n ? 0 : 1 + (i - n) % (k - 1);
        return scale
                * monomial(s[0], s[1], edge, node(fault == Fault.NODES_REVERSED_IN_D && node > 0 ? k - node : node));
    }

    private double[][] matrixB() {
        double[][] B = new double[powers.size()][size];
        for (int e = 0; e < (fault == Fault.LAST_EDGE_SKIPPED ? n - 1 : n); e++) {
            addEdge(B, e);
        }
        double factor =
                switch (fault) {
                    case LAPLACIAN_MISSING -> 0;
                    case LAPLACIAN_SIGN -> -area / (h * h);
                    case LAPLACIAN_WITHOUT_H -> area;
                    case LAPLACIAN_WITHOUT_AREA -> 1 / (h * h);
                    default -> area / (h * h);
                };
        for (int a = 3; a < powers.size(); a++) {
            int x = powers.get(a)[0];
            int y = powers.get(a)[1];
            int lower = n * k + (x + y - 2) * (x + y - 1) / 2;
            if (x >= 2) {
                B[a][lower + y] -= factor * x * (x - 1);
            }
            if (y >= 2) {
                B[a][lower + y - 2] -= factor * y * (y - 1);
            }
        }
        Arrays.setAll(B[0], i -> k == 1 ? 1.0 / n : i == n * k ? 1 : 0);
        return B;
    }

    private void addEdge(double[][] B, int e) {
        double nx = vertices[(e + 1) % n][1] - vertices[e][1];
        double ny = vertices[e][0] - vertices[(e + 1) % n][0];
        double factor =
                switch (fault) {
                    case INWARD_NORMAL -> -1 / h;
                    case GRADIENT_WITHOUT_H -> 1;
                    case EDGE_LENGTH_MISSING -> 1 / (h * Math.hypot(nx, ny));
                    default -> 1 / h;
                };
        for (int j = 0; j <= k; j++) {
            int i = j == 0 ? e : j == k ? (e + 1) % n : n + e * (k - 1) + j - 1;
            double weight = fault == Fault.EQUAL_WEIGHTS ? 1.0 / (k + 1) : WEIGHTS[k - 1][j] / 2;
            for (int a = 1; a < powers.size(); a++) {
                int x = powers.get(a)[0];
                int y = powers.get(a)[1];
                double flux = x * monomial(Math.max(0, x - 1), y, e, node(j)) * nx
                        + y * monomial(x, Math.max(0, y - 1), e, node(j)) * ny;
                B[a][i] = (fault == Fault.VERTEX_OVERWRITTEN ? 0 : B[a][i]) + factor * weight * flux;
            }
        }
    }

    private double node(int j) {
        return fault == Fault.EQUISPACED_NODES ? 2.0 * j / k - 1 : NODES[k - 1][j];
    }

    /** The scaled monomial at the point t of an edge, which runs over [−1, 1]. */
    private double monomial(int x, int y, int edge, double t) {
        double[] a = vertices[edge];
        double[] b = vertices[(edge + 1) % n];
        return Math.pow((a[0] + (b[0] - a[0]) * (t + 1) / 2 - centroid[0]) / h, x)
                * Math.pow((a[1] + (b[1] - a[1]) * (t + 1) / 2 - centroid[1]) / h, y);
    }

    /** A homogeneous function of degree q has the integral ∫ m (x − x_P) · n / (2 + q) over the boundary. */
    private double integral(int x, int y) {
        double sum = 0;
        for (int e = 0; e < n; e++) {
            double[] a = vertices[e];
            double[] b = vertices[(e + 1) % n];
            double height = (a[0] - centroid[0]) * (b[1] - a[1]) - (a[1] - centroid[1]) * (b[0] - a[0]);
            for (int j = 0; j < GAUSS_NODES.length; j++) {
                sum += height
                        * GAUSS_WEIGHTS[j]
                        / 2
                        * (monomial(x, y, e, GAUSS_NODES[j]) + monomial(x, y, e, -GAUSS_NODES[j]));
            }
        }
        return sum / (2 + x + y);
    }
}
