package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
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
import vemref.option.StiffnessKind;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Numbering;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;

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

    /** The unknowns of some cells, ascending, and in columns an orthonormal basis of the u above that vanish where they are fixed. */
    private record Patch(int[] unknowns, Matrix<Double> vectors) {}

    /**
     * The test of one matrix.
     *
     * @param failing our unknowns whose rows fail, if the matrix is taken to be ours times the factor
     * @param telling the number of the rows that would show a factor
     * @param factor 1, unless another makes every row pass
     * @param weight the σ or τ with which our matrix has the same trace; not a number if it has no stabilization
     */
    record Outcome(Shortcut shortcut, List<Integer> failing, int telling, double factor, double weight) {}

    /** One of our matrices in its two parts. */
    private record Reference(Shortcut shortcut, List<Form<Double>> forms, double weight) {}

    private final Discretization<Double> ours;
    private final AssembledPencil theirs;
    private final double tolerance;
    private final int size;
    /** For each unknown, the cells that hold it. */
    private final List<List<Integer>> cells;

    private final Map<List<Integer>, Patch> patches = new ConcurrentHashMap<>();
    private final List<Matrix<Double>> complements;
    private final Map<MatrixKind, List<Reference>> references = new EnumMap<>(MatrixKind.class);

    /** Prepares the test in the space of a problem, for entries with the given relative error. */
    PatchTest(Problem problem, List<Shortcut> shortcuts, AssembledPencil theirs, double tolerance) {
        Choices unit = Choices.of(Option.STIFFNESS, StiffnessKind.SCALAR)
                .with(Option.SIGMA, Parameter.ONE)
                .with(Option.TAU, Parameter.ONE)
                .with(Option.SIZE, Length.MEASURE);
        this.ours = Discretization.of(doubles(), problem.with(problem.method().with(unit)));
        this.theirs = theirs;
        this.tolerance = tolerance;
        this.size = theirs.size();
        this.cells = Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
        int count = problem.mesh().cellCount();
        int k = problem.method().degree();
        IntStream.range(0, count)
                .forEach(cell -> unknownsOf(cell).forEach(i -> cells.get(i).add(cell)));
        this.complements = ours.mapCells(cell -> {
            Matrix<Double> Q =
                    Orthonormalizer.of(cell.placed().element().space().D().copy());
            return doubles().identity(Q.rows()).minus(Q.timesTranspose(Q));
        });
        for (MatrixKind kind : MatrixKind.values()) {
            boolean lumped = kind == MatrixKind.MASS && theirs.isLumped() && k == 1 && size > 1;
            Stream<Shortcut> tried =
                    shortcuts.stream().filter(each -> lumped == (each.lumping() != Shortcut.Lumping.NONE));
            references.put(
                    kind, tried.map(shortcut -> reference(kind, shortcut)).toList());
        }
    }

    private Reference reference(MatrixKind kind, Shortcut shortcut) {
        List<Form<Double>> forms = Parallel.map(complements.size(), cell -> shortcut.form(ours, cell, kind));
        double excess = Arrays.stream(theirs.diagonal(kind)).sum();
        double unit = 0;
        for (int cell = 0; cell < forms.size(); cell++) {
            int[] dofs = numbering().of(cell);
            for (int i = 0; i < dofs.length; i++) {
                excess -= dofs[i] < size ? forms.get(cell).consistency().get(i, i) : 0;
                unit += dofs[i] < size ? forms.get(cell).stabilization().get(i, i) : 0;
            }
        }
        return new Reference(shortcut, forms, unit > 0 ? excess / unit : Double.NaN);
    }

    Numbering numbering() {
        return ours.numbering();
    }

    /** Our matrices, with stabilizations about as heavy as theirs. */
    AssembledPencil pencil() {
        var matrices = new EnumMap<MatrixKind, SparseEntries>(MatrixKind.class);
        references.forEach((kind, all) -> {
            var entries = new SparseEntries(size, size);
            double weight = all.get(0).weight > 0 ? all.get(0).weight : 0;
            List<Form<Double>> forms = all.get(0).forms;
            IntFunction<Matrix<Double>> local = cell -> forms.get(cell)
                    .consistency()
                    .plus(forms.get(cell).stabilization().scale(weight));
            ours.assemble(local).forEachLower((i, j, value) -> {
                entries.add(i, j, value);
                entries.add(j, i, i == j ? 0 : value);
            });
            matrices.put(kind, entries);
        });
        return new AssembledPencil(matrices, IntStream.range(0, size).toArray());
    }

    /** The test under the shortcut with the fewest failing rows. */
    Outcome of(MatrixKind kind, DofOrder order) {
        return references.getOrDefault(kind, List.of()).stream()
                .map(reference -> of(kind, reference, order))
                .min(Comparator.comparingInt(outcome -> outcome.failing.size()))
                .orElseThrow();
    }

    private Outcome of(MatrixKind kind, Reference reference, DofOrder order) {
        // For each row, what theirs and ours give on the patch's vectors, as multiples of the tolerance.
        List<Matrix<Double>> images = Parallel.map(size, i -> {
            Patch patch = patches.computeIfAbsent(cells.get(i), this::patch);
            int[] columns = patch.unknowns;
            Matrix<Double> rows = doubles().zeros(2, columns.length);
            for (int j = 0; j < columns.length; j++) {
                int sign = order.signs()[i] * order.signs()[columns[j]];
                rows.set(0, j, sign * theirs.get(kind, order.rows()[i], order.rows()[columns[j]]));
            }
            for (int cell : cells.get(i)) {
                int own = Arrays.stream(numbering().of(cell)).boxed().toList().indexOf(i);
                Matrix<Double> row = reference.forms.get(cell).consistency().row(own);
                rows.addToRows(new int[] {1}, row.times(spread(cell, columns)));
            }
            boolean lumped = kind == MatrixKind.MASS && reference.shortcut.lumping() != Shortcut.Lumping.NONE;
            return (lumped ? rows : rows.times(patch.vectors)).scale(1 / (tolerance * rows.norm() + Double.MIN_NORMAL));
        });

        Matrix<Double> products = images.stream()
                .map(image -> image.timesTranspose(image))
                .reduce(Matrix::plus)
                .orElseThrow();
        double factor = products.get(0, 1) / products.get(1, 1);
        int telling = (int)
                images.stream().filter(image -> image.row(1).norm() > CLEAR).count();
        List<Integer> failing = failing(images, 1);
        return telling > 1 && !failing.isEmpty() && failing(images, factor).isEmpty()
                ? new Outcome(reference.shortcut, List.of(), telling, factor, reference.weight)
                : new Outcome(reference.shortcut, failing, telling, 1, reference.weight);
    }

    private static List<Integer> failing(List<Matrix<Double>> images, double factor) {
        Matrix<Double> weights = doubles().column(List.of(1.0, -factor));
        IntPredicate holds = i -> weights.transposeTimes(images.get(i)).norm() <= Math.max(1, Math.abs(factor));
        return IntStream.range(0, images.size()).filter(holds.negate()).boxed().toList();
    }

    /** Whether their matrices couple only unknowns that share a cell, as they must if the numbering is theirs. */
    boolean hasPattern(DofOrder order) {
        int[] unknowns = new int[size];
        IntStream.range(0, size).forEach(i -> unknowns[order.rows()[i]] = i);
        double[] A = theirs.diagonal(MatrixKind.STIFFNESS);
        Predicate<Entry> couples = at -> Math.abs(theirs.get(MatrixKind.STIFFNESS, at.row(), at.column()))
                        > tolerance * Math.sqrt(Math.abs(A[at.row()] * A[at.column()]))
                || theirs.get(MatrixKind.MASS, at.row(), at.column()) != 0;
        return theirs.upper()
                .filter(couples)
                .noneMatch(at -> Collections.disjoint(cells.get(unknowns[at.row()]), cells.get(unknowns[at.column()])));
    }

    /** Whether no two unknowns in the patch of a row lie in the same cells, so that the pattern alone tells them apart. */
    boolean isUnambiguous(int row) {
        int[] unknowns = patches.computeIfAbsent(cells.get(row), this::patch).unknowns;
        return Arrays.stream(unknowns).mapToObj(cells::get).distinct().count() == unknowns.length;
    }

    /** Their 1ᵀ B 1 over the domain's mass. It needs all the degrees of freedom, and so a problem with no Dirichlet boundary. */
    OptionalDouble totalMass(DofOrder order) {
        if (numbering().total() > size) {
            return OptionalDouble.empty();
        }
        double[] one = new double[size];
        double total = 0;
        for (int cell = 0; cell < complements.size(); cell++) {
            Matrix<Double> constant = ours.local(cell).constant();
            int[] dofs = numbering().of(cell);
            IntStream.range(0, dofs.length)
                    .forEach(i -> one[order.rows()[dofs[i]]] = order.signs()[dofs[i]] * constant.get(i, 0));
            total += constant.transposeTimes(ours.local(cell).mass().times(constant))
                    .sum();
        }
        IntToDoubleFunction row = i -> theirs.columns(i)
                .mapToDouble(j -> one[i] * theirs.get(MatrixKind.MASS, i, j) * one[j])
                .sum();
        return OptionalDouble.of(IntStream.range(0, size).mapToDouble(row).sum() / total);
    }

    /** The vectors are the kernel of the sum of the cells' projectors onto the complement of the polynomials. */
    private Patch patch(List<Integer> some) {
        int[] unknowns =
                some.stream().flatMapToInt(this::unknownsOf).sorted().distinct().toArray();
        Matrix<Double> sum = doubles().zeros(unknowns.length, unknowns.length);
        for (int cell : some) {
            Matrix<Double> spread = spread(cell, unknowns);
            sum = sum.plus(spread.transposeTimes(complements.get(cell).times(spread)));
        }
        Eigen<Double> eigen = Decompositions.symmetricEigen(sum.symmetricPart());
        long kernel =
                eigen.values().stream().filter(value -> value < ON_POLYNOMIALS).count();
        return new Patch(unknowns, eigen.vectors().columns(0, (int) kernel));
    }

    private IntStream unknownsOf(int cell) {
        return Arrays.stream(numbering().of(cell)).filter(dof -> dof < size);
    }

    /** The matrix that takes the unknowns of a patch to a cell's degrees of freedom, with zeros where they are fixed. */
    private Matrix<Double> spread(int cell, int[] unknowns) {
        int[] dofs = numbering().of(cell);
        return doubles().matrix(dofs.length, unknowns.length, (i, j) -> dofs[i] == unknowns[j] ? 1.0 : 0.0);
    }
}
