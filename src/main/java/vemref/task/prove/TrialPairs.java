package vemref.task.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.factor.LinearSolver;

/**
 * The functions of a proof: approximate eigenfunctions u of degree d − 1, and fluxes σ ≈ K∇u / (λ + γ) of degree d.
 * All are multiplied by 2^scale, and have whole Bernstein coefficients.
 */
final class TrialPairs {
    final List<ProofCell> cells;
    final List<int[]> splits;
    final Rational gamma;

    /** The basis of degree d. */
    final Bernstein basis;

    /** The λ + γ of each function. */
    final List<Rational> mu;

    /** The coefficients by function, cell and position. */
    final List<BigInteger[][]> u;

    final List<Flux> fluxes;
    private final int scale;

    /** Rounds the first n eigenfunctions, and gives each the flux of least energy among those that balance it. */
    <T> TrialPairs(BisectedMesh mesh, CellTree tree, Eigenfunctions<T> modes, int n, Rational gamma, int scale) {
        this.gamma = gamma;
        this.scale = scale;
        cells = tree.cells;
        splits = mesh.splits();
        basis = Bernstein.of(modes.space().degree + 1);
        mu = modes.values().stream().limit(n).map(gamma::plus).toList();
        u = Parallel.map(n, i -> modes.space().rounded(modes.vectors().column(i), scale));
        fluxes = Parallel.map(
                n, i -> new Flux(tree, basis).balancing(u.get(i), modes.values().get(i), mu.get(i)));
        minimize(modes.vectors().arithmetic(), mesh, tree);
    }

    /** The functions u in a cell, without their scale. */
    <T> Matrix<T> functionsIn(Arithmetic<T> ar, int cell) {
        return columns(ar, u.stream().map(function -> function[cell]), scale);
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
        for (int cycle : tree.cycles) {
            all.add(new Flux(tree, basis).circulating(j -> BigInteger.valueOf(tree.cycles.get(j) == cycle ? 1 : 0)));
        }
        var space = new LagrangeSpace<>(ar, mesh, basis.degree() + 1, ProofCell.Side::isWall, tree.anchors);
        Matrix<T> mass = basis.mass(ar);
        var curls = VectorFields.differences(basis, ar.identity(space.unknowns(0).length));
        List<List<Matrix<T>>> local = Parallel.map(cells.size(), c -> {
            VectorFields<T> fields = fields(ar, all, c, 0);
            VectorFields<T> moments = fields.moments(mass, cells.get(c).fluxMetric());
            return List.of(curls.dot(moments), fields.dot(moments).rows(n, all.size()));
        });
        Matrix<T> load = ar.zeros(space.size(), all.size());
        for (int c = 0; c < cells.size(); c++) {
            load.addToRows(space.unknowns(c), local.get(c).get(0));
        }
        // The space's gradients are d + 1 times the differences that a flux receives.
        T factor = ar.of(-(long) space.degree * space.degree);
        Matrix<T> psi =
                LinearSolver.solve(space.assemble(ProofCell::fluxMetric), load).scale(factor);
        Matrix<T> ofCurls = load.transposeTimes(psi).rows(n, all.size());
        Matrix<T> energy = local.stream().map(parts -> parts.get(1)).reduce(ofCurls, Matrix::plus);
        Matrix<T> multiples = all.size() == n
                ? ar.zeros(0, n)
                : energy.columns(n, all.size()).solve(energy.columns(0, n)).scale(ar.of(-1));
        Matrix<T> streams = psi.columns(0, n).plus(psi.columns(n, all.size()).times(multiples));
        Parallel.run(n, i -> {
            fluxes.get(i).addCurl(space.rounded(streams.column(i), 0));
            fluxes.get(i).circulating(j -> ar.toRational(multiples.get(j, i)).truncate());
        });
    }

    private static <T> VectorFields<T> fields(Arithmetic<T> ar, List<Flux> given, int cell, int scale) {
        IntFunction<Matrix<T>> g = s -> columns(ar, given.stream().map(flux -> flux.g[3 * cell + s]), scale);
        return new VectorFields<>(g.apply(2).scale(ar.of(-1)), g.apply(1));
    }

    /** Whole coefficients divided by 2^scale, as the columns of a matrix. */
    private static <T> Matrix<T> columns(Arithmetic<T> ar, Stream<BigInteger[]> coefficients, int scale) {
        BigInteger[][] p = coefficients.toArray(BigInteger[][]::new);
        return ar.matrix(
                p[0].length,
                p.length,
                (e, i) -> ar.of(Rational.of(p[i][e], BigInteger.ONE).scalb(-scale)));
    }
}
