package vemref.report.picture;

import vemref.mesh.Mesh;

/** A point or a vector in double, which is enough for a picture. In a plane mesh z is 0. */
public record Point(double x, double y, double z) {
    static Point vertex(Mesh mesh, int vertex) {
        double z = mesh.dimension() == 3 ? mesh.approximate(vertex, 2) : 0;
        return new Point(mesh.approximate(vertex, 0), mesh.approximate(vertex, 1), z);
    }

    /** The coordinate on axis 0, 1 or 2. */
    public double get(int axis) {
        return switch (axis) {
            case 0 -> x;
            case 1 -> y;
            default -> z;
        };
    }

    Point plus(Point other) {
        return new Point(x + other.x, y + other.y, z + other.z);
    }

    Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    Point times(double factor) {
        return new Point(factor * x, factor * y, factor * z);
    }

    Point cross(Point other) {
        return new Point(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double dot(Point other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double length() {
        return StrictMath.hypot(StrictMath.hypot(x, y), z);
    }

    Point unit() {
        return times(1 / length());
    }
}
