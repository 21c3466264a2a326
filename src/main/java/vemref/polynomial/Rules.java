package vemref.polynomial;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** Gauss rules on the reference simplices, each computed once at the working precision. It is thread-safe. */
public final class Rules<T> {
    private record Key(int dimension, int nodes) {}

    private final Arithmetic<T> ar;
    private final Map<Key, Quadrature<T>> known = new ConcurrentHashMap<>();

    /** No rule is computed before it is asked for. */
    public Rules(Arithmetic<T> ar) {
        this.ar = ar;
    }

    /** The inner nodes of the Gauss–Lobatto rule with k + 1 points on [0, 1], as an ascending column. */
    public Matrix<T> lobattoNodes(int k) {
        return ar.column(new Jacobi<>(ar, k - 1, 1, 1)
                .zeros().stream().map(this::toUnitInterval).toList());
    }

    /**
     * A rule on the unit simplex that is exact up to the given degree. Its points are in barycentric coordinates, and
     * its weights are positive and sum to 1/d!.
     */
    Quadrature<T> simplex(int dimension, int degree) {
        return known.computeIfAbsent(new Key(dimension, degree / 2 + 1), key -> cone(key.dimension(), key.nodes()));
    }

    /**
     * The simplex is a cone over one of a dimension less. Its section at height t has the measure (1 − t)^(d−1), which
     * is the weight of the Gauss–Jacobi rule in t.
     */
    private Quadrature<T> cone(int dimension, int nodes) {
        if (dimension == 0) {
            return new Quadrature<>(ar.ones(1, 1), ar.ones(1, 1));
        }
        Quadrature<T> base = cone(dimension - 1, nodes);
        int size = base.weights().rows();
        Matrix<T> points = ar.zeros(nodes * size, dimension + 1);
        Matrix<T> weights = ar.zeros(nodes * size, 1);
        var jacobi = new Jacobi<>(ar, nodes, dimension - 1, 0);
        List<T> zeros = jacobi.zeros();
        for (int i = 0; i < nodes; i++) {
            T x = zeros.get(i);
            T t = toUnitInterval(x);
            T rest = toUnitInterval(ar.negate(x));
            // w = 1 / ((1 − x²) P′(x)²), and 1 − x² = 4 t (1 − t).
            T weight = ar.divide(ar.ratio(1, 4), ar.multiply(ar.multiply(t, rest), ar.power(jacobi.derivative(x), 2)));
            points.setBlock(i * size, 0, base.points().scale(rest));
            points.setBlock(i * size, dimension, ar.ones(size, 1).scale(t));
            weights.setBlock(i * size, 0, base.weights().scale(weight));
        }
        return new Quadrature<>(points, weights);
    }

    private T toUnitInterval(T x) {
        return ar.scalb(ar.add(ar.one(), x), -1);
    }
}
