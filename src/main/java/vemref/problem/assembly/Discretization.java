package vemref.problem.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.equation.Coefficient;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.Term;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.precision.DataRule;
import vemref.sparse.ordering.SparsityPattern;

/** A problem in one arithmetic: the local matrices of all its cells, and their assembly. */
public final class Discretization<T> {
    private final Arithmetic<T> ar;
    private final Problem problem;
    private final Mesh mesh;
    private final int ruleDegree;
    private final FloatingParts parts;
    private final Numbering numbering;
    private final CongruentCells shapes;
    /** The cells that have the same local matrices, but for their factors. */
    private final CellClasses classes;

    private final CellElements<T> elements;
    private final List<LocalMatrices<T>> locals;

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
        this.shapes = new CongruentCells(problem);
        this.elements = new CellElements<>(ar, problem, ruleDegree, shapes);
        this.classes = shapes.classes().split(elements::sharingKey);
        int[] firsts = classes.firsts();
        double entries = Arrays.stream(firsts)
                .mapToDouble(cell -> Math.pow(unpinned.size(cell), 2))
                .sum();
        Limits.requireMemory("Keeping the local matrices", 4 * entries * Math.max(8, ar.digits() / 2));
        this.locals = elements.locals(firsts);
        this.parts = new FloatingParts(
                unpinned, mesh.cellCount(), cell -> !local(cell).hasLowerOrder());
        requireMass(unpinned);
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
        SparsityPattern pattern = numbering.pattern();
        List<GlobalMatrix<T>> matrices = Parallel.map(
                2,
                i -> i == 0
                        ? stiffness(pattern)
                        : GlobalMatrix.assemble(
                                ar, pattern, classes::first, cell -> local(cell).mass(), this::massFactor));
        boolean semidefinite = isSemidefinite();
        return new GlobalPencil<>(
                matrices.get(0),
                matrices.get(1),
                constants().rows(0, numbering.unknowns()),
                // A potential may move the spectrum far from 0, where the solver would look first.
                semidefinite && problem.equation().potential().values().allMatch(Coefficient::isZero),
                semidefinite ? ar.zeros(numbering.unknowns(), 1) : diffusionDiagonal());
    }

    private Matrix<T> diffusionDiagonal() {
        return sum(1, cell -> local(cell).diffusion().diagonal().scale(stiffnessFactor(cell)))
                .rows(0, numbering.unknowns());
    }

    /** Whether A is known to be positive semidefinite, with no other kernel than {@link #constants}. */
    public boolean isSemidefinite() {
        return !ZeroModes.arePossible(this)
                && Arrays.stream(classes.firsts())
                        .allMatch(cell -> !local(cell).hasLowerOrder()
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
                elements.element(cell),
                elements.placement(ar, cell),
                problem.terms(cell),
                numbering.of(cell),
                ruleDegree);
    }

    public GlobalMatrix<T> stiffness(SparsityPattern pattern) {
        return GlobalMatrix.assemble(
                ar, pattern, classes::first, cell -> local(cell).stiffness(), this::stiffnessFactor);
    }

    /** For each floating part, a column with the degrees of freedom of the function 1 on it. */
    public Matrix<T> constants() {
        Limits.requireMemory("The constants of " + parts.count() + " parts", 16.0 * numbering.total() * parts.count());
        Matrix<T> constants = ar.zeros(numbering.total(), parts.count());
        for (int cell = 0; parts.count() > 0 && cell < mesh.cellCount(); cell++) {
            int part = parts.of(cell);
            Matrix<T> constant = local(cell).constant();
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

    CellClasses classes() {
        return classes;
    }

    public LocalMatrices<T> local(int cell) {
        return locals.get(classes.of(cell));
    }

    /** A cell's stiffness matrix is its class's times this. */
    public T stiffnessFactor(int cell) {
        return factor(Term.Side.STIFFNESS, cell);
    }

    /** A cell's mass matrix is its class's times this. */
    public T massFactor(int cell) {
        return factor(Term.Side.MASS, cell);
    }

    private T factor(Term.Side side, int cell) {
        return ar.scalb(ar.one(), LocalForms.lengthPower(side, mesh.dimension()) * shapes.exponent(cell));
    }

    /** Refuses a B that is zero, or that shares a constant of its kernel with A: every number would be an eigenvalue. */
    private void requireMass(Numbering unknowns) {
        boolean anywhere = unknowns.unknowns() == 0;
        var massive = new BitSet();
        for (int cell = 0; cell < mesh.cellCount() && !(anywhere && massive.cardinality() == parts.count()); cell++) {
            Matrix<T> mass = local(cell).mass();
            for (int i = 0; i < unknowns.size(cell); i++) {
                if (unknowns.index(cell, i) < unknowns.unknowns() && ar.signum(mass.get(i, i)) != 0) {
                    anywhere = true;
                    if (floats(cell)) {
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
}
