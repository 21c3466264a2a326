package vemref.task.check.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where another code keeps our degrees of freedom. Turning an edge round also changes the sign of its odd moments. */
public final class DofOrder {
    private final String name;
    private final int[] rows;
    private final int[] signs;
    private final int rank;

    /** Our i-th degree of freedom is {@code signs[i]} times the one in the file's row {@code rows[i]}. */
    public DofOrder(String name, int rank, int[] rows, int[] signs) {
        this.rank = rank;
        this.name = name;
        this.rows = rows;
        this.signs = signs;
    }

    public static DofOrder unchanged(int size) {
        int[] signs = new int[size];
        Arrays.fill(signs, 1);
        return new DofOrder("as in the file", 0, IntStream.range(0, size).toArray(), signs);
    }

    /** An order that is none of the known ones. */
    public static DofOrder read(int[] rows, int[] signs) {
        return new DofOrder("an order of its own, read from the entries", Integer.MAX_VALUE, rows, signs);
    }

    /** How many known orders are more common. */
    public int rank() {
        return rank;
    }

    public String name() {
        return name;
    }

    public int row(int dof) {
        return rows[dof];
    }

    public int sign(int dof) {
        return signs[dof];
    }

    /** For each of our degrees of freedom the file's row from 1, negative where the sign differs. */
    public List<Integer> signedRows() {
        return IntStream.range(0, rows.length)
                .mapToObj(dof -> signs[dof] * (rows[dof] + 1))
                .toList();
    }
}
