package vemref.task.check.spectrum;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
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
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;

/** Another code's assembled A and B, over the union of their patterns made symmetric, row by row. */
final class AssembledPencil {
    /** For each row its columns, ascending. The diagonal is always among them. */
    private final int[][] columns;

    /** Matrices as the solvers take them: sums of dense blocks. */
    record Blocks(SparsityPattern pattern, List<Matrix<Double>> stiffness, List<Matrix<Double>> mass) {
        GlobalPencil<Double> pencil(Arithmetic<Double> ar) {
            return new GlobalPencil<>(sum(ar, stiffness), sum(ar, mass), ar.zeros(pattern.size(), 0), true);
        }

        private GlobalMatrix<Double> sum(Arithmetic<Double> ar, List<Matrix<Double>> blocks) {
            IntFunction<Matrix<Double>> local = block -> ar.convert(blocks.get(block));
            return Arithmetics.isLibrary(ar)
                    ? DenseGlobalMatrix.assemble(ar, pattern.size(), pattern.cliques(), pattern::unknownsOf, local)
                    : SparseGlobalMatrix.assemble(ar, pattern, local);
        }

        /** Whether one of the two has a negative eigenvalue, with the given slack added to its diagonal. */
        boolean isIndefinite(MatrixKind kind, IntToDoubleFunction slack) {
            Arithmetic<Double> ar = Arithmetics.doubles();
            SparseMatrix<Double> matrix =
                    SparseMatrix.assemble(ar, pattern, (kind == MatrixKind.MASS ? mass : stiffness)::get, block -> 1.0);
            return Factorization.inertia(
                                    List.of(matrix), ar.matrix(pattern.size(), 1, (i, j) -> slack.applyAsDouble(i)))
                            .negative()
                    > 0;
        }
    }

    /** The entries of A and of B, in the order of {@link MatrixKind}. */
    private final double[][][] values = new double[MatrixKind.values().length][][];

    /** The given rows and columns of two square matrices of one size. */
    AssembledPencil(Map<MatrixKind, SparseEntries> matrices, int[] kept) {
        int[] index = new int[matrices.values().iterator().next().rows()];
        Arrays.fill(index, -1);
        IntStream.range(0, kept.length).forEach(i -> index[kept[i]] = i);
        List<IntStream.Builder> neighbours = IntStream.range(0, kept.length)
                .mapToObj(i -> IntStream.builder().add(i))
                .toList();
        matrices.values()
                .forEach(matrix -> forEachKept(matrix, index, (i, j, value) -> {
                    neighbours.get(i).add(j);
                    neighbours.get(j).add(i);
                }));
        columns = neighbours.stream()
                .map(row -> row.build().sorted().distinct().toArray())
                .toArray(int[][]::new);
        matrices.forEach((kind, matrix) -> {
            double[][] rows =
                    Stream.of(columns).map(row -> new double[row.length]).toArray(double[][]::new);
            forEachKept(matrix, index, (i, j, value) -> rows[i][Arrays.binarySearch(columns[i], j)] += value);
            values[kind.ordinal()] = rows;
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

    int[] columns(int row) {
        return columns[row];
    }

    double get(MatrixKind kind, int row, int column) {
        int at = Arrays.binarySearch(columns[row], column);
        return at < 0 ? 0 : values[kind.ordinal()][row][at];
    }

    /** Whether a row has an entry off the diagonal. */
    boolean couples(MatrixKind kind, int row) {
        return Arrays.stream(columns[row]).anyMatch(column -> column != row && get(kind, row, column) != 0);
    }

    /** |x|ᵀ |M| |x|, which bounds what errors of the entries do to xᵀ M x. */
    double absoluteForm(MatrixKind kind, Matrix<Double> x) {
        double[] sizes = DoubleArrays.of(x.abs().transpose())[0];
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            for (int at = 0; at < columns[i].length; at++) {
                sum += sizes[i] * Math.abs(values[kind.ordinal()][i][at]) * sizes[columns[i][at]];
            }
        }
        return sum;
    }

    /** The symmetric parts of A + shift B and of B. */
    Blocks shifted(double shift) {
        var blocks = new ArrayList<int[]>();
        var stiffness = new ArrayList<Matrix<Double>>();
        var mass = new ArrayList<Matrix<Double>>();
        boolean[][] taken =
                Stream.of(columns).map(row -> new boolean[row.length]).toArray(boolean[][]::new);
        for (int row = 0; row < size(); row++) {
            // From the last column on, so that the diagonal is taken with a neighbour if there is one.
            for (int at = columns[row].length - 1; at >= 0; at--) {
                if (!taken[row][at]) {
                    int[] block = clique(row, columns[row][at]);
                    Matrix<Double> B = untaken(MatrixKind.MASS, block, taken);
                    stiffness.add(untaken(MatrixKind.STIFFNESS, block, taken).plus(B.scale(shift)));
                    mass.add(B);
                    blocks.add(block);
                    for (int i : block) {
                        Arrays.stream(block).forEach(j -> taken[i][Arrays.binarySearch(columns[i], j)] = true);
                    }
                }
            }
        }
        int[] starts = new int[blocks.size() + 1];
        IntStream.range(0, blocks.size()).forEach(b -> starts[b + 1] = starts[b] + blocks.get(b).length);
        int[] levels = levels();
        SparsityPattern pattern = SparsityPattern.ofCliques(
                size(),
                starts,
                blocks.stream().flatMapToInt(Arrays::stream).toArray(),
                1,
                blocks.stream()
                        .mapToDouble(block -> Arrays.stream(block)
                                .map(i -> levels[i])
                                .average()
                                .orElseThrow())
                        .toArray());
        return new Blocks(pattern, stiffness, mass);
    }

    /** Grows two coupled unknowns into a set that is coupled throughout, which is most often a cell's. */
    private int[] clique(int first, int second) {
        var members = new ArrayList<>(new TreeSet<>(List.of(first, second)));
        for (int next : columns[first]) {
            if (next != first
                    && next != second
                    && members.stream().allMatch(member -> Arrays.binarySearch(columns[member], next) >= 0)) {
                members.add(next);
            }
        }
        return members.stream().mapToInt(i -> i).toArray();
    }

    private Matrix<Double> untaken(MatrixKind kind, int[] block, boolean[][] taken) {
        return Arithmetics.doubles()
                .matrix(
                        block.length,
                        block.length,
                        (i, j) -> taken[block[i]][Arrays.binarySearch(columns[block[i]], block[j])]
                                ? 0
                                : (get(kind, block[i], block[j]) + get(kind, block[j], block[i])) / 2);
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
