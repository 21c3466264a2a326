package vemref.problem.assembly;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Lazy;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.problem.Problem;
import vemref.problem.equation.Coefficient;
import vemref.problem.equation.Term;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.precision.DataRule;

/** A problem in one arithmetic: the local matrices of all its cells, and their assembly. */
public final class Discretization<T> {
    private final Arithmetic<T> ar;
    private final Problem problem;
    private final Mesh mesh;
    private final int ruleDegree;
    private final FloatingParts parts;
    private final Numbering numbering;
    private final Assembly<T> assembly;

    /**
     * Computes the local matrices.
     *
     * @param ruleDegree the degree of the rule for data
     * @param pinned whether to fix one unknown of each floating part, which takes the constants out of the kernel of A
     */
    public Discretization(Arithmetic<T> ar, Problem problem, int ruleDegree, boolean pinned) {
        this.ar = ar;
        this.problem = problem;
        this.mesh = problem.mesh();
        this.ruleDegree = ruleDegree;
        Numbering unpinned = new Numbering(problem);
        GlobalMatrix.requireSize(ar, unpinned.unknowns());
        this.assembly = Arithmetics.isLibrary(ar)
                ? new PlainAssembly<>(ar, problem, ruleDegree)
                : TunedAssembly.of(ar, problem, ruleDegree, unpinned);
        this.parts = new FloatingParts(unpinned, mesh.cellCount(), cell -> !assembly.hasLowerOrder(cell));
        ZeroModes.requireMass(assembly, unpinned, parts, mesh.cellCount());
        this.numbering = pinned && parts.count() > 0 ? new Numbering(problem, parts.unknowns()) : unpinned;
    }

    /** The problem's local matrices in the given arithmetic, with the standard rule for its data. */
    public static <T> Discretization<T> of(Arithmetic<T> ar, Problem problem) {
        return of(ar, problem, DataRule.of(problem, List.of()).degree());
    }

    /** The same, with a rule of the given degree for its data. */
    public static <T> Discretization<T> of(Arithmetic<T> ar, Problem problem, int ruleDegree) {
        return new Discretization<>(ar, problem, ruleDegree, false);
    }

    public Arithmetic<T> arithmetic() {
        return ar;
    }

    public Problem problem() {
        return problem;
    }

    public Numbering numbering() {
        return numbering;
    }

    /** A and B over the unknowns, with the constants that A annihilates. */
    public GlobalPencil<T> pencil() {
        ZeroModes.requireRegularPencil(this);
        List<GlobalMatrix<T>> sides = Parallel.map(2, i -> i == 0 ? stiffness() : assembly.mass(numbering));
        return new GlobalPencil<>(
                sides.get(0),
                sides.get(1),
                constants().rows(0, numbering.unknowns()),
                // A potential may move the spectrum far from 0, where the solver would look first.
                isSemidefinite() && problem.equation().potential().values().allMatch(Coefficient::isZero),
                () -> sum(1, cell -> local(cell).get(FormPart.DIFFUSION).diagonal())
                        .rows(0, numbering.unknowns()),
                new Lazy<>(this::balancedMass)::get);
    }

    /**
     * The sum of the parts of the cells' mass matrices, each scaled to the size 1. They are positive semidefinite, so the sum
     * has the null space of B whatever their weights, and with these no part is lost in the round-off of another.
     */
    private GlobalMatrix<T> balancedMass() {
        boolean definite = problem.hasDefiniteMass();
        return assembly.assembleScaleFree(
                numbering,
                cell -> definite
                        ? ar.identity(numbering.size(cell))
                        : massParts(cell)
                                .map(ZeroModes::normalized)
                                .reduce(Matrix::plus)
                                .orElseThrow()
                                .symmetricPart());
    }

    private Stream<Matrix<T>> massParts(int cell) {
        List<Term> terms = problem.terms(cell).stream()
                .filter(term -> term.side() == Term.Side.MASS)
                .toList();
        return terms.size() <= 1 && !local(cell).parts().containsKey(FormPart.MASS_STABILIZATION)
                ? Stream.of(local(cell).mass())
                : terms.stream()
                        .map(term -> term.form(cell(cell).placed()))
                        .flatMap(form -> Stream.of(form.consistency(), form.stabilization()));
    }

    /** Whether A is known to be positive semidefinite, with no other kernel than {@link #constants}. */
    public boolean isSemidefinite() {
        return !ZeroModes.arePossible(this)
                && representatives()
                        .allMatch(cell -> !assembly.hasLowerOrder(cell)
                                || problem.terms(cell).stream().allMatch(Term::isSemidefinite));
    }

    /** Visits the cells in parallel. The results are in the cells' order. */
    public <R> List<R> mapCells(Function<MeshCell<T>, R> visitor) {
        return Parallel.map(mesh.cellCount(), cell -> visitor.apply(cell(cell)));
    }

    /** The sum of the cells' blocks, which have a row for each local degree of freedom, over all degrees of freedom. */
    public Matrix<T> sum(int columns, IntFunction<Matrix<T>> ofCell) {
        Matrix<T> sum = ar.zeros(numbering.total(), columns);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            sum.addToRows(numbering.of(cell), ofCell.apply(cell));
        }
        return sum;
    }

    /** One cell. Its element may have to be computed. */
    public MeshCell<T> cell(int cell) {
        return new MeshCell<>(
                cell,
                assembly.element(cell),
                Placement.of(ar, mesh, cell, assembly.exponent(cell)),
                problem.terms(cell),
                numbering.of(cell),
                ruleDegree);
    }

    /** A over the unknowns. */
    public GlobalMatrix<T> stiffness() {
        return assembly.stiffness(numbering);
    }

    /** The sum of one symmetric matrix for each cell, over the unknowns. */
    public GlobalMatrix<T> assemble(IntFunction<Matrix<T>> local) {
        return assembly.assemble(numbering, local);
    }

    /** The forms between the columns of global degrees of freedom. */
    public Energies<T> energies(Matrix<T> dofs) {
        return assembly.energies(numbering, dofs);
    }

    /** For each floating part, a column with the degrees of freedom of the function 1 on it. */
    public Matrix<T> constants() {
        Limits.requireMemory("The constants of " + parts.count() + " parts", 16.0 * numbering.total() * parts.count());
        Matrix<T> constants = ar.zeros(numbering.total(), parts.count());
        for (int cell = 0; parts.count() > 0 && cell < mesh.cellCount(); cell++) {
            int part = parts.of(cell);
            Matrix<T> constant = assembly.constant(cell);
            for (int i = 0; part >= 0 && i < constant.rows(); i++) {
                constants.set(numbering.index(cell, i), part, constant.get(i, 0));
            }
        }
        return constants;
    }

    public FloatingParts parts() {
        return parts;
    }

    /** Whether a cell lies in a floating part. */
    public boolean floats(int cell) {
        return parts.of(cell) >= 0;
    }

    /** Cells such that the matrices of every cell are multiples of those of one of them. */
    public IntStream representatives() {
        return assembly.representatives();
    }

    public LocalMatrices<T> local(int cell) {
        return assembly.local(cell);
    }
}
