package vemref.proof;

import static vemref.proof.Fraction.ONE;
import static vemref.proof.Rejection.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** n functions u in H¹ that vanish on the Dirichlet edges, each with a flux σ in H(div). */
final class TrialFunctions {
    final List<Piece> pieces = new ArrayList<>();
    final List<Side> boundary = new ArrayList<>();
    private final ExactMatrix zero;
    private final ExactMatrix aInside;
    private final ExactMatrix bInside;

    /** The traces of u and of the outward flux F on a boundary edge that is not Dirichlet. */
    record Side(Edge edge, Condition condition, Polynomials u, Polynomials F) {}

    /** Reads the functions and their mesh, and checks what they must satisfy on the edges. */
    TrialFunctions(Words in, Triangulation domain) {
        int n = in.after("functions").upTo(Statement.MOST_FUNCTIONS);
        Triangulation mesh = domain.refined(in);
        Map<Edge, Piece> leftOf = new HashMap<>();
        while (leftOf.size() < mesh.leftOf().size()) {
            Piece piece = Piece.read(in, mesh, n);
            pieces.add(piece);
            for (Edge edge : piece.triangle().sides()) {
                require(leftOf.put(edge, piece) == null, "The " + piece.triangle() + " has two pieces.");
                Polynomials u = piece.along(edge, piece.u());
                Piece other = leftOf.get(edge.reversed());
                if (other != null) {
                    Polynomials jump = u.plus(Fraction.MINUS_ONE, other.along(edge, other.u()));
                    Polynomials source = piece.outflow(edge).plus(ONE, other.outflow(edge));
                    require(jump.trace(0, 1).isZero(), "A function jumps across the " + edge + ".");
                    require(source.trace(0, 1).isZero(), "A normal flux jumps across the " + edge + ".");
                } else if (mesh.condition(edge).kind().equals("dirichlet")) {
                    require(u.isZero(), "A function is not zero on the Dirichlet " + edge + ".");
                } else if (mesh.isBoundary(edge)) {
                    boundary.add(new Side(edge, mesh.condition(edge), u, piece.outflow(edge)));
                }
            }
        }
        zero = ExactMatrix.of(n, n, BigInteger.ONE, (i, j) -> BigInteger.ZERO);
        aInside = sum(pieces, Piece::a);
        bInside = sum(
                pieces, piece -> piece.mass(piece.u()).times(piece.triangle().rho()));
    }

    /** The matrix a(uᵢ, uⱼ). */
    ExactMatrix a(Condition.Problem problem) {
        return aInside.plus(ONE, sum(boundary, side -> side.u.means(side.condition.a(problem))));
    }

    /** The matrix b(uᵢ, uⱼ). */
    ExactMatrix b(Condition.Problem problem) {
        return bInside.plus(ONE, sum(boundary, side -> side.u.means(side.condition.b(problem))));
    }

    /** The sum of an n × n matrix over pieces or sides. */
    <T> ExactMatrix sum(List<T> parts, Function<T, ExactMatrix> term) {
        return parts.parallelStream().map(term).reduce(zero, (x, y) -> x.plus(ONE, y));
    }
}
