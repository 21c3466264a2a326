package vemref.verify.certify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.element.Element;
import vemref.element.Elements;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Arithmetics;
import vemref.number.Decompositions;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.verify.study.Point;

/**
 * The discrete Dirichlet eigenvalues of {@code square:quad:N}, for any N, from a single element.
 *
 * <p>All cells are equal and symmetric, so the discrete mode that belongs to sin(nπx) sin(mπy) is a sum of four waves,
 * whose degrees of freedom repeat from cell to cell but for the phases e^(±inπ/N) and e^(±imπ/N). Such a wave has the
 * unknowns of one vertex, two edges and one cell, and λ_h is the lowest eigenvalue of that small Hermitian pencil.
 * Nothing is approximated, and {@link Plateau} holds the result against the assembled problem.
 */
final class SquareLattice {
    /** What a level says of its arithmetic. */
    static final String NAME = "lattice";

    /** At N = 2048 and k = 4 the errors are 1e-27, and h² and the monomials take up to 16 digits more. */
    private static final int DIGITS = 60;

    private static final double ROUND_OFF = 1e-40;

    /** Where the four vertices and the four edges stand, in cells from the lower left one of their kind. */
    private static final int[][] VERTEX_SHIFTS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    private static final int[][] EDGE_SHIFTS = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};

    private SquareLattice() {}

    /** The errors of the eigenvalues with these numbers, from 1. */
    static OrderStudy.Level level(Method method, int n, List<Integer> numbers) {
        return level(Arithmetics.apfloat(DIGITS), method, n, numbers);
    }

    private static <T> OrderStudy.Level level(Arithmetic<T> ar, Method method, int n, List<Integer> numbers) {
        List<List<Rational>> corners = Arrays.stream(VERTEX_SHIFTS)
                .map(corner -> List.of(Rational.of(corner[0]), Rational.of(corner[1])))
                .toList();
        // The upper and the left edge run against the loop, as the edges opposite to them do not.
        Element<T> element = new Elements<>(ar, method).on(new Cell(corners, List.of()), edge -> edge >= 2);
        Matrix<T> A = element.stiffness().matrix();
        Matrix<T> B = element.mass().matrix();
        List<SquareMode> modes = SquareMode.lowest(numbers.get(numbers.size() - 1));
        int k = method.degree();
        var points = new ArrayList<Point>();
        for (int number : numbers) {
            SquareMode mode = modes.get(number - 1);
            List<Matrix<T>> P = waves(ar, k, mode, n);
            // B may be singular, so it is 1/λ that is computed.
            List<T> inverses = Decompositions.generalizedEigen(restrict(B, P), restrict(A, P))
                    .values();
            T exact = ar.multiply(ar.power(ar.pi(), 2), ar.ratio(mode.level(), (long) n * n));
            T ratio = ar.divide(ar.one(), ar.multiply(inverses.get(inverses.size() - 1), exact));
            points.add(Point.of(1.0 / n, ar.toDecimal(ar.subtract(ratio, ar.one())), ROUND_OFF));
        }
        int unknowns = (n - 1) * (n - 1) + 2 * n * (n - 1) * (k - 1) + n * n * k * (k - 1) / 2;
        return new OrderStudy.Level(n, unknowns, NAME, points);
    }

    /** The real and the imaginary part of the local degrees of freedom, from both parts of a wave's unknowns. */
    private static <T> List<Matrix<T>> waves(Arithmetic<T> ar, int k, SquareMode mode, int n) {
        int inner = k * (k - 1) / 2;
        int unknowns = 1 + 2 * (k - 1) + inner;
        Matrix<T> real = ar.zeros(4 * k + inner, 2 * unknowns);
        Matrix<T> imaginary = ar.zeros(4 * k + inner, 2 * unknowns);
        for (int dof = 0; dof < real.rows(); dof++) {
            int unknown = dof - 4 * k + unknowns - inner;
            int[] shift = {0, 0};
            if (dof < 4) {
                unknown = 0;
                shift = VERTEX_SHIFTS[dof];
            } else if (dof < 4 * k) {
                unknown = 1 + (dof - 4) % (2 * (k - 1));
                shift = EDGE_SHIFTS[(dof - 4) / (k - 1)];
            }
            T phase = ar.multiply(ar.pi(), ar.ratio((long) shift[0] * mode.n() + (long) shift[1] * mode.m(), n));
            real.set(dof, unknown, ar.cos(phase));
            real.set(dof, unknowns + unknown, ar.negate(ar.sin(phase)));
            imaginary.set(dof, unknown, ar.sin(phase));
            imaginary.set(dof, unknowns + unknown, ar.cos(phase));
        }
        return List.of(real, imaginary);
    }

    private static <T> Matrix<T> restrict(Matrix<T> local, List<Matrix<T>> parts) {
        return parts.stream()
                .map(part -> part.transposeTimes(local.times(part)))
                .reduce(Matrix::plus)
                .orElseThrow()
                .symmetricPart();
    }
}
