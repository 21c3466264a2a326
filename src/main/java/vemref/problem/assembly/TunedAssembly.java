package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.Batches;
import vemref.base.Lazy;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.base.Ranges;
import vemref.element.Element;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.lanes.Lanes;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.Term;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.SparseGlobalMatrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.matrix.SquareBlocks;

/**
 * The assembly of the tuned back end. Cells whose matrices differ only by powers of two form a class, for which they are
 * computed and stored once. The cells are visited in a {@link CellOrder}, and the global matrices are sparse.
 */
final class TunedAssembly<T> implements Assembly<T> {
    /** The energies are computed for so many cells at a time, */
    private static final int STACK_CELLS = 128;

    /** or for fewer if these would hold more values than this. */
    private static final int STACK_VALUES = 1 << 18;

    /** From so many cells on, the order of elimination is found beside the elements. Each has parts that take one core only. */
    private static final int LARGE = 20_000;

    private final Arithmetic<T> ar;
    private final int d;
    private final CellOrder order;
    private final CongruentCells shapes;
    private final CellElements<T> elements;
    private final CellClasses classes;

    // The local matrices of the classes, on their shapes. A part that is zero in all classes is not stored.
    private final int[] sizes;
    private final Map<FormPart, SquareBlocks<T>> parts = new ConcurrentHashMap<>();
    /** For each class, a bit for each part that is not zero. */
    private final byte[] nonzero;

    private final int[] constantStarts;
    private final Matrix<T> constants;
    private final Matrix<T> defects;
    private final int[] enlargements;

    private TunedAssembly(Arithmetic<T> ar, Problem problem, int ruleDegree, Numbering numbering, CellOrder order) {
        this.ar = ar;
        d = problem.mesh().dimension();
        this.order = order;
        shapes = new CongruentCells(problem, order.cells);
        elements = new CellElements<>(ar, problem, ruleDegree, shapes);
        classes = shapes.classes().split(elements::sharingKey);
        int[] firsts = representatives().toArray();
        sizes = Arrays.stream(firsts).map(numbering::size).toArray();
        double entries = 0;
        constantStarts = new int[sizes.length + 1];
        for (int number = 0; number < sizes.length; number++) {
            constantStarts[number + 1] = constantStarts[number] + sizes[number];
            entries += (double) sizes[number] * sizes[number];
        }
        Limits.requireMemory("Keeping the local matrices", 4 * entries * Math.max(8, ar.digits() / 2));
        nonzero = new byte[sizes.length];
        constants = ar.zeros(constantStarts[sizes.length], 1);
        defects = ar.zeros(sizes.length, 1);
        enlargements = new int[sizes.length];
        elements.locals(firsts, this::store);
    }

    /** Computes the local matrices. The numbering tells their sizes. */
    static <T> Assembly<T> of(Arithmetic<T> ar, Problem problem, int ruleDegree, Numbering numbering) {
        var order = new CellOrder(problem.mesh());
        var assembly = new Lazy<>(() -> new TunedAssembly<>(ar, problem, ruleDegree, numbering, order));
        if (order.cells.length >= LARGE) {
            Parallel.together(assembly::get, () -> order.pattern(numbering).prepare());
        }
        return assembly.get();
    }

    /** Stores the matrices of one class, or of one in each lane. */
    private <S> void store(LocalMatrices<S> local, int[] numbers) {
        int present = 0;
        for (FormPart part : local.parts().keySet()) {
            SquareBlocks<T> blocks = blocks(part);
            store(local.get(part), blocks.entries(), blocks.offsets(), numbers);
            present |= bit(part);
        }
        store(local.constant(), constants, constantStarts, numbers);
        store(local.constant().arithmetic().column(List.of(local.defect())), defects, null, numbers);
        for (int number : numbers) {
            nonzero[number] = (byte) present;
            enlargements[number] = local.enlargement();
        }
    }

