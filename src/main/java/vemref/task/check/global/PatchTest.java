package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Form;
import vemref.files.SparseEntries;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.option.Choices;
import vemref.option.Length;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Numbering;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.Model;
import vemref.task.check.search.SearchSpace;
import vemref.task.oracle.SparseFiles;

/**
 * The patch test on assembled matrices, row by row. If u is a polynomial on each cell that holds unknown i, every
 * stabilization annihilates it there, so (A u)_i and (B u)_i are ours whatever the stabilization is. The polynomials may
 * differ from cell to cell, and must: for k = 1 one polynomial gives (A u)_i = 0, which would not show a factor on A.
 */
final class PatchTest {
    /** A vector belongs to polynomials if the square of its distance from those that do is below this. */
    private static final double ON_POLYNOMIALS = 1e-14;

    /** A row bears the matrix out if what it should give is so many times its tolerance. */
    private static final double CLEAR = 100;

    /**
     * The test of one matrix.
     *
     * @param failing our unknowns whose rows fail, if the matrix is taken to be ours times the factor
     * @param telling the number of the rows that would show a factor
     * @param factor 1, unless another makes every row pass
     * @param weight the σ or τ with which our matrix has the same trace; not a number if it has no stabilization
     * @param shifted whether it is a lumped mass with too much in some rows and too little in others, as another lumping has
     */
    record Outcome(
            Shortcut shortcut, List<Integer> failing, int telling, double factor, double weight, boolean shifted) {
        boolean holds() {
            return failing.isEmpty() && telling > 0;
        }
    }

    /** One of our matrices in its two parts. */
    private record Reference(Shortcut shortcut, List<Form<Double>> forms, double weight) {}

    final Numbering numbering;
    private final Discretization<Double> ours;
    private final AssembledPencil theirs;
    private final double tolerance;
    private final int size;

    /** For each unknown, the cells that hold it. */
    private final List<List<Integer>> cells;

    /** For some cells, an orthonormal basis of the u above that vanish where they are fixed. */
    private final Map<List<Integer>, Matrix<Double>> patches = new ConcurrentHashMap<>();

    /** For each cell, the projector onto the complement of the polynomials. */
    private final List<Matrix<Double>> complements;

    private final Map<MatrixKind, List<Reference>> references = new EnumMap<>(MatrixKind.class);

    /** Prepares the test in the space of a problem, for entries with the given relative error. */
    PatchTest(Problem problem, List<Shortcut> shortcuts, AssembledPencil theirs, double tolerance) {
        Choices unit = SearchSpace.UNIT.with(Option.TAU, Parameter.ONE).with(Option.SIZE, Length.MEASURE);
        this.ours = Discretization.of(doubles(), problem.with(problem.method().with(unit)));
        this.numbering = ours.numbering();
        this.theirs = theirs;
        this.tolerance = tolerance;
        this.size = theirs.size();
        this.cells = Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
        this.complements = ours.mapCells(cell -> {
            Matrix<Double> D = cell.placed().element().space().D();
            Matrix<Double> Q = Orthonormalizer.of(D.copy());
            return doubles().identity(Q.rows()).minus(Q.timesTranspose(Q));
        });
        for (int cell = 0; cell < complements.size(); cell++) {
            for (int i : unknownsOf(List.of(cell))) {
                cells.get(i).add(cell);
            }
        }
        for (MatrixKind kind : MatrixKind.values()) {
            boolean lumped = kind == MatrixKind.MASS
                    && theirs.isLumped()
                    && problem.method().degree() == 1
                    && size > 1;
            var tried = shortcuts.stream().filter(each -> lumped == (each.lumping() != Shortcut.Lumping.NONE));
            references.put(kind, tried.map(each -> reference(kind, each)).toList());
        }
    }

