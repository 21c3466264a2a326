package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.files.SparseEntries;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.problem.global.DenseGlobalMatrix;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.global.SparseGlobalMatrix;
import vemref.sparse.factor.Factorization;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;

/** Assembled matrices A and B, stored row by row over the union of their patterns, made symmetric. */
final class AssembledPencil {
    /** For each row its columns, ascending. The diagonal is always among them. */
    private final int[][] columns;
    /** The entries of A and of B, in the order of {@link MatrixKind}. */
    private final double[][][] values = new double[MatrixKind.values().length][][];

    /** The given rows and columns of two square matrices of one size. */
    AssembledPencil(Map<MatrixKind, SparseEntries> matrices, int[] kept) {
        int[] index = new int[matrices.values().iterator().next().rows()];
        Arrays.fill(index, -1);
        IntStream.range(0, kept.length).forEach(i -> index[kept[i]] = i);
        var neighbours = new IntStream.Builder[kept.length];
        Arrays.setAll(neighbours, i -> IntStream.builder().add(i));
        for (SparseEntries matrix : matrices.values()) {
            forEachKept(matrix, index, (i, j, value) -> neighbours[i].add(j));
            forEachKept(matrix, index, (i, j, value) -> neighbours[j].add(i));
        }
        columns = new int[kept.length][];
        Arrays.setAll(columns, i -> neighbours[i].build().sorted().distinct().toArray());
        matrices.forEach((kind, matrix) -> {
            double[][] rows = new double[kept.length][];
            values[kind.ordinal()] = rows;
            Arrays.setAll(rows, i -> new double[columns[i].length]);
            forEachKept(matrix, index, (i, j, value) -> rows[i][Arrays.binarySearch(columns[i], j)] += value);
        });
    }

    private static void forEachKept(SparseEntries matrix, int[] index, GlobalMatrix.Visitor<Double> visitor) {
        for (int entry = 0; entry < matrix.count(); entry++) {
            if (index[matrix.row(entry)] >= 0 && index[matrix.column(entry)] >= 0) {
                visitor.visit(index[matrix.row(entry)], index[matrix.column(entry)], matrix.value(entry));
            }
        }
    }

    int size() {
        return columns.length;
    }

    IntStream columns(int row) {
        return Arrays.stream(columns[row]);
    }

    double get(MatrixKind kind, int row, int column) {
        int at = Arrays.binarySearch(columns[row], column);
        return at < 0 ? 0 : values[kind.ordinal()][row][at];
    }

    double[] diagonal(MatrixKind kind) {
        return IntStream.range(0, size()).mapToDouble(i -> get(kind, i, i)).toArray();
    }

    /** Whether a row has an entry off the diagonal. */
    boolean couples(MatrixKind kind, int row) {
        return columns(row).anyMatch(column -> column != row && get(kind, row, column) != 0);
    }

    boolean isLumped() {
        return IntStream.range(0, size()).noneMatch(row -> couples(MatrixKind.MASS, row));
    }

    /** The positions on and above the diagonal. */
    Stream<Entry> upper() {
        Stream<Integer> rows = IntStream.range(0, size()).boxed();
        return rows.flatMap(i -> columns(i).filter(j -> j >= i).mapToObj(j -> new Entry(i, j)));
    }

    /** xᵀ M x, with a function applied to each of its terms. */
    double form(MatrixKind kind, Matrix<Double> x, DoubleUnaryOperator ofTerm) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            for (int j : columns[i]) {
                sum += ofTerm.applyAsDouble(x.get(i, 0) * get(kind, i, j) * x.get(j, 0));
            }
        }
        return sum;
    }

    /** The matrices as the solvers take them: sums of blocks, here one for each entry on and above the diagonal. */
    final class Blocks {
        private final int[][] blocks = upper().map(
                        at -> IntStream.of(at.row(), at.column()).distinct().toArray())
                .toArray(int[][]::new);
        private final SparsityPattern pattern;

        Blocks() {
            int[] starts = new int[blocks.length + 1];
            IntStream.range(0, blocks.length).forEach(b -> starts[b + 1] = starts[b] + blocks[b].length);
            int[] levels = levels();
            double[] centres = new double[blocks.length];
            Arrays.setAll(centres, b -> (levels[blocks[b][0]] + levels[blocks[b][blocks[b].length - 1]]) / 2.0);
            int[] unknowns = Stream.of(blocks).flatMapToInt(Arrays::stream).toArray();
            pattern = SparsityPattern.ofCliques(size(), starts, unknowns, 1, centres);
        }

        /** The pencil of A + shift B and B. */
        GlobalPencil<Double> pencil(Arithmetic<Double> ar, double shift) {
            Function<IntFunction<Matrix<Double>>, GlobalMatrix<Double>> sum = local -> Arithmetics.isLibrary(ar)
                    ? DenseGlobalMatrix.assemble(ar, size(), blocks.length, b -> blocks[b], local)
                    : SparseGlobalMatrix.assemble(ar, pattern, local);
            return new GlobalPencil<>(sum.apply(of(ar, 1, shift)), sum.apply(of(ar, 0, 1)), ar.zeros(size(), 0), true);
        }

        /** Whether a A + b B has a negative eigenvalue, with the given slack added to its diagonal. */
        boolean isIndefinite(double a, double b, IntToDoubleFunction slack) {
            SparseMatrix<Double> matrix = SparseMatrix.assemble(doubles(), pattern, of(doubles(), a, b), block -> 1.0);
            return Factorization.inertia(List.of(matrix), doubles().matrix(size(), 1, (i, j) -> slack.applyAsDouble(i)))
                            .negative()
                    > 0;
        }

        /** The blocks of the symmetric part of a A + b B. */
        private IntFunction<Matrix<Double>> of(Arithmetic<Double> ar, double a, double b) {
            ToDoubleBiFunction<Integer, Integer> entry =
                    (i, j) -> a * get(MatrixKind.STIFFNESS, i, j) + b * get(MatrixKind.MASS, i, j);
            return block -> {
                int[] rows = blocks[block];
                int size = rows.length;
                Matrix<Double> both =
                        ar.matrix(size, size, (i, j) -> i == j && size > 1 ? 0 : entry.applyAsDouble(rows[i], rows[j]));
                return both.symmetricPart();
            };
        }
    }

    /** The distances in the graph from the first unknown of each part, which stand in for a coordinate. */
    private int[] levels() {
        int[] levels = new int[size()];
        var queue = new ArrayDeque<Integer>();
        for (int start = 0; start < size(); start++) {
            if (levels[start] == 0) {
                levels[start] = 1;
                queue.add(start);
            }
            while (!queue.isEmpty()) {
                int row = queue.remove();
                for (int next : columns[row]) {
                    if (levels[next] == 0) {
                        levels[next] = levels[row] + 1;
                        queue.add(next);
                    }
                }
            }
        }
        return levels;
    }
}
