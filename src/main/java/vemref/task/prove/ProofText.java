package vemref.task.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.task.prove.ProofCell.Medium;
import vemref.task.prove.ProofCell.Side;

/** Writes the parts of a proof file. */
final class ProofText {
    private ProofText() {}

    /** Everything before the word "count". */
    static String statement(ProofDomain domain, List<Enclosure> bounds) {
        var conditions = new ArrayList<String>();
        for (ProofCell cell : domain.cells()) {
            for (int s = 0; s < 3; s++) {
                Side side = cell.sides().get(s);
                if (side.kind() != BoundaryKind.NEUMANN) {
                    String alpha = side.kind() == BoundaryKind.ROBIN ? " " + side.alpha() : "";
                    conditions.add(cell.from(s) + " " + cell.to(s) + " " + Option.text(side.kind()) + alpha);
                }
            }
        }
        return "vem-proof 1\n"
                + list("vertices", domain.points(), point -> point.x() + " " + point.y())
                + "slack " + domain.slack() + "\n"
                + list("triangles", domain.cells(), cell -> vertices(cell) + " " + coefficients(cell.medium()))
                + list("conditions", conditions, line -> line)
                + list("bounds", bounds, bound -> Numbers.plain(bound.lower()) + " " + Numbers.plain(bound.upper()));
    }

    /** The rest, with the first n functions. */
    static String evidence(CountingMesh count, TrialPairs pairs, int n) {
        Bernstein basis = pairs.basis;
        List<BigInteger> multinomials = basis.multinomials();
        List<BigInteger> ofLowerDegree = Bernstein.of(basis.degree() - 1).multinomials();
        List<String> pieces = Parallel.map(pairs.cells.size(), c -> {
            var piece = new StringBuilder(vertices(pairs.cells.get(c)) + " " + basis.degree());
            for (int i = 0; i < n; i++) {
                BigInteger[] u = pairs.u.get(i)[c];
                // The degree of u is raised by a factor ξ₀ + ξ₁ + ξ₂.
                Function<Integer, BigInteger> raised = e -> IntStream.range(0, 3)
                        .map(s -> basis.shifted(e, s, -1))
                        .filter(f -> f >= 0)
                        .mapToObj(f -> u[f].multiply(ofLowerDegree.get(f)))
                        .reduce(BigInteger.ZERO, BigInteger::add);
                BigInteger[][] g = pairs.fluxes.get(i).g;
                line(piece, basis, raised);
                line(piece, basis, e -> g[3 * c + 1][e].multiply(multinomials.get(e)));
                line(piece, basis, e -> g[3 * c + 2][e].multiply(multinomials.get(e)));
            }
            return piece.toString();
        });
        Function<int[], String> split = edge -> edge[0] + " " + edge[1] + " 1/2";
        return "count " + count.nu() + "\n" + list("splits", count.mesh().splits(), split) + "shift " + pairs.gamma
                + "\nfunctions " + n + "\n" + list("splits", pairs.splits, split) + String.join("\n", pieces)
                + "\nend\n";
    }

    private static void line(StringBuilder text, Bernstein basis, Function<Integer, BigInteger> coefficient) {
        for (int e = 0; e < basis.size(); e++) {
            text.append(e == 0 ? '\n' : ' ').append(coefficient.apply(e));
        }
    }

    private static <E> String list(String keyword, List<E> items, Function<E, String> line) {
        return items.stream()
                .map(item -> line.apply(item) + "\n")
                .collect(Collectors.joining("", keyword + " " + items.size() + "\n", ""));
    }

    private static String vertices(ProofCell cell) {
        return IntStream.of(cell.vertices()).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    private static String coefficients(Medium in) {
        return in.k11() + " " + in.k12() + " " + in.k22() + " " + in.V() + " " + in.rho();
    }
}
