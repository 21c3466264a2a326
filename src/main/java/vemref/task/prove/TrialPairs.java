package vemref.task.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.factor.LinearSolver;

/**
 * The functions of a proof: approximate eigenfunctions u of degree d − 1, and fluxes σ ≈ K∇u / (λ + γ) of degree d.
 * All are multiplied by 2^scale, and have whole Bernstein coefficients.
 *
 * @param basis that of degree d
 * @param u by function, cell and position
 * @param values the λ of each function
 */
record TrialPairs(
        List<ProofCell> cells,
        Bernstein basis,
        List<BigInteger[][]> u,
        List<Flux> fluxes,
        List<Rational> values,
        Rational gamma,
        int scale) {
    /** Rounds the first n eigenfunctions, and gives each the flux of least energy among those that balance it. */
    static <T> TrialPairs of(
            BisectedMesh mesh, CellTree tree, Eigenfunctions<T> modes, int degree, int n, Rational gamma, int scale) {
        Bernstein basis = Bernstein.of(degree + 1);
        List<Rational> values = modes.values().subList(0, n);
        List<BigInteger[][]> u =
                Parallel.map(n, i -> modes.space().rounded(modes.vectors().column(i), scale));
        List<Flux> fluxes = Parallel.map(
                n,
                i -> Flux.balancing(
                        tree, basis, u.get(i), values.get(i), values.get(i).plus(gamma)));
        var pairs = new TrialPairs(tree.cells, basis, u, fluxes, values, gamma, scale);
        pairs.minimize(modes.vectors().arithmetic(), mesh, tree);
        return pairs;
    }

    /** The functions u in a cell, without their scale. */
    <T> Matrix<T> functionsIn(Arithmetic<T> ar, int cell) {
        return matrix(ar, u.get(0)[cell].length, u.size(), scale, (e, i) -> u.get(i)[cell][e]);
    }

    /** The fluxes σ in a cell, without their scale. */
    <T> VectorFields<T> fluxesIn(Arithmetic<T> ar, int cell) {
        return fields(ar, fluxes, cell, scale);
    }

    /**
     * Minimizes ∫ K⁻¹σ·σ by adding fluxes without divergence. The best curl solves a Poisson problem for its stream
     * function. That is done for the cycles too, whose best multiples then follow from a small system.
     */
    private <T> void minimize(Arithmetic<T> ar, BisectedMesh mesh, CellTree tree) {
        int n = fluxes.size();
        var all = new ArrayList<>(fluxes);
        tree.cycles.forEach(cycle -> all.add(Flux.around(tree, basis, cycle)));
        var space = new LagrangeSpace<>(ar, mesh, basis.degree() + 1, BoundarySide::isWall, tree.anchors);
        Matrix<T> mass = basis.mass(ar);
        var curls = VectorFields.differences(basis, ar.identity(space.unknowns(0).length));
        List<List<Matrix<T>>> local = Parallel.map(cells.size(), c -> {
            VectorFields<T> fields = fields(ar, all, c, 0);
            VectorFields<T> moments = fields.moments(mass, cells.get(c).fluxMetric());
            return List.of(curls.dot(moments), fields.dot(moments));
        });
        Matrix<T> load = ar.zeros(space.size(), all.size());
        IntStream.range(0, cells.size())
                .forEach(c -> load.addToRows(space.unknowns(c), local.get(c).get(0)));
        // The space's gradients are d + 1 times the differences that a flux receives.
        T factor = ar.of(-(basis.degree() + 1L) * (basis.degree() + 1));
        Matrix<T> psi =
                LinearSolver.solve(space.assemble(ProofCell::fluxMetric), load).scale(factor);
        Matrix<T> energy = local.stream()
                .map(parts -> parts.get(1))
                .reduce(load.transposeTimes(psi), Matrix::plus)
                .rows(n, all.size());
        Matrix<T> multiples = all.size() == n
                ? ar.zeros(0, n)
                : energy.columns(n, all.size()).solve(energy.columns(0, n)).scale(ar.of(-1));
        Matrix<T> streams = psi.columns(0, n).plus(psi.columns(n, all.size()).times(multiples));
        Parallel.run(n, i -> {
            fluxes.get(i).addCurl(space.rounded(streams.column(i), 0));
            for (int j = n; j < all.size(); j++) {
                fluxes.get(i).add(ar.toRational(multiples.get(j - n, i)).truncate(), all.get(j));
            }
        });
    }

    private <T> VectorFields<T> fields(Arithmetic<T> ar, List<Flux> given, int cell, int unscale) {
        Matrix<T> p = matrix(
                ar,
                basis.size(),
                given.size(),
                unscale,
                (e, i) -> given.get(i).g[cell][2][e].negate());
        Matrix<T> q = matrix(ar, basis.size(), given.size(), unscale, (e, i) -> given.get(i).g[cell][1][e]);
        return new VectorFields<>(p, q);
    }

    private static <T> Matrix<T> matrix(
            Arithmetic<T> ar, int rows, int columns, int unscale, BiFunction<Integer, Integer, BigInteger> entry) {
        return ar.matrix(
                rows,
                columns,
                (e, i) -> ar.of(Rational.of(entry.apply(e, i), BigInteger.ONE).scalb(-unscale)));
    }
}
