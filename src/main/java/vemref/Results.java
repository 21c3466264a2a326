package vemref;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.assembly.PointValues;
import vemref.problem.precision.Computation.Figure;

/**
 * The results of the {@link Tasks}. A component has the meaning of the JSON field of the same name. The component
 * {@code result()} gives the warnings and writes the files. Later releases may add components, so only the
 * accessors are promised.
 */
public final class Results {
    private Results() {}

    /**
     * Eigenvalues and their modes, which are orthonormal in the mass matrix.
     *
     * @param suspect the positions, from 1, of the modes that are probably spurious: the stabilization carries more than
     *     half of their energy or mass, or the one with σ = 1 would carry more than half of their energy
     */
    public record Eigen(
            List<BigDecimal> eigenvalues, Functions modes, List<Integer> suspect, int unknowns, Result result) {}

    /** A source problem's solution, and its errors if the exact one was given. */
    public record Solve(
            Functions solution,
            Optional<BigDecimal> errorL2,
            Optional<BigDecimal> errorH1,
            int unknowns,
            Result result) {}

    /** A mesh's size and regularity. */
    public record Mesh(
            int dimension,
            int cells,
            BigDecimal measure,
            BigDecimal h,
            BigDecimal gammaStar,
            BigDecimal gammaEdge,
            Result result) {}

    /** A cell's matrices, with the projectors in the scaled monomials. */
    public record Element(
            RealMatrix piNabla, RealMatrix piZero, RealMatrix stiffness, RealMatrix mass, Result result) {}

    /** A x = λ B x over the unknowns, in the order of {@link Functions#dofs}. */
    public record Pencil(RealMatrix stiffness, RealMatrix mass, Result result) {}

    /** A convergence study. */
    public record Study(List<Series> series, Result result) {}

    /** The relative errors of one eigenvalue above zero, counted from 1, mesh by mesh. */
    public record Series(int k, int eigenvalue, List<Optional<BigDecimal>> errors, Optional<BigDecimal> order) {}

    /** The value of the parameter at which the first suspect mode appears, if one does. */
    public record Sweep(Optional<BigDecimal> critical, Result result) {}

    /** Condition numbers, and the digits that double precision keeps. */
    public record Conditioning(List<ConditioningRow> rows, Result result) {}

    /** The same for one degree and basis. */
    public record ConditioningRow(
            int k, BasisKind basis, BigDecimal conditionH, BigDecimal conditionStiffness, BigDecimal doubleDigits) {}

    /** The verdict on another code, with the first stage that is wrong and the messages of the findings. */
    public record Check(Verdict verdict, Optional<String> stage, List<String> findings, Result result) {}

    /** What a check concludes. The first two pass. */
    public enum Verdict {
        /** The input agrees with one of our variants up to round-off. */
        MATCHES,
        /** It is a sound method, but none of our variants. */
        CONSISTENT,
        /** It violates a property that every variant has. */
        WRONG,
        /** Its conventions could not be identified. */
        UNRECOGNISED
    }

    /** Eigenvalues of the continuous problem, and the digits that were reached. */
    public record Reference(List<BigDecimal> eigenvalues, int digits, Result result) {}

    /**
     * Proved bounds of eigenvalues of the continuous problem.
     *
     * @param lower the lower bounds, rounded down
     * @param upper the upper bounds, rounded up
     * @param digits the bounds of each eigenvalue differ by at most one unit of this significant digit
     * @param result all fields; its {@code write} stores the proof
     */
    public record Prove(List<BigDecimal> lower, List<BigDecimal> upper, int digits, Result result) {}

    /**
     * The verdict on a proof file.
     *
     * @param proved whether the checker accepted it
     * @param reason why it was rejected, if it was
     * @param lower the lower bounds that are proved; none if it was rejected
     * @param upper the upper bounds that are proved
     * @param result all fields, with the statement in words
     */
    public record Verify(
            boolean proved, Optional<String> reason, List<BigDecimal> lower, List<BigDecimal> upper, Result result) {}

    /** The steps of an adaptive refinement. */
    public record Adapt(List<AdaptStep> steps, Result result) {}

    /** One mesh of an adaptive refinement, with the sum of η² over cells and modes. */
    public record AdaptStep(int unknowns, List<BigDecimal> eigenvalues, BigDecimal estimate) {}

    /** How many claims of the certification passed and failed. */
    public record Certify(int passed, int failed, Result result) {}

    /**
     * Discrete functions, whose digits are not checked. The tuned eigensolver leaves modes with half of the working digits
     * or more. For checked values, give the options {@code at} and {@code digits}.
     */
    public static final class Functions {
        private final DiscreteFunctions<?> functions;

        Functions(DiscreteFunctions<?> functions) {
            this.functions = functions;
        }

        /**
         * Each function's Π⁰u_h at a point; on the border of several cells, the mean over them. A coordinate means the
         * decimal that it prints as.
         *
         * @throws InputException if the point lies outside the mesh
         */
        public List<BigDecimal> at(double... point) {
            int d = functions.mesh().dimension();
            if (point.length != d || !Arrays.stream(point).allMatch(Double::isFinite)) {
                throw new InputException(
                        "The point " + Arrays.toString(point) + " must have " + d + " finite coordinates.");
            }
            Stream<BigDecimal> decimals = Arrays.stream(point).mapToObj(BigDecimal::valueOf);
            return at(functions, decimals.map(Rational::of).toList());
        }

        /** A column of degrees of freedom for each. In modes the unknowns come first, and the fixed ones follow. */
        public RealMatrix dofs() {
            return RealMatrix.of(functions.dofs());
        }

        private static <T> List<BigDecimal> at(DiscreteFunctions<T> functions, List<Rational> point) {
            return PointValues.of(functions.discretization(), functions.dofs(), List.of(point)).values().get(0).stream()
                    .map(Figure::value)
                    .toList();
        }
    }
}