    /** Copies a matrix into a column, from the start of each class on. Without starts, a class has one entry. */
    private void store(Matrix<?> source, Matrix<T> column, int @Nullable [] starts, int[] numbers) {
        int[] rows = new int[numbers.length];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = starts == null ? numbers[i] : starts[numbers[i]];
        }
        if (source.arithmetic() instanceof Lanes) {
            Lanes.unpack(source, column, rows);
        } else {
            column.setBlock(rows[0], 0, ColumnBlocks.in(ar, source).reshape(source.rows() * source.columns(), 1));
        }
    }

    private SquareBlocks<T> blocks(FormPart part) {
        SquareBlocks<T> blocks = parts.get(part);
        return blocks != null ? blocks : parts.computeIfAbsent(part, unused -> SquareBlocks.zeros(ar, sizes));
    }

    private boolean has(int number, FormPart part) {
        return (nonzero[number] & bit(part)) != 0;
    }

    private static int bit(FormPart part) {
        return 1 << part.ordinal();
    }

    @Override
    public Element<T> element(int cell) {
        return elements.element(cell);
    }

    @Override
    public int exponent(int cell) {
        return shapes.exponent(cell);
    }

    @Override
    public LocalMatrices<T> local(int cell) {
        int number = classes.of(cell);
        var own = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
        parts.forEach((part, blocks) -> {
            if (has(number, part)) {
                own.put(part, blocks.get(number));
            }
        });
        return new LocalMatrices<>(own, constant(cell), defects.get(number, 0), enlargements[number])
                .scaledUp(d, exponent(cell));
    }

    @Override
    public IntStream representatives() {
        return IntStream.range(0, classes.count()).map(number -> classes.member(number, 0));
    }

    @Override
    public boolean hasLowerOrder(int cell) {
        return has(classes.of(cell), FormPart.LOWER_ORDER);
    }

    @Override
    public Matrix<T> constant(int cell) {
        return constants.rows(constantStarts[classes.of(cell)], constantStarts[classes.of(cell) + 1]);
    }

    @Override
    public GlobalMatrix<T> assemble(Numbering numbering, IntFunction<Matrix<T>> local) {
        return SparseGlobalMatrix.assemble(ar, order.pattern(numbering), i -> local.apply(order.cells[i]));
    }

    @Override
    public GlobalMatrix<T> assembleScaleFree(Numbering numbering, IntFunction<Matrix<T>> local) {
        SquareBlocks<T> blocks = SquareBlocks.zeros(ar, sizes);
        Batches.run(sizes.length, number -> blocks.set(number, local.apply(classes.member(number, 0))));
        return sum(numbering, blocks, ar.ones(order.cells.length, 1));
    }

    @Override
    public GlobalMatrix<T> stiffness(Numbering numbering) {
        SquareBlocks<T> diffusion = blocks(FormPart.DIFFUSION);
        SquareBlocks<T> lowerOrder = parts.get(FormPart.LOWER_ORDER);
        SquareBlocks<T> both = lowerOrder == null ? diffusion : diffusion.plus(lowerOrder);
        return sum(numbering, both, factors(Term.Side.STIFFNESS, order.cells));
    }

    @Override
    public GlobalMatrix<T> mass(Numbering numbering) {
        return sum(numbering, blocks(FormPart.MASS), factors(Term.Side.MASS, order.cells));
    }

    private GlobalMatrix<T> sum(Numbering numbering, SquareBlocks<T> blocks, Matrix<T> factors) {
        return new SparseGlobalMatrix<>(
                SparseMatrix.of(order.pattern(numbering), blocks, i -> classes.of(order.cells[i]), factors));
    }

    /** For each of the cells, the factor from the matrices of its class to its own. */
    private Matrix<T> factors(Term.Side side, int[] cells) {
        int[] steps = new int[cells.length];
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (int i = 0; i < cells.length; i++) {
            steps[i] = LocalForms.lengthPower(side, d) == 0 ? 0 : exponent(cells[i]);
            least = Math.min(least, steps[i]);
            most = Math.max(most, steps[i]);
        }
        int first = least;
        Arrays.setAll(steps, i -> steps[i] - first);
        return ar.matrix(most - first + 1, 1, (i, j) -> LocalMatrices.factor(ar, side, d, first + i))
                .selectRows(steps);
    }

    @Override
    public Energies<T> energies(Numbering numbering, Matrix<T> dofs) {
        int count = order.cells.length;
        long valuesPerCell = (long) Arrays.stream(sizes).max().orElseThrow() * Math.max(1, dofs.columns());
        int step = (int) Math.max(1, Math.min(STACK_CELLS, STACK_VALUES / valuesPerCell));
        return Energies.sum(Ranges.map(count, step, (from, to) -> {
            var terms = new ArrayList<Energies<T>>();
            for (int start = from; start < to; start += step) {
                int first = start;
                int[] cells = new int[Math.min(step, to - start)];
                Arrays.setAll(cells, i -> classes.byClass(first + i));
                terms.add(stacked(numbering, cells, dofs));
            }
            return Energies.sum(terms);
        }));
    }

    /**
     * The energies of some cells that are listed class by class. Their local degrees of freedom are stacked in the layout of
     * {@link SquareBlocks#times}, so that each step of {@link Energies#onCell} is one operation for them all.
     */
    private Energies<T> stacked(Numbering numbering, int[] cells, Matrix<T> dofs) {
        int firstClass = classes.of(cells[0]);
        int[] starts = new int[classes.of(cells[cells.length - 1]) - firstClass + 2];
        // For each row: its global index, that of its cell's first row, its row in the constants, and its cell.
        int[] indices = new int[Arrays.stream(cells).map(numbering::size).sum()];
        int[] firstIndices = new int[indices.length];
        int[] constantRows = new int[indices.length];
        int[] owners = new int[indices.length];
        int present = 0;
        for (int number = firstClass, from = 0, to = 0, row = 0; to < cells.length; number++, from = to) {
            while (to < cells.length && classes.of(cells[to]) == number) {
                to++;
            }
            for (int i = 0; i < sizes[number]; i++) {
                for (int place = from; place < to; place++, row++) {
                    indices[row] = numbering.index(cells[place], i);
                    firstIndices[row] = numbering.index(cells[place], 0);
                    constantRows[row] = constantStarts[number] + i;
                    owners[row] = cells[place];
                }
            }
            starts[number - firstClass + 1] = row;
            present |= nonzero[number];
        }
        Matrix<T> u = dofs.selectRows(indices);
        Matrix<T> v = u.minus(dofs.selectRows(firstIndices).scaleRows(constants.selectRows(constantRows)));
        var noises = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
        var forms = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
        for (FormPart part : FormPart.values()) {
            if ((present & bit(part)) != 0) {
                Matrix<T> w = part.annihilatesConstants ? v : u;
                Matrix<T> scaled =
                        LocalForms.lengthPower(part.side, d) == 0 ? w : w.scaleRows(factors(part.side, owners));
                Matrix<T> error = Energies.NOISY.contains(part) ? ar.zeros(w.rows(), w.columns()) : null;
                forms.put(part, w.transposeTimes(blocks(part).times(firstClass, starts, scaled, defects, error)));
                if (error != null) {
                    noises.put(part, w.abs().transposeTimes(error));
                }
            }
        }
        Matrix<T> zero = ar.zeros(u.columns(), u.columns());
        return Energies.of(part -> forms.getOrDefault(part, zero), part -> noises.getOrDefault(part, zero));
    }
}
