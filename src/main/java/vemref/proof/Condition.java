package vemref.proof;

import java.math.BigInteger;
import java.util.regex.Pattern;

/** The condition on an edge e, whose kind is the file's word, with rational lengths 0 &lt; shorter ≤ |e| ≤ longer. */
public record Condition(String kind, Fraction alpha, Fraction shorter, Fraction longer) {
    /** What holds where the file states no condition. Inner edges have it too, since its weights are zero. */
    static final Condition NEUMANN = new Condition("neumann", Fraction.ZERO, Fraction.ONE, Fraction.ONE);

    /** The two problems with rational lengths. Their eigenvalues lie above and below the true ones. */
    enum Problem {
        STIFF,
        SOFT
    }

    /** Reads the condition on an edge, and encloses the edge's length √(p/q) = √(p q) / q to 512 bits. */
    static Condition read(Words in, Edge e) {
        String kind = in.next(Pattern.compile("dirichlet|robin|steklov"), "dirichlet, robin or steklov");
        Fraction alpha = kind.equals("robin") ? in.number() : Fraction.ZERO;
        Rejection.require(alpha.sign() >= 0, "The Robin coefficient of the " + e + " is negative.");
        Fraction square = e.x().times(e.x()).plus(e.y().times(e.y()));
        BigInteger q = square.q().shiftLeft(512);
        BigInteger root = square.p().shiftLeft(512).multiply(q).sqrt();
        return new Condition(kind, alpha, new Fraction(root, q), new Fraction(root.add(BigInteger.ONE), q));
    }

    /** The condition on the share t of the edge. The lengths are not rounded anew, so the problem stays the same. */
    Condition part(Fraction t) {
        return new Condition(kind, alpha, shorter.times(t), longer.times(t));
    }

    /** The weight aₑ of the edge's mean ⨍ u v in the form a. */
    Fraction a(Problem problem) {
        return alpha.times(problem == Problem.STIFF ? longer : shorter);
    }

    /** The weight bₑ of that mean in the form b. */
    Fraction b(Problem problem) {
        return !kind.equals("steklov") ? Fraction.ZERO : problem == Problem.STIFF ? shorter : longer;
    }
}
