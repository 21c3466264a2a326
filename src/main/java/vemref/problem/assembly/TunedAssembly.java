package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.base.Limits;
import vemref.base.Ranges;
import vemref.element.Element;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.Term;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.SparseGlobalMatrix;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.matrix.SquareBlocks;
import vemref.sparse.ordering.SparsityPattern;

/**
 * The assembly of the tuned back end. Cells whose matrices differ only by powers of two form a class, for which they are
 * computed and stored once. The cells are visited in a {@link CellOrder}, and the global matrices are sparse.
 */
final class TunedAssembly<T> implements Assembly<T> {
    /** The energies are computed for so many cells at a time, */
    private static final int STACK_CELLS = 128;

    /** or for fewer if these would hold more values than this. */
    private static final int STACK_VALUES = 1 << 18;

    private final Arithmetic<T> ar;
    private final int d;
    private final CellOrder order;
    private final CongruentCells shapes;
    private final CellElements<T> elements;
    private final CellClasses classes;
    private final Map<Numbering, SparsityPattern> patterns = new ConcurrentHashMap<>();

    // The local matrices of the classes, on their shapes. A part that is zero in all classes is not stored.
    private final int[] sizes;
    private final Map<FormPart, SquareBlocks<T>> parts = new ConcurrentHashMap<>();
    /** For each class, a bit for each part that is not zero. */
    private final byte[] nonzero;

    private final int[] constantStarts;
    private final Matrix<T> constants;
    private final Matrix<T> defects;
    private final int[] enlargements;

    private TunedAssembly(Arithmetic<T> ar, Problem problem, int ruleDegree, Numbering numbering) {
        this.ar = ar;
        d = problem.mesh().dimension();
        order = new CellOrder(problem.mesh());
        shapes = new CongruentCells(problem, order.cells);
        elements = new CellElements<>(ar, problem, ruleDegree, shapes);
        classes = shapes.classes().split(elements::sharingKey);
        int[] firsts = representatives().toArray();
        sizes = Arrays.stream(firsts).map(numbering::size).toArray();
        double entries =
                Arrays.stream(sizes).mapToDouble(size -> (double) size * size).sum();
        Limits.requireMemory("Keeping the local matrices", 4 * entries * Math.max(8, ar.digits() / 2));
        constantStarts = new int[sizes.length + 1];
        for (int number = 0; number < sizes.length; number++) {
            constantStarts[number + 1] = constantStarts[number] + sizes[number];
        }
        nonzero = new byte[sizes.length];
        constants = ar.zeros(constantStarts[sizes.length], 1);
        defects = ar.zeros(sizes.length, 1);
        enlargements = new int[sizes.length];
        elements.locals(firsts, this::store);
    }

    /** Computes the local matrices. The numbering tells their sizes. */
    static <T> Assembly<T> of(Arithmetic<T> ar, Problem problem, int ruleDegree, Numbering numbering) {
        return new TunedAssembly<>(ar, problem, ruleDegree, numbering);
    }

    private void store(LocalMatrices<T> local, int number) {
        local.parts().forEach((part, matrix) -> {
            blocks(part).set(number, matrix);
            nonzero[number] |= (byte) (1 << part.ordinal());
        });
        constants.setBlock(constantStarts[number], 0, local.constant());
        defects.set(number, 0, local.defect());
        enlargements[number] = local.enlargement();
    }

    private SquareBlocks<T> blocks(FormPart part) {
        SquareBlocks<T> blocks = parts.get(part);
        return blocks != null ? blocks : parts.computeIfAbsent(part, unused -> SquareBlocks.zeros(ar, sizes));
    }

    private boolean has(int number, FormPart part) {
        return (nonzero[number] >> part.ordinal() & 1) == 1;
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
        return SparseGlobalMatrix.assemble(ar, pattern(numbering), i -> local.apply(order.cells[i]));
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
        return sum(
                numbering,
                lowerOrder == null ? diffusion : diffusion.plus(lowerOrder),
                factors(Term.Side.STIFFNESS, order.cells));
    }

    @Override
    public GlobalMatrix<T> mass(Numbering numbering) {
        return sum(numbering, blocks(FormPart.MASS), factors(Term.Side.MASS, order.cells));
    }

    private GlobalMatrix<T> sum(Numbering numbering, SquareBlocks<T> blocks, Matrix<T> factors) {
        return new SparseGlobalMatrix<>(
                SparseMatrix.of(pattern(numbering), blocks, i -> classes.of(order.cells[i]), factors));
    }

    private SparsityPattern pattern(Numbering numbering) {
        return patterns.computeIfAbsent(numbering, order::pattern);
    }

