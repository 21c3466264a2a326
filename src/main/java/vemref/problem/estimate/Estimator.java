package vemref.problem.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Modes;
import vemref.problem.estimate.CellResiduals.NormalFlux;
import vemref.problem.estimate.CellResiduals.RightSide;
import vemref.problem.estimate.Estimate.Summand;
import vemref.problem.source.SourceProblem;

/** Sums the cells' residuals, and the jumps of the flux between them. */
public final class Estimator<T> {
    private final Arithmetic<T> ar;
    /** By function, part and cell. */
    private final double[][][] squares;

    /** By cell and function. */
    private final double[][] energies;

    private final double[][] phases;

    /** One cell's side of an inner facet. */
    private record Side<T>(int facet, int cell, T size, T kappa, NormalFlux<T> flux) {}

    private Estimator(Discretization<T> discretization, Matrix<T> dofs, RightSide<T> right) {
        ar = discretization.arithmetic();
        Mesh mesh = discretization.problem().mesh();
        squares = new double[dofs.columns()][Summand.values().length][mesh.cellCount()];
        energies = new double[mesh.cellCount()][dofs.columns()];
        phases = new double[mesh.cellCount()][];
        var waiting = new HashMap<Integer, Side<T>>();
        for (List<Side<T>> sides : discretization.mapCells(
                on -> addCell(mesh, on.number(), new CellResiduals<>(discretization, on, dofs, right)))) {
            for (Side<T> side : sides) {
                Optional.ofNullable(waiting.put(side.facet, side)).ifPresent(other -> addJump(side, other));
            }
        }
        if (!Double.isFinite(estimate().total())) {
            throw new ComputationException(
                    "The error estimate exceeds the range of double, in which it is summed. Choose units in"
                            + " which the coefficients and the domain are nearer to 1.");
        }
    }

    /** Refuses a problem that the estimator is not defined for. */
    public static void requireConforming(Problem problem) {
        if (!problem.method().isConforming()) {
            throw new InputException("The error estimator is that of the conforming method. It does not measure the"
                    + " jumps of u between cells that --space "
                    + problem.method().text(Option.SPACE) + " allows. Use --space conforming.");
        }
    }

    /** Estimates the square of the error of a source problem's solution in the energy norm. */
    public static <T> Estimate of(SourceProblem task, DiscreteFunctions<T> solution) {
        requireConforming(task.problem());
        Arithmetic<T> ar = solution.dofs().arithmetic();
        var right = new RightSide<>(ar.zeros(1, 1), Optional.of(task.source()), task.exact(), task.gradient());
        return new Estimator<>(solution.discretization(), solution.dofs(), right).estimate();
    }

    /** The estimator for each of the modes on its own. */
    public static <T> Estimator<T> of(Modes<T> modes) {
        Matrix<T> eigenvalues = modes.discretization().arithmetic().column(modes.values());
        var right = new RightSide<>(eigenvalues, Optional.empty(), Optional.empty(), List.of());
        return new Estimator<>(modes.discretization(), modes.dofs(), right);
    }

    public Estimate estimate() {
        return new Estimate(squares);
    }

    /** ∫ K∇u · ∇u of one function, with the projected gradient. */
    double energy(int function) {
        return Arrays.stream(energies).mapToDouble(ofCell -> ofCell[function]).sum();
    }

    /** For each cell, the phase that a mode below the given one can gain over it; see {@link CellResiduals#phases}. */
    double[] phases(int function) {
        return Arrays.stream(phases).mapToDouble(ofCell -> ofCell[function]).toArray();
    }

    /** Returns the sides of the inner facets. It writes to this cell's entries alone, so cells can be taken in parallel. */
    private List<Side<T>> addCell(Mesh mesh, int cell, CellResiduals<T> residuals) {
        add(Summand.RESIDUAL, cell, residuals.residual());
        add(Summand.STABILIZATION, cell, residuals.stabilization());
        phases[cell] = residuals.phases();
        Matrix<T> energy = residuals.energy();
        Arrays.setAll(energies[cell], function -> ar.toDouble(energy.get(0, function)));
        var sides = new ArrayList<Side<T>>();
        for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
            int facet = mesh.cellFacets().get(cell, i);
            if (mesh.isBoundary(facet)) {
                add(Summand.BOUNDARY, cell, residuals.boundary(i));
            } else {
                sides.add(new Side<>(facet, cell, residuals.size, residuals.kappa, residuals.normalFlux(i)));
            }
        }
        return sides;
    }

    /** Each cell gets (h/k) ‖[τ · n]‖² / (κ + κ′), with its own h. */
    private void addJump(Side<T> a, Side<T> b) {
        Matrix<T> jump = CellResiduals.square(a.flux.values().plus(b.flux.values()), a.flux.weights());
        for (Side<T> side : List.of(a, b)) {
            add(Summand.JUMP, side.cell, jump.scale(ar.divide(side.size, ar.add(a.kappa, b.kappa))));
        }
    }

    private void add(Summand part, int cell, Matrix<T> row) {
        for (int function = 0; function < squares.length; function++) {
            // A rule with signed weights can take a square at round-off level below zero.
            squares[function][part.ordinal()][cell] += Math.abs(ar.toDouble(row.get(0, function)));
        }
    }
}
