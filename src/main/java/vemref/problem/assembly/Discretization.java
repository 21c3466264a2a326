package vemref.problem.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.element.Space;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.doubles.Simd;
import vemref.problem.Problem;
import vemref.problem.precision.DataRule;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** A problem in one arithmetic: the local matrices of all its cells, and their assembly. */
public final class Discretization<T> {
    /**
     * What is kept of a shape's element.
     *
     * @param constant the degrees of freedom of the function 1
     * @param defect how far Π∇ is from reproducing the polynomials, which measures the element's round-off
     */
    public record Local<T>(
            Matrix<T> stiffness,
            Matrix<T> stiffnessStabilization,
            Matrix<T> mass,
            Matrix<T> massStabilization,
            Matrix<T> constant,
            T defect) {}

    /** An element is kept whole if it has this many cells. Others are computed again, which saves much memory. */
    private static final int WORTH_KEEPING = 4;

    private final Arithmetic<T> ar;
    private final Problem problem;
    private final Mesh mesh;
    private final int ruleDegree;
    private final FloatingParts parts;
    private final Numbering numbering;
    private final CongruentCells shapes;
    private final ElementFactory<T> elements;
    private final Map<Integer, Element<T>> kept = new ConcurrentHashMap<>();
    private final Map<Integer, T> diffusionFactors = new HashMap<>();
    private final List<Local<T>> locals;

