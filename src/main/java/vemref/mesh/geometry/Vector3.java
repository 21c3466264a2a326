package vemref.mesh.geometry;

/**
 * A point or vector in double. In the plane, z is 0. Every operation is fixed to the last bit, by IEEE 754 or by
 * {@link StrictMath}, so generated meshes are the same on every machine.
 */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0);

    public Vector3(double x, double y) {
        this(x, y, 0);
    }

    public static Vector3 mean(Vector3... points) {
        Vector3 sum = ZERO;
        for (Vector3 point : points) {
            sum = sum.plus(point);
        }
        return sum.times(1.0 / points.length);
    }

    /**
     * The outward normal of a facet, as long as the facet's measure: of an edge of a counter-clockwise polygon if there
     * are two corners, and else of a face.
     */
    public static Vector3 normal(Vector3... corners) {
        if (corners.length == 2) {
            return new Vector3(corners[1].y - corners[0].y, corners[0].x - corners[1].x, 0);
        }
        Vector3 sum = ZERO;
        for (int i = 2; i < corners.length; i++) {
            sum = sum.plus(corners[i - 1].minus(corners[0]).cross(corners[i].minus(corners[0])));
        }
        return sum.times(0.5);
    }

    /** The greatest distance between two of the points. */
    public static double diameter(Vector3... points) {
        // Only points that reach far enough from the centre can beat the best pair so far.
        Vector3 centre = mean(points);
        double radius = 0;
        for (Vector3 point : points) {
            radius = Math.max(radius, point.minus(centre).length());
        }
        double squared = 0;
        for (int i = 1; i < points.length; i++) {
            double reach = points[i].minus(centre).length() + radius;
            for (int j = 0; j < i && reach * reach > squared; j++) {
                Vector3 chord = points[i].minus(points[j]);
                squared = Math.max(squared, chord.dot(chord));
            }
        }
        return Math.sqrt(squared);
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    /** The point a fraction of the way to another. */
    public Vector3 towards(Vector3 other, double fraction) {
        return new Vector3(x + fraction * (other.x - x), y + fraction * (other.y - y), z + fraction * (other.z - z));
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        double square = dot(this);
        // The square may overflow or underflow where the length does not.
        return square > Double.MIN_NORMAL && square < Double.MAX_VALUE
                ? Math.sqrt(square)
                : StrictMath.hypot(StrictMath.hypot(x, y), z);
    }

    public double distance(Vector3 other) {
        return other.minus(this).length();
    }

    /** The sum of the magnitudes of the components. */
    public double norm1() {
        return Math.abs(x) + Math.abs(y) + Math.abs(z);
    }

    /** Twice the area of the triangle of this point, b and c in x and y; negative if it runs clockwise. */
    public double turn(Vector3 b, Vector3 c) {
        return (b.x - x) * (c.y - y) - (b.y - y) * (c.x - x);
    }

    /** The product of the vectors from this point to b and to c; negative if their angle is obtuse. */
    public double spread(Vector3 b, Vector3 c) {
        return (b.x - x) * (c.x - x) + (b.y - y) * (c.y - y) + (b.z - z) * (c.z - z);
    }

    /** The centre of the circle through this point, b and c, in the plane. */
    public Vector3 circumcentre(Vector3 b, Vector3 c) {
        double bb = spread(b, b);
        double cc = spread(c, c);
        double scale = 0.5 / turn(b, c);
        return new Vector3(
                x + scale * (bb * (c.y - y) - cc * (b.y - y)), y + scale * (cc * (b.x - x) - bb * (c.x - x)));
    }

    /** The counter-clockwise angle in the plane from this vector to the other, between −π and π. */
    public double angleTo(Vector3 other) {
        return StrictMath.atan2(cross(other).z, dot(other));
    }

    public Vector3 unit() {
        return times(1 / length());
    }

    /** The axis of the component of greatest magnitude. */
    public int longestAxis() {
        int axis = Math.abs(y) > Math.abs(x) ? 1 : 0;
        return Math.abs(z) > Math.abs(get(axis)) ? 2 : axis;
    }
}