    /** For each of the cells, the factor from the matrices of its class to its own. */
    private Matrix<T> factors(Term.Side side, int[] cells) {
        int[] exponents = new int[cells.length];
        Arrays.setAll(exponents, i -> exponent(cells[i]));
        int least = Arrays.stream(exponents).min().orElseThrow();
        Arrays.setAll(exponents, i -> exponents[i] - least);
        int count = Arrays.stream(exponents).max().orElseThrow() + 1;
        return ar.matrix(count, 1, (i, j) -> LocalMatrices.factor(ar, side, d, least + i))
                .selectRows(exponents);
    }

    @Override
    public Energies<T> energies(Numbering numbering, Matrix<T> dofs) {
        int count = order.cells.length;
        long valuesPerCell = (long) Arrays.stream(sizes).max().orElseThrow() * Math.max(1, dofs.columns());
        int step = (int) Math.max(1, Math.min(STACK_CELLS, STACK_VALUES / valuesPerCell));
        return Energies.sum(Ranges.map(count, step, (from, to) -> {
            var terms = new ArrayList<Energies<T>>();
            for (int start = from; start < to; start += step) {
                int[] cells = IntStream.range(start, Math.min(to, start + step))
                        .map(classes::byClass)
                        .toArray();
                terms.add(new Stack(numbering, cells).energies(dofs));
            }
            return Energies.sum(terms);
        }));
    }

    /**
     * Some cells, listed class by class, with their local degrees of freedom one below the other in the layout of {@link
     * SquareBlocks#times}. Each step of {@link Energies#onCell} is then one matrix operation for them all.
     */
    private final class Stack {
        private final int[] cells;

        /** The classes, and the rows at which each starts and the last ends. */
        private final int[] numbers;

        private final int[] starts;

        // For each row: its global index, the place of its cell in the
        // list, that cell's first row, and its row in the constants.
        private final int[] indices;
        private final int[] places;
        private final int[] firstRows;
        private final int[] constantRows;

        Stack(Numbering numbering, int[] cells) {
            this.cells = cells;
            numbers = IntStream.rangeClosed(classes.of(cells[0]), classes.of(cells[cells.length - 1]))
                    .toArray();
            starts = new int[numbers.length + 1];
            indices = new int[Arrays.stream(cells).map(numbering::size).sum()];
            places = new int[indices.length];
            firstRows = new int[indices.length];
            constantRows = new int[indices.length];
            for (int b = 0, from = 0, to = 0, row = 0; b < numbers.length; b++, from = to) {
                while (to < cells.length && classes.of(cells[to]) == numbers[b]) {
                    to++;
                }
                for (int i = 0; i < sizes[numbers[b]]; i++) {
                    for (int place = from; place < to; place++, row++) {
                        indices[row] = numbering.index(cells[place], i);
                        places[row] = place;
                        firstRows[row] = starts[b] + place - from;
                        constantRows[row] = constantStarts[numbers[b]] + i;
                    }
                }
                starts[b + 1] = row;
            }
        }

        Energies<T> energies(Matrix<T> dofs) {
            Matrix<T> u = dofs.selectRows(indices);
            Matrix<T> v = u.minus(u.selectRows(firstRows).scaleRows(constants.selectRows(constantRows)));
            Matrix<T> zero = ar.zeros(u.columns(), u.columns());
            var noises = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
            var forms = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
            for (FormPart part : FormPart.values()) {
                if (!parts.containsKey(part) || Arrays.stream(numbers).noneMatch(number -> has(number, part))) {
                    continue;
                }
                Matrix<T> w = part.annihilatesConstants ? v : u;
                Matrix<T> scaled = LocalForms.lengthPower(part.side, d) == 0
                        ? w
                        : w.scaleRows(factors(part.side, cells).selectRows(places));
                Matrix<T> Aw = blocks(part).times(numbers, starts, scaled, false);
                forms.put(part, w.transposeTimes(Aw));
                if (Energies.NOISY.contains(part)) {
                    Matrix<T> defect = defects.selectRows(
                            Arrays.stream(cells).map(classes::of).toArray());
                    Matrix<T> error = Aw.abs()
                            .scaleRows(defect.selectRows(places))
                            .plus(blocks(part)
                                    .times(numbers, starts, scaled.abs(), true)
                                    .scale(ar.epsilon()));
                    noises.put(part, w.abs().transposeTimes(error));
                }
            }
            return Energies.of(part -> forms.getOrDefault(part, zero), part -> noises.getOrDefault(part, zero));
        }
    }
}