    private Reference reference(MatrixKind kind, Shortcut shortcut) {
        List<Form<Double>> forms = Parallel.map(complements.size(), cell -> shortcut.form(ours, cell, kind));
        double excess = Arrays.stream(theirs.diagonal(kind)).sum();
        double unit = 0;
        for (int cell = 0; cell < forms.size(); cell++) {
            int[] dofs = numbering.of(cell);
            for (int i = 0; i < dofs.length; i++) {
                excess -= dofs[i] < size ? forms.get(cell).consistency().get(i, i) : 0;
                unit += dofs[i] < size ? forms.get(cell).stabilization().get(i, i) : 0;
            }
        }
        return new Reference(shortcut, forms, unit > 0 ? excess / unit : Double.NaN);
    }

    /** Our matrices, with stabilizations about as heavy as theirs. */
    AssembledPencil pencil() {
        var matrices = new EnumMap<MatrixKind, SparseEntries>(MatrixKind.class);
        references.forEach((kind, all) -> {
            var entries = new SparseEntries(size, size);
            double weight = all.get(0).weight > 0 ? all.get(0).weight : 0;
            SparseFiles.forEach(ours.assemble(cell -> Model.sum(all.get(0).forms.get(cell), weight)), entries::add);
            matrices.put(kind, entries);
        });
        return new AssembledPencil(matrices, IntStream.range(0, size).toArray());
    }

    /** The test under the shortcut with the fewest failing rows. */
    Outcome of(MatrixKind kind, DofOrder order) {
        Stream<Outcome> all = references.getOrDefault(kind, List.of()).stream().map(each -> of(kind, each, order));
        return all.min(Comparator.comparingInt(each -> each.failing.size())).orElseThrow();
    }

    private Outcome of(MatrixKind kind, Reference reference, DofOrder order) {
        boolean lumped = reference.shortcut.lumping() != Shortcut.Lumping.NONE;
        // For each row, what theirs and ours give on the patch's vectors, as multiples of the tolerance.
        List<Matrix<Double>> images = Parallel.map(size, i -> {
            int[] columns = unknownsOf(cells.get(i));
            Matrix<Double> rows = doubles().zeros(2, columns.length);
            for (int j = 0; j < columns.length; j++) {
                int sign = order.signs()[i] * order.signs()[columns[j]];
                rows.set(0, j, sign * theirs.get(kind, order.rows()[i], order.rows()[columns[j]]));
            }
            for (int cell : cells.get(i)) {
                Matrix<Double> row =
                        spread(cell, i).transposeTimes(reference.forms.get(cell).consistency());
                rows.addToRows(new int[] {1}, row.times(spread(cell, columns)));
            }
            Matrix<Double> image = lumped ? rows : rows.times(patches.computeIfAbsent(cells.get(i), this::patch));
            return image.scale(1 / (tolerance * rows.norm() + Double.MIN_NORMAL));
        });
        Matrix<Double> products = doubles().zeros(2, 2);
        images.forEach(image -> products.addProduct(image, image.transpose()));
        double factor = products.get(0, 1) / products.get(1, 1);
        int telling = failing(images, 0, 1 / CLEAR).size();
        List<Integer> failing = failing(images, 1, -1);
        double size = Math.max(1, Math.abs(factor));
        if (telling > 1
                && !failing.isEmpty()
                && failing(images, 1 / size, -factor / size).isEmpty()) {
            return new Outcome(reference.shortcut, List.of(), telling, factor, reference.weight, false);
        }
        Stream<Boolean> heavier = failing.stream()
                .map(images::get)
                .map(image -> image.row(0).sum() > image.row(1).sum());
        boolean shifted = lumped && heavier.distinct().count() > 1;
        List<Integer> all = failing.isEmpty() && kind == MatrixKind.MASS ? tooLight(reference, order) : failing;
        return new Outcome(reference.shortcut, all, telling, 1, reference.weight, shifted);
    }

    /**
     * The rows whose B_ii is less than that of the consistency part, to which a stabilization can only add. This sees a cell
     * in a corner of the Dirichlet boundary, on which every u of the test vanishes.
     */
    private List<Integer> tooLight(Reference reference, DofOrder order) {
        double[] B = theirs.diagonal(MatrixKind.MASS);
        double[] least = new double[numbering.total()];
        for (int cell = 0; cell < complements.size(); cell++) {
            int[] dofs = numbering.of(cell);
            for (int i = 0; i < dofs.length; i++) {
                least[dofs[i]] += reference.forms.get(cell).consistency().get(i, i);
            }
        }
        double floor = tolerance * tolerance * Arrays.stream(least).max().orElse(0);
        IntPredicate light = i -> B[order.rows()[i]] < (1 - CLEAR * tolerance) * least[i] - floor;
        return IntStream.range(0, size).filter(light).boxed().toList();
    }

