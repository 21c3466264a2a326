package vemref.sparse.factor;

import vemref.number.Arithmetic;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;

/** Room for one front at a time. It stays in the cache while fronts are small, and leaves no garbage when they are not. */
final class Workspace<T> {
    private final Arithmetic<T> ar;
    private final int largest;
    private FlatMatrix<T> room;
    private FlatMatrix<T> zeros;

    /** No front has more rows than the largest. */
    Workspace(Arithmetic<T> ar, int largest) {
        this.ar = ar;
        this.largest = largest;
        room = ColumnBlocks.flat(ar.zeros(0, 0));
        zeros = room;
    }

    /** A square without gaps, with zeros in its lower triangle. The earlier one is lost. */
    MatrixView<T> front(int size) {
        if (size > room.rows()) {
            int rows = 4 * size > largest ? largest : 2 * size;
            room = ColumnBlocks.flat(ar.zeros(rows, rows));
            zeros = ColumnBlocks.flat(ar.zeros(1, rows));
        } else {
            for (int i = 0; i < size; i++) {
                room.copyRun(i * size, 1, zeros, 0, 1, i + 1);
            }
        }
        return new MatrixView<>(room, 0, size, size, size, 1);
    }
}
