package vemref.task.prove;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.number.Rational;

/**
 * A flux in H(div) with whole Bernstein coefficients gₛ[e], and with exactly the divergence that it should have.
 *
 * <p>Coefficient f of 2A div σ / d is Σ gₛ[f + 1ₛ], where 1ₛ raises the exponent of ξₛ. So the coefficients of the
 * divergence are the nodes of a network, and each e is a junction that passes amounts between up to three of them. On a
 * side of the triangle, the outflow F = −gₛ takes the place of the missing node.
 */
final class Flux {
    /** The coefficients gₛ of cell c, in row 3c + s. */
    final BigInteger[][] g;

    private final CellTree tree;
    private final Bernstein basis;

    /** For each cell and node, the divergence that the flux does not have yet. */
    private final BigInteger[][] owed;

    /** The flux 0. */
    Flux(CellTree tree, Bernstein basis) {
        this.tree = tree;
        this.basis = basis;
        g = new BigInteger[tree.twins.length][basis.size()];
        owed = new BigInteger[tree.cells.size()][basis.size() - basis.degree() - 1];
        Stream.of(g, owed).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
    }

    /**
     * Takes the divergence and the boundary values that K∇u / μ would have if u, of one degree less, were an
     * eigenfunction: div σ = (V − λρ) u / μ, and F = (λbₑ − aₑ) u / μ.
     */
    Flux balancing(BigInteger[][] u, Rational lambda, Rational mu) {
        int d = basis.degree();
        Bernstein lower = Bernstein.of(d - 1);
        Rational divisor = mu.times(Rational.of(d));
        for (int c = 0; c < u.length; c++) {
            ProofCell cell = tree.cells.get(c);
            BigInteger[] values = u[c];
            Rational source = cell.medium().c(lambda).times(cell.twiceArea()).dividedBy(divisor.negate());
            Arrays.setAll(owed[c], f -> times(source, values[f]));
            for (int s = 0; s < 3; s++) {
                Rational outflow = cell.sides().get(s).c(lambda).dividedBy(divisor);
                for (int j = 0; j < d && outflow.signum() != 0; j++) {
                    // Raising the degree shares each coefficient of u between two nodes of the side.
                    BigInteger value = values[lower.onSide(s, j)];
                    emit(3 * c + s, j, times(outflow, value.multiply(BigInteger.valueOf(d - j))));
                    emit(3 * c + s, j + 1, times(outflow, value.multiply(BigInteger.valueOf(j + 1L))));
                }
            }
        }
        return balanced();
    }

    /** Sends an amount through each of the tree's cycles, and takes it back along the tree. This adds no divergence. */
    Flux circulating(IntFunction<BigInteger> amount) {
        IntStream.range(0, tree.cycles.size()).forEach(j -> send(tree.cycles.get(j), amount.apply(j)));
        return tree.cycles.isEmpty() ? this : balanced();
    }

    /** Adds the curl of a continuous function of degree d + 1, divided by d + 1. It has no divergence. */
    void addCurl(BigInteger[][] psi) {
        for (int k = 0; k < g.length; k++) {
            for (int e = 0; e < basis.size(); e++) {
                BigInteger next = psi[k / 3][basis.shifted(e, (k + 1) % 3, 1)];
                g[k][e] = g[k][e].add(next).subtract(psi[k / 3][basis.shifted(e, (k + 2) % 3, 1)]);
            }
        }
    }

    /** Passes each cell's total to its parent, and then moves what each node owes towards the cell's first node. */
    private Flux balanced() {
        for (List<Integer> part : tree.parts) {
            for (int i = part.size() - 1; i >= 0; i--) {
                int c = part.get(i);
                if (tree.exit(c) >= 0) {
                    send(tree.exit(c), Arrays.stream(owed[c]).reduce(BigInteger.ZERO, BigInteger::add));
                }
                for (int f = owed[c].length - 1; f > 0; f--) {
                    // The junction f + 1₀ has the same position as f.
                    pass(c, f, 0, basis.exponents().get(f)[2] > 0 ? 2 : 1, owed[c][f]);
                }
            }
        }
        return this;
    }

    /** Sends an amount through a side, into the neighbour if there is one. */
    private void send(int side, BigInteger amount) {
        emit(side, 0, amount);
        if (tree.twins[side] >= 0) {
            emit(tree.twins[side], basis.degree(), amount.negate());
        }
    }

    /** Adds an amount to the outflow at node j of a side. */
    private void emit(int side, int j, BigInteger amount) {
        int s = side % 3;
        pass(side / 3, basis.onSide(s, j), j == 0 ? (s + 1) % 3 : (s + 2) % 3, s, amount);
    }

    /** At the junction e, adds an amount to the divergence at e − 1ₛ, and takes it from that at e − 1ₜ if there is such a node. */
    private void pass(int c, int e, int s, int t, BigInteger amount) {
        g[3 * c + s][e] = g[3 * c + s][e].add(amount);
        g[3 * c + t][e] = g[3 * c + t][e].subtract(amount);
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
