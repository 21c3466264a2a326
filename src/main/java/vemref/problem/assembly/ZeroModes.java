package vemref.problem.assembly;

import java.util.BitSet;
import java.util.Random;
import java.util.function.IntFunction;
import vemref.base.InputException;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.global.GlobalMatrix;

/**
 * Functions that are not constant and yet have no energy. They arise where the stiffness has no stabilization and the
 * gradient is not enlarged enough. They are eigenfunctions if they have mass; otherwise the problem is singular.
 * This class refuses such problems, and those that are singular for lack of mass.
 */
public final class ZeroModes {
    private ZeroModes() {}

    /** Whether the diffusion matrix of some cell annihilates more than the constants, to half of the digits. */
    static <T> boolean arePossible(Discretization<T> discretization) {
        Arithmetic<T> ar = discretization.arithmetic();
        return discretization.problem().method().mayHaveZeroModes()
                && discretization
                        .representatives()
                        .mapToObj(discretization::local)
                        .filter(local -> local.parts().containsKey(FormPart.UNIT_STABILIZATION))
                        .map(local -> local.get(FormPart.DIFFUSION)
                                .minus(local.get(FormPart.UNIT_STABILIZATION).scale(ar.sqrt(ar.epsilon()))))
                        .anyMatch(rest -> !Form.isPositiveOffConstants(rest));
    }

    /** Refuses a B that is zero, or that shares a constant of its kernel with A: every number would be an eigenvalue. */
    static <T> void requireMass(Assembly<T> assembly, Numbering unknowns, FloatingParts parts, int cells) {
        boolean anywhere = unknowns.unknowns() == 0;
        var massive = new BitSet();
        for (int cell = 0; cell < cells && !(anywhere && massive.cardinality() == parts.count()); cell++) {
            Matrix<T> mass = assembly.local(cell).mass();
            for (int i = 0; i < unknowns.size(cell); i++) {
                if (unknowns.index(cell, i) < unknowns.unknowns()
                        && mass.arithmetic().signum(mass.get(i, i)) != 0) {
                    anywhere = true;
                    if (parts.of(cell) >= 0) {
                        massive.set(parts.of(cell));
                    }
                }
            }
        }
        if (!anywhere || massive.cardinality() < parts.count()) {
            throw new InputException("The mass matrix B is zero" + (anywhere ? " on a connected part of the mesh" : "")
                    + ": the density vanishes there, and no unknown lies on a Steklov facet. Give --density or --steklov,"
                    + " or refine the mesh.");
        }
    }

    /** Refuses an eigenproblem whose A and B share a null vector. */
    static <T> void requireRegularPencil(Discretization<T> discretization) {
        requireRegular(
                discretization,
                cell -> stiffness(discretization.local(cell))
                        .plus(normalized(discretization.local(cell).mass())),
                "The pencil is singular: a function that is not zero has neither energy nor mass, so that every number is an eigenvalue.");
    }

    /** Refuses a source problem whose A has a null vector. The constants must have been pinned. */
    public static <T> void requireRegularStiffness(Discretization<T> discretization) {
        requireRegular(
                discretization,
                cell -> stiffness(discretization.local(cell)),
                "The stiffness matrix is singular: a function that is not constant has no energy.");
    }

    /**
     * A sum M of semidefinite local matrices annihilates just the functions that each of them does. So each is scaled to
     * the size 1, and neither the cells' sizes nor the coefficients matter. Inverse iteration with M + δI then finds a
     * Rayleigh quotient below δ = ε^¾ if M is singular, and never one below the least eigenvalue of M.
     */
    private static <T> void requireRegular(
            Discretization<T> discretization, IntFunction<Matrix<T>> local, String fault) {
        int unknowns = discretization.numbering().unknowns();
        if (unknowns == 0 || !arePossible(discretization)) {
            return;
        }
        Arithmetic<T> ar = discretization.arithmetic();
        T delta = ar.power(ar.root(ar.epsilon(), 4), 3);

        GlobalMatrix<T> shifted = discretization.assemble(cell -> {
            Matrix<T> M = local.apply(cell);
            return M.plus(ar.identity(M.rows()).scale(delta));
        });
        var random = new Random(1);
        Matrix<T> x = shifted.solve(ar.matrix(unknowns, 1, (i, j) -> ar.exactly(random.nextGaussian())), true);
        x = normalized(shifted.solve(x, true));
        T energy = x.transposeTimes(discretization.assemble(local).times(x)).get(0, 0);
        if (ar.compare(energy, delta) < 0) {
            throw new SingularProblemException(fault + " Use --enlarge auto, or a stabilization of the stiffness.");
        }
    }

    /** A semidefinite matrix with the null vectors that all terms of the stiffness share. */
    private static <T> Matrix<T> stiffness(LocalMatrices<T> local) {
        Matrix<T> L = normalized(local.get(FormPart.LOWER_ORDER));
        return normalized(local.get(FormPart.DIFFUSION)).plus(L.times(L));
    }

    /** A matrix divided by its norm, unless it is zero. */
    static <T> Matrix<T> normalized(Matrix<T> A) {
        Arithmetic<T> ar = A.arithmetic();
        return ar.signum(A.maxAbs()) == 0 ? A : A.scale(ar.divide(ar.one(), A.norm()));
    }
}