    /**
     * Computes the local matrices.
     *
     * @param ruleDegree the degree of the rule for data
     * @param pinned whether to fix one vertex of each part without a Dirichlet boundary, which makes A definite
     */
    public Discretization(Arithmetic<T> ar, Problem problem, int ruleDegree, boolean pinned) {
        this.ar = ar;
        this.problem = problem;
        this.mesh = problem.mesh();
        this.ruleDegree = ruleDegree;
        // About the work of factoring on an even mesh. The loops get ready while the elements are computed.
        int d = mesh.dimension();
        Simd.expect(5 * Math.pow(mesh.vertexCount() * Math.pow(problem.method().degree(), d), 3 - 3.0 / d));
        this.parts = new FloatingParts(problem);
        this.numbering = new Numbering(problem, pinned ? parts.vertices() : new int[0]);
        this.shapes = new CongruentCells(problem);
        this.elements = new ElementFactory<>(ar, problem.method());
        problem.diffusion()
                .byRegion()
                .forEach((region, K) -> diffusionFactors.put(region, K.isNumber() ? K.number(ar) : ar.one()));
        double entries = 0;
        for (int shape = 0; shape < shapes.count(); shape++) {
            entries += Math.pow(numbering.of(shapes.members(shape)[0]).length, 2);
        }
        Limits.requireMemory("Keeping the local matrices", 4 * entries * Math.max(8, ar.digits() / 2));
        this.locals = Parallel.map(shapes.count(), this::computeLocal);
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

    /** A and B over the unknowns, with the kernel of A. */
    public Pencil<T> pencil() {
        SparsityPattern pattern = numbering.pattern();
        return new Pencil<>(
                stiffness(pattern),
                SparseMatrix.assemble(ar, pattern, cell -> local(cell).mass(), this::massFactor),
                constants().rows(0, numbering.unknowns()));
    }

    /** The pencil (a A + b B + c I, I), whose eigenvalues are those of the matrix itself. */
    public Pencil<T> againstIdentity(T a, T b, T c) {
        int[] sharers = new int[numbering.total()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Arrays.stream(numbering.of(cell)).forEach(place -> sharers[place]++);
        }
        IntFunction<Matrix<T>> identity = cell -> {
            int[] places = numbering.of(cell);
            return ar.identity(places.length)
                    .scaleRows(ar.matrix(places.length, 1, (i, j) -> ar.ratio(1, sharers[places[i]])));
        };
        IntFunction<Matrix<T>> sum = cell -> local(cell)
                .stiffness()
                .scale(ar.multiply(a, stiffnessFactor(cell)))
                .plus(local(cell).mass().scale(ar.multiply(b, massFactor(cell))))
                .plus(identity.apply(cell).scale(c));
        SparsityPattern pattern = numbering.pattern();
        int kernel = ar.signum(b) == 0 && ar.signum(c) == 0 ? parts.count() : 0;
        return new Pencil<>(
                SparseMatrix.assemble(ar, pattern, sum, cell -> ar.one()),
                SparseMatrix.assemble(ar, pattern, identity, cell -> ar.one()),
                constants().block(0, numbering.unknowns(), 0, kernel));
    }

    /** Visits the cells in parallel. The results are in the cells' order. */
    public <R> List<R> mapCells(Function<MeshCell<T>, R> visitor) {
        return Parallel.map(mesh.cellCount(), cell -> visitor.apply(cell(cell)));
    }

    MeshCell<T> cell(int cell) {
        return new MeshCell<>(cell, element(shapes.of(cell)).space(), placement(cell), numbering.of(cell), ruleDegree);
    }

    public SparseMatrix<T> stiffness(SparsityPattern pattern) {
        return SparseMatrix.assemble(ar, pattern, cell -> local(cell).stiffness(), this::stiffnessFactor);
    }

    /** For each part without a Dirichlet boundary, a column with the degrees of freedom of the function 1 on it. */
    public Matrix<T> constants() {
        Limits.requireMemory("The constants of " + parts.count() + " parts", 16.0 * numbering.total() * parts.count());
        Matrix<T> constants = ar.zeros(numbering.total(), parts.count());
        for (int cell = 0; parts.count() > 0 && cell < mesh.cellCount(); cell++) {
            int part = parts.of(cell);
            Matrix<T> constant = local(cell).constant();
            for (int i = 0; part >= 0 && i < constant.rows(); i++) {
                constants.set(numbering.place(cell, i), part, constant.get(i, 0));
            }
        }
        return constants;
    }

    public FloatingParts parts() {
        return parts;
    }

    CongruentCells shapes() {
        return shapes;
    }

    public Local<T> local(int cell) {
        return locals.get(shapes.of(cell));
    }

    /** A cell's stiffness matrix is its shape's times this: h^(d−2), and K where that is a number. */
    public T stiffnessFactor(int cell) {
        T K = diffusionFactors.getOrDefault(mesh.region(cell), ar.one());
        return mesh.dimension() == 2 ? K : ar.scalb(K, shapes.exponent(cell));
    }

    /** A cell's mass matrix is its shape's times this: h^d. */
    public T massFactor(int cell) {
        return ar.scalb(ar.one(), mesh.dimension() * shapes.exponent(cell));
    }

    /** Whether two cells have the same factors for their shapes' matrices. */
    boolean shareFactors(int cell, int other) {
        return shapes.exponent(cell) == shapes.exponent(other) && mesh.region(cell) == mesh.region(other);
    }

    private Placement<T> placement(int cell) {
        return Placement.of(ar, mesh, cell, shapes.exponent(cell));
    }

    private Element<T> element(int number) {
        Element<T> element = kept.get(number);
        if (element == null) {
            CongruentCells.Shape shape = shapes.get(number);
            element = elements.on(shape.cell(), shape.backwards()::get);
            if (shapes.members(number).length >= WORTH_KEEPING) {
                kept.put(number, element);
            }
        }
        return element;
    }

    private Local<T> computeLocal(int shape) {
        Element<T> element = element(shape);
        Form<T> a = stiffnessForm(element, shapes.members(shape)[0]);
        Form<T> b = element.mass();
        Matrix<T> D = element.space().D();
        return new Local<>(
                a.matrix(), a.stabilization(), b.matrix(), b.stabilization(), D.column(0), defect(element.space()));
    }

    /**
     * Π∇ D − I is zero but for round-off. With monomials its entries overstate the harm, and what it does to the degrees of
     * freedom understates it. Their geometric mean errs on the safe side.
     */
    private T defect(Space<T> space) {
        Matrix<T> D = space.D();
        Matrix<T> error = space.piNabla().times(D).minus(ar.identity(D.columns()));
        return ar.sqrt(ar.multiply(error.maxAbs(), ar.divide(D.times(error).maxAbs(), D.maxAbs())));
    }

    /** A diffusion that is a number is left to {@link #stiffnessFactor}, so that regions can share a shape. */
    private Form<T> stiffnessForm(Element<T> element, int cell) {
        return problem.diffusion().in(mesh.region(cell)).isNumber()
                ? element.stiffness()
                : CellStiffness.of(problem, cell, element, placement(cell)::toMesh, ruleDegree);
    }
}
