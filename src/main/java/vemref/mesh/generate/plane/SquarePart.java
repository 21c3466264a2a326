package vemref.mesh.generate.plane;

/** The part of a square that lies in a domain. Corners count counter-clockwise, from 0 at the lower left. */
public enum SquarePart {
    NONE,
    WHOLE,
    LOWER_LEFT,
    LOWER_RIGHT,
    UPPER_RIGHT,
    UPPER_LEFT;

    /** The corner's x in the unit square. */
    public static int cornerX(int corner) {
        return corner == 1 || corner == 2 ? 1 : 0;
    }

    /** The corner's y in the unit square. */
    public static int cornerY(int corner) {
        return corner / 2;
    }

    /** The corners of this part, counter-clockwise. */
    public int[] corners() {
        return switch (this) {
            case NONE -> new int[0];
            case WHOLE -> new int[] {0, 1, 2, 3};
            case LOWER_LEFT -> new int[] {0, 1, 3};
            case LOWER_RIGHT -> new int[] {0, 1, 2};
            case UPPER_RIGHT -> new int[] {1, 2, 3};
            case UPPER_LEFT -> new int[] {0, 2, 3};
        };
    }

    /** What this part holds of the small square in column i and row j, when its square is cut into n × n. */
    public SquarePart within(int i, int j, int n) {
        int depth =
                switch (this) {
                    case NONE -> -1;
                    case WHOLE -> 1;
                    case LOWER_LEFT -> n - 1 - i - j;
                    case LOWER_RIGHT -> i - j;
                    case UPPER_RIGHT -> i + j - (n - 1);
                    case UPPER_LEFT -> j - i;
                };
        return depth == 0 ? this : depth > 0 ? WHOLE : NONE;
    }
}
