package vemref.proof;

import static vemref.proof.Fraction.ZERO;
import static vemref.proof.Rejection.require;

import java.util.ArrayList;
import java.util.List;

/**
 * What a file claims: eigenvalue i, counted from 1, lies within bound i. It claims the same for every domain whose
 * vertices differ from the written ones by at most the slack δ in each coordinate.
 */
public record Statement(Triangulation domain, Fraction slack, List<Bound> bounds) {
    /** The most bounds of a statement, and the most functions of its proof. */
    public static final int MOST_FUNCTIONS = 200;

    /** The claim lower ≤ λ ≤ upper. */
    public record Bound(Fraction lower, Fraction upper) {}

    public static Statement read(Words in) {
        in.after("vem-proof").after("1");
        var vertices = new ArrayList<Edge.Vertex>();
        for (int left = in.after("vertices").upTo(Triangulation.LONGEST_LIST); left > 0; left--) {
            vertices.add(new Edge.Vertex(vertices.size(), in.number(), in.number()));
        }
        Fraction slack = in.after("slack").number();
        Triangulation domain = Triangulation.read(in, vertices);
        var statement = new Statement(domain, slack, new ArrayList<>());
        for (int left = in.after("bounds").upTo(MOST_FUNCTIONS); left > 0; left--) {
            statement.bounds.add(new Bound(in.number(), in.number()));
        }
        boolean steklov =
                domain.conditions().values().stream().map(Condition::kind).anyMatch("steklov"::equals);
        require(slack.sign() >= 0, "The slack is negative.");
        require(slack.sign() == 0 || statement.isSemidefinite(), "A slack is allowed only if V is nowhere negative.");
        require(!steklov || statement.isSemidefinite(), "A Steklov edge is allowed only if V is nowhere negative.");
        return statement;
    }

    /** Whether V ≥ 0 everywhere. No eigenvalue is negative then. */
    boolean isSemidefinite() {
        return domain.leftOf().values().stream().allMatch(t -> t.V().sign() >= 0);
    }

    /** (1 − ε)⁴. Moving the vertices within the slack changes an eigenvalue by at most this factor or its inverse. */
    Fraction slackFactor() {
        Fraction epsilon = domain.triangles().stream().map(this::distortion).reduce(ZERO, Fraction::max);
        Fraction factor = Fraction.ONE.minus(epsilon);
        require(factor.sign() > 0, "The slack is too large for the triangles.");
        return factor.times(factor).times(factor).times(factor);
    }

    /** 2δ P (trace K)² / (2A det K), where P is the sum of |Δx| + |Δy| over the sides. */
    private Fraction distortion(Triangle triangle) {
        Fraction P = ZERO;
        for (Edge e : triangle.sides()) {
            P = P.plus(e.x().max(e.reversed().x())).plus(e.y().max(e.reversed().y()));
        }
        Fraction trace = triangle.k11().plus(triangle.k22());
        Fraction anisotropy = trace.times(trace).over(triangle.detK());
        return slack.plus(slack).times(P).times(anisotropy).over(triangle.twiceArea());
    }
}