    /** The rows in which a times theirs plus b times ours exceeds the tolerance. */
    private static List<Integer> failing(List<Matrix<Double>> images, double a, double b) {
        Matrix<Double> weights = doubles().column(List.of(a, b));
        IntPredicate holds = i -> weights.transposeTimes(images.get(i)).norm() <= 1;
        return IntStream.range(0, images.size()).filter(holds.negate()).boxed().toList();
    }

    /** Whether their matrices couple only unknowns that share a cell, as they must if the numbering is theirs. */
    boolean hasPattern(DofOrder order) {
        var ofRow = new ArrayList<>(cells);
        IntStream.range(0, size).forEach(i -> ofRow.set(order.rows()[i], cells.get(i)));
        double[] A = theirs.diagonal(MatrixKind.STIFFNESS);
        Stream<Entry> apart =
                theirs.upper().filter(at -> Collections.disjoint(ofRow.get(at.row()), ofRow.get(at.column())));
        return apart.allMatch(at -> theirs.get(MatrixKind.MASS, at.row(), at.column()) == 0
                && Math.abs(theirs.get(MatrixKind.STIFFNESS, at.row(), at.column()))
                        <= tolerance * Math.sqrt(Math.abs(A[at.row()] * A[at.column()])));
    }

    /** Whether no two unknowns in the patch of a row lie in the same cells, so that the pattern alone tells them apart. */
    boolean isUnambiguous(int row) {
        int[] unknowns = unknownsOf(cells.get(row));
        return Arrays.stream(unknowns).mapToObj(cells::get).distinct().count() == unknowns.length;
    }

    /** Their 1ᵀ B 1 over the domain's mass; not a number if a Dirichlet boundary has taken degrees of freedom away. */
    double totalMass(DofOrder order) {
        Matrix<Double> one = doubles().zeros(size, 1);
        double total = numbering.total() > size ? Double.NaN : 0;
        for (int cell = 0; cell < complements.size() && !Double.isNaN(total); cell++) {
            Matrix<Double> constant = ours.local(cell).constant();
            int[] dofs = numbering.of(cell);
            for (int i = 0; i < dofs.length; i++) {
                one.set(order.rows()[dofs[i]], 0, order.signs()[dofs[i]] * constant.get(i, 0));
            }
            total +=
                    ours.local(cell).mass().times(constant).columnDots(constant).sum();
        }
        return theirs.form(MatrixKind.MASS, one, term -> term) / total;
    }

    /** The vectors are the kernel of the sum of the cells' projectors. */
    private Matrix<Double> patch(List<Integer> some) {
        int[] unknowns = unknownsOf(some);
        Matrix<Double> sum = doubles().zeros(unknowns.length, unknowns.length);
        for (int cell : some) {
            Matrix<Double> spread = spread(cell, unknowns);
            sum.addProduct(spread.transpose(), complements.get(cell).times(spread));
        }
        Eigen<Double> eigen = Decompositions.symmetricEigen(sum.symmetricPart());
        Stream<Double> kernel = eigen.values().stream().filter(value -> value < ON_POLYNOMIALS);
        return eigen.vectors().columns(0, (int) kernel.count());
    }

    private int[] unknownsOf(List<Integer> some) {
        IntStream dofs = some.stream().flatMapToInt(cell -> Arrays.stream(numbering.of(cell)));
        return dofs.filter(dof -> dof < size).sorted().distinct().toArray();
    }

    /** The matrix that takes some unknowns to a cell's degrees of freedom, with zeros where they are fixed. */
    private Matrix<Double> spread(int cell, int... unknowns) {
        int[] dofs = numbering.of(cell);
        return doubles().matrix(dofs.length, unknowns.length, (i, j) -> dofs[i] == unknowns[j] ? 1.0 : 0.0);
    }
}
