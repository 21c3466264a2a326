package vemref.task.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where another code keeps our degrees of freedom. Turning an edge round also changes the sign of its odd moments. */
final class DofOrder {
    private final String name;
    private final int[] rows;
    private final int[] signs;

    /** Our i-th degree of freedom is {@code signs[i]} times the one in the file's row {@code rows[i]}. */
    DofOrder(String name, int[] rows, int[] signs) {
        this.name = name;
        this.rows = rows;
        this.signs = signs;
    }

    static DofOrder unchanged(int size) {
        int[] signs = new int[size];
        Arrays.fill(signs, 1);
        return new DofOrder("as in the file", IntStream.range(0, size).toArray(), signs);
    }

    String name() {
        return name;
    }

    int row(int dof) {
        return rows[dof];
    }

    int sign(int dof) {
        return signs[dof];
    }

    /** For each of our degrees of freedom the file's row from 1, negative where the sign differs. */
    List<Integer> signedRows() {
        return IntStream.range(0, rows.length)
                .mapToObj(dof -> signs[dof] * (rows[dof] + 1))
                .toList();
    }
}
