package vemref.task.prove;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import vemref.number.Rational;

/**
 * A flux in H(div) with whole Bernstein coefficients gₛ[e], and with exactly the divergence that it should have.
 *
 * <p>Coefficient f of 2A div σ / d is Σ gₛ[f + 1ₛ], where 1ₛ raises the exponent of ξₛ. So the coefficients of the
 * divergence are the nodes of a network, and each e is a junction that passes amounts between up to three of them. On a
 * side of the triangle, the outflow F = −gₛ takes the place of the missing node.
 */
final class Flux {
    /** The coefficients, by cell, s and position. */
    final BigInteger[][][] g;

    private final CellTree tree;
    private final Bernstein basis;

    /** For each cell and node, the divergence that the flux does not have yet. */
    private final BigInteger[][] owed;

    private Flux(CellTree tree, Bernstein basis) {
        this.tree = tree;
        this.basis = basis;
        g = new BigInteger[tree.cells.size()][3][basis.size()];
        owed = new BigInteger[g.length][basis.size() - basis.degree() - 1];
        Arrays.stream(g).flatMap(Arrays::stream).forEach(coefficients -> Arrays.fill(coefficients, BigInteger.ZERO));
        Arrays.stream(owed).forEach(nodes -> Arrays.fill(nodes, BigInteger.ZERO));
    }

    /**
     * A flux with the divergence and the boundary values that K∇u / μ would have if u, of one degree less, were an
     * eigenfunction: div σ = (V − λρ) u / μ, and F = (λbₑ − aₑ) u / μ.
     */
    static Flux balancing(CellTree tree, Bernstein basis, BigInteger[][] u, Rational lambda, Rational mu) {
        var flux = new Flux(tree, basis);
        int d = basis.degree();
        Bernstein lower = Bernstein.of(d - 1);
        Rational divisor = mu.times(Rational.of(d));
        for (int c = 0; c < u.length; c++) {
            ProofCell cell = tree.cells.get(c);
            BigInteger[] values = u[c];
            Rational source = cell.medium().c(lambda).times(cell.twiceArea()).dividedBy(divisor.negate());
            Arrays.setAll(flux.owed[c], f -> times(source, values[f]));
            for (int s = 0; s < 3; s++) {
                BoundarySide side = cell.sides().get(s);
                Rational outflow = lambda.times(side.b()).minus(side.a()).dividedBy(divisor);
                for (int j = 0; j < d && outflow.signum() != 0; j++) {
                    // Raising the degree shares each coefficient of u between two nodes of the side.
                    BigInteger value = values[lower.onSide(s, j)];
                    flux.emit(c, s, j, times(outflow, value.multiply(BigInteger.valueOf(d - j))));
                    flux.emit(c, s, j + 1, times(outflow, value.multiply(BigInteger.valueOf(j + 1L))));
                }
            }
        }
        return flux.balanced();
    }

    /** The flux without divergence that sends one unit through a side, and takes it back along the tree. */
    static Flux around(CellTree tree, Bernstein basis, int[] cycle) {
        var flux = new Flux(tree, basis);
        flux.send(cycle[0], cycle[1], BigInteger.ONE);
        return flux.balanced();
    }

    void add(BigInteger factor, Flux other) {
        for (int c = 0; c < g.length; c++) {
            for (int s = 0; s < 3; s++) {
                for (int e = 0; e < basis.size(); e++) {
                    g[c][s][e] = g[c][s][e].add(factor.multiply(other.g[c][s][e]));
                }
            }
        }
    }

    /** Adds the curl of a continuous function of degree d + 1, divided by d + 1. It has no divergence. */
    void addCurl(BigInteger[][] psi) {
        for (int s = 0; s < 3; s++) {
            int[] next = basis.shifted((s + 1) % 3, 1);
            int[] previous = basis.shifted((s + 2) % 3, 1);
            for (int c = 0; c < g.length; c++) {
                for (int e = 0; e < basis.size(); e++) {
                    g[c][s][e] = g[c][s][e].add(psi[c][next[e]]).subtract(psi[c][previous[e]]);
                }
            }
        }
    }

    /** Passes each cell's total to its parent, and then moves what each node owes towards the cell's first node. */
    private Flux balanced() {
        Bernstein nodes = Bernstein.of(basis.degree() - 1);
        for (List<Integer> part : tree.parts) {
            for (int i = part.size() - 1; i >= 0; i--) {
                int c = part.get(i);
                if (tree.exit[c] >= 0) {
                    send(c, tree.exit[c], Arrays.stream(owed[c]).reduce(BigInteger.ZERO, BigInteger::add));
                }
                for (int f = nodes.size() - 1; f > 0; f--) {
                    // The junction f + 1₀ has the same position as f.
                    pass(c, f, 0, nodes.exponents().get(f)[2] > 0 ? 2 : 1, owed[c][f]);
                }
            }
        }
        return this;
    }

    /** Sends an amount through a side, into the neighbour if there is one. */
    private void send(int c, int s, BigInteger amount) {
        emit(c, s, 0, amount);
        int other = tree.neighbour(c, s);
        if (other >= 0) {
            emit(other, tree.cells.get(other).sideFrom(tree.cells.get(c).to(s)), basis.degree(), amount.negate());
        }
    }

    /** Adds an amount to the outflow at node j of side s. */
    private void emit(int c, int s, int j, BigInteger amount) {
        pass(c, basis.onSide(s, j), j == 0 ? (s + 1) % 3 : (s + 2) % 3, s, amount);
    }

    /** At the junction e, adds an amount to the divergence at e − 1ₛ, and takes it from that at e − 1ₜ if there is such a node. */
    private void pass(int c, int e, int s, int t, BigInteger amount) {
        g[c][s][e] = g[c][s][e].add(amount);
        g[c][t][e] = g[c][t][e].subtract(amount);
        int from = basis.shifted(e, s, -1);
        int to = basis.shifted(e, t, -1);
        owed[c][from] = owed[c][from].subtract(amount);
        if (to >= 0) {
            owed[c][to] = owed[c][to].add(amount);
        }
    }

    private static BigInteger times(Rational factor, BigInteger value) {
        return factor.numerator().multiply(value).divide(factor.denominator());
    }
}
