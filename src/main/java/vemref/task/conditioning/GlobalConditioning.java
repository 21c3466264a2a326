package vemref.task.conditioning;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Numbering;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.precision.Precision;

/**
 * The condition numbers of the assembled matrices, in the 2-norm, to two digits.
 *
 * @param A leaving out the constants of a Neumann problem
 * @param B empty if B is singular
 */
public record GlobalConditioning(BigDecimal A, Optional<BigDecimal> B) {
    /** After m Lanczos steps the largest eigenvalue is off by about 1/m² at most. */
    private static final int LANCZOS_STEPS = 50;
    /** The digits that must be left in the smallest eigenvalue. */
    private static final int SPARE_DIGITS = 10;

    /** Beyond this, a tiny diagonal entry is the round-off of a zero: the deepest graded mesh spans 1e-241. */
    private static final int MOST_DIGITS_FOR_RANK = 270;

    /** Measures a problem that has unknowns, given its worst element. */
    static GlobalConditioning of(Precision plain, Problem problem, LocalConditioning worst) {
        return ExtendedPrecision.enough(
                plain,
                worst.digitsNeeded(),
                ar -> measure(ar, problem),
                found -> ExtendedPrecision.decades(found.A.max(found.B.orElse(BigDecimal.ONE))) + SPARE_DIGITS);
    }

    private static <T> GlobalConditioning measure(Arithmetic<T> ar, Problem problem) {
        Discretization<T> discretization = Discretization.of(ar, problem);
        Numbering numbering = discretization.numbering();

        IntFunction<Matrix<T>> one =
                identityByCells(ar, numbering, problem.mesh().cellCount());
        GlobalMatrix<T> I = discretization.assemble(one);
        GlobalMatrix<T> A = discretization.stiffness();
        Matrix<T> kernel = discretization.constants().rows(0, numbering.unknowns());
        BigDecimal ofA = condition(largest(A), new GlobalPencil<>(A, I, kernel, discretization.isSemidefinite()));

        IntFunction<Matrix<T>> mass = cell -> discretization.local(cell).mass();
        GlobalMatrix<T> B = discretization.assemble(mass);
        var diagonal = new ArrayList<T>();
        B.forEachLower((row, column, value) -> {
            if (row == column) {
                diagonal.add(ar.abs(value));
            }
        });
        T least = Collections.min(diagonal, ar::compare);
        // An unknown may have no mass at all, as in a Steklov problem or on the facets of the mixed form.
        if (ar.signum(least) == 0) {
            return new GlobalConditioning(ofA, Optional.empty());
        }
        T largestOfB = largest(B);
        // The entries of a graded mesh's smallest cells must not pass for zero, or a definite B would look singular.
        T resolved = ar.multiply(largestOfB, ar.multiply(ar.epsilon(), ar.power(ar.of(10), 2 * SPARE_DIGITS)));
        if (ar.compare(least, resolved) < 0 && ar.digits() < MOST_DIGITS_FOR_RANK) {
            throw new ComputationException("The mass matrix spans more than " + ar.digits() + " digits.");
        }
        // Shifted by a little more than its round-off, B is definite whatever its rank.
        T shift = ar.multiply(largestOfB, ar.multiply(ar.epsilon(), ar.power(ar.of(10), SPARE_DIGITS - 2)));
        GlobalMatrix<T> shifted = discretization.assemble(
                cell -> mass.apply(cell).plus(one.apply(cell).scale(shift)));
        if (!problem.hasDefiniteMass() && isSingular(shifted, shift)) {
            return new GlobalConditioning(ofA, Optional.empty());
        }
        var pencil = new GlobalPencil<>(shifted, I, kernel.columns(0, 0), true);
        return new GlobalConditioning(ofA, Optional.of(condition(largestOfB, pencil)));
    }

    /** Local matrices that sum to the identity. */
    private static <T> IntFunction<Matrix<T>> identityByCells(Arithmetic<T> ar, Numbering numbering, int cells) {
        int[] sharers = new int[numbering.total()];
        for (int cell = 0; cell < cells; cell++) {
            Arrays.stream(numbering.of(cell)).forEach(index -> sharers[index]++);
        }
        return cell -> {
            int[] indices = numbering.of(cell);
            return ar.matrix(
                    indices.length, indices.length, (i, j) -> i == j ? ar.ratio(1, sharers[indices[i]]) : ar.zero());
        };
    }

    /** If the matrix before the shift is singular, the inverse stretches some part of any vector by 1/shift. */
    private static <T> boolean isSingular(GlobalMatrix<T> shifted, T shift) {
        Arithmetic<T> ar = shifted.arithmetic();
        Matrix<T> once = shifted.solve(start(shifted), true);
        Matrix<T> twice = shifted.solve(once, true);
        return ar.toDouble(ar.multiply(shift, ar.divide(twice.norm(), once.norm()))) > 0.5;
    }

    /** The largest modulus of an eigenvalue over the smallest outside the kernel. */
    private static <T> BigDecimal condition(T largest, GlobalPencil<T> pencil) {
        Arithmetic<T> ar = pencil.stiffness().arithmetic();
        Optional<T> target = pencil.semidefinite() ? Optional.empty() : Optional.of(ar.zero());
        // An eigenvalue that round-off has swamped gives the ratio 1/ε, which asks for more precision.
        T smallest = pencil.eigenpairs(pencil.kernel().columns() + 1, target).values().stream()
                .map(ar::abs)
                .reduce(ar.multiply(ar.epsilon(), largest), ar::max);
        return ar.toDecimal(ar.divide(largest, smallest));
    }

    /** The largest modulus of a Ritz value on a Krylov space. */
    private static <T> T largest(GlobalMatrix<T> matrix) {
        Arithmetic<T> ar = matrix.arithmetic();
        Matrix<T> basis = ar.zeros(0, matrix.size());
        Matrix<T> next = start(matrix).transpose();
        while (basis.rows() < Math.min(LANCZOS_STEPS, matrix.size())) {
            T before = next.norm();
            for (int pass = 0; pass < 2; pass++) {
                next = next.minus(next.timesTranspose(basis).times(basis));
            }
            if (ar.compare(next.norm(), ar.multiply(before, ar.sqrt(ar.epsilon()))) <= 0) {
                break;
            }
            next = next.scale(ar.divide(ar.one(), next.norm()));
            basis = Matrix.stack(List.of(basis, next));
            next = matrix.times(next.transpose()).transpose();
        }
        List<T> values = Decompositions.symmetricEigenvalues(
                basis.times(matrix.times(basis.transpose())).symmetricPart());
        return ar.max(ar.negate(values.get(0)), values.get(values.size() - 1));
    }

    private static <T> Matrix<T> start(GlobalMatrix<T> matrix) {
        var random = new SplittableRandom(1);
        Arithmetic<T> ar = matrix.arithmetic();
        return ar.matrix(matrix.size(), 1, (i, j) -> ar.exactly(random.nextDouble() - 0.5));
    }
}
