package vemref.sparse;

import vemref.number.Arithmetic;
import vemref.number.FlatMatrix;
import vemref.number.View;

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
        room = Blocks.flat(ar.zeros(0, 0));
        zeros = room;
    }

    /** A square without gaps, with zeros in its lower triangle. The earlier one is lost. */
    View<T> front(int size) {
        if (size > room.rows()) {
            int rows = 4 * size > largest ? largest : 2 * size;
            room = Blocks.flat(ar.zeros(rows, rows));
            zeros = Blocks.flat(ar.zeros(1, rows));
        } else {
            for (int i = 0; i < size; i++) {
                room.copyRun(i * size, 1, zeros, 0, 1, i + 1);
            }
        }
        return new View<>(room, 0, size, size, size, 1);
    }
}
