package vemref.element;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;

/**
 * The virtual basis functions of a polygon themselves, for k ≤ 3, by cubic finite elements on a fine triangulation.
 *
 * <p>A function with Δv in P_k is the one of least energy among those with its boundary values and its moments up to
 * degree k. The degrees of freedom give the former, and with the enhancement the latter.
 */
final class VirtualFunctions {
    private static final Arithmetic<Double> AR = Arithmetics.doubles();
    private static final int CUBIC = 3;

    /** A node, by its steps from the centre towards two neighbouring vertices. A node on a spoke has one name. */
    private record Node(int sector, int first, int second) {}

    private final Method method;
    private final int sides;
    private final int steps;
    private final Matrix<Double> vertices;
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final Matrix<Double> points;
    private final Matrix<Double> stiffness;
    private final Matrix<Double> mass;
    private final Matrix<Double> moments;
    private final ExactPiece<Double> edge;

    /** For a polygon that is star-shaped about its vertices' average; each sector is cut into level² triangles. */
    VirtualFunctions(Method method, Cell cell, int level) {
        this.method = method;
        sides = cell.vertices().size();
        steps = CUBIC * level;
        edge = ExactSpace.unitEdge(AR, method);
        List<Rational> origin = cell.vertices().get(0);
        vertices = AR.matrix(
                sides, 2, (i, axis) -> AR.of(cell.vertices().get(i).get(axis).minus(origin.get(axis))));
        moments = AR.convert(ExactSpace.of(Arithmetics.doubleDouble(), method, cell).moments);
        // From the centre outwards, so that the boundary comes last.
        for (int ring = 0; ring <= steps; ring++) {
            for (int sector = 0; sector < sides; sector++) {
                for (int second = 0; second <= ring; second++) {
                    numbers.computeIfAbsent(node(sector, ring - second, second), this::add);
                }
            }
        }
        points = Matrix.stack(nodes.stream().map(this::position).toList());
        stiffness = AR.zeros(nodes.size(), nodes.size());
        mass = AR.zeros(nodes.size(), nodes.size());
        for (int sector = 0; sector < sides; sector++) {
            for (int i = 0; i < level; i++) {
                for (int j = 0; i + j < level; j++) {
                    addTriangle(sector, CUBIC * i, CUBIC * j, 1);
                    if (i + j < level - 1) {
                        addTriangle(sector, CUBIC * (i + 1), CUBIC * (j + 1), -1);
                    }
                }
            }
        }
    }

    /** a(φᵢ, φⱼ). */
    Matrix<Double> energies() {
        int all = nodes.size();
        int inner = all - sides * steps;
        Matrix<Double> boundary = Matrix.stack(
                nodes.subList(inner, all).stream().map(this::boundaryValues).toList());
        // Row α integrates x^α times a finite element function, exactly, since x^α is one too.
        Matrix<Double> C =
                new PlainPolynomials<>(AR, 2, method.degree()).at(points).transposeTimes(mass);
        Matrix<Double> innerC = C.columns(0, inner);
        Matrix<Double> solved = stiffness
                .block(0, inner, 0, inner)
                .solve(Matrix.stack(List.of(boundary.transposeTimes(stiffness.block(inner, all, 0, inner)), innerC))
                        .transpose());
        Matrix<Double> harmonic =
                Matrix.stack(List.of(solved.columns(0, boundary.columns()).scale(-1.0), boundary));
        Matrix<Double> bubbles = solved.columns(boundary.columns(), solved.columns());
        Matrix<Double> correction = bubbles.times(innerC.times(bubbles).solve(moments.minus(C.times(harmonic))));
        Matrix<Double> phi =
                harmonic.plus(Matrix.stack(List.of(correction, AR.zeros(all - inner, boundary.columns()))));
        return phi.transposeTimes(stiffness.times(phi)).symmetricPart();
    }

    private Matrix<Double> boundaryValues(Node node) {
        int inner = method.degree() - 1;
        int first = sides + node.sector * inner;
        int[] dofs = IntStream.concat(
                        IntStream.of(node.sector, (node.sector + 1) % sides), IntStream.range(first, first + inner))
                .toArray();
        Matrix<Double> t = AR.ones(1, 1).scale((double) node.second / steps);
        Matrix<Double> values = AR.zeros(1, moments.columns());
        values.addToColumns(dofs, 1.0, edge.plain.at(t).times(ExactSpace.edgeFunctions(edge, method)));
        return values;
    }

    private void addTriangle(int sector, int first, int second, int direction) {
        var local = new ArrayList<Integer>();
        for (int i = 0; i <= CUBIC; i++) {
            for (int j = 0; i + j <= CUBIC; j++) {
                local.add(numbers.get(node(sector, first + direction * i, second + direction * j)));
            }
        }
        int[] places = local.stream().mapToInt(Integer::intValue).toArray();
        Matrix<Double> offsets =
                points.selectRows(places).minus(AR.ones(places.length, 1).times(points.row(places[0])));
        var cubics = new PlainPolynomials<>(AR, 2, CUBIC);
        Matrix<Double> lagrange = cubics.at(offsets).solve(AR.identity(places.length));
        Matrix<Double> gram = cubics.gram(List.of(offsets.selectRows(new int[] {places.length - 1, CUBIC})));
        scatter(mass, places, lagrange.transposeTimes(gram.times(lagrange)));
        for (int axis = 0; axis < 2; axis++) {
            Matrix<Double> slopes = cubics.derivative(axis).times(lagrange);
            scatter(stiffness, places, slopes.transposeTimes(gram.times(slopes)));
        }
    }

    private static void scatter(Matrix<Double> global, int[] places, Matrix<Double> local) {
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                global.set(places[i], places[j], global.get(places[i], places[j]) + local.get(i, j));
            }
        }
    }

    private Node node(int sector, int first, int second) {
        if (first > 0) {
            return new Node(sector, first, second);
        }
        return new Node(second == 0 ? 0 : (sector + 1) % sides, second, 0);
    }

    private int add(Node node) {
        nodes.add(node);
        return nodes.size() - 1;
    }

    private Matrix<Double> position(Node node) {
        double first = (double) node.first / steps;
        double second = (double) node.second / steps;
        return AR.ones(1, sides)
                .times(vertices)
                .scale((1 - first - second) / sides)
                .plus(vertices.row(node.sector).scale(first))
                .plus(vertices.row((node.sector + 1) % sides).scale(second));
    }
}
