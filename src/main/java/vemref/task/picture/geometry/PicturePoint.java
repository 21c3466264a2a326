package vemref.task.picture.geometry;

import vemref.mesh.Mesh;

/** A point or a vector in double, which is enough for a picture. In a plane mesh z is 0. */
public record PicturePoint(double x, double y, double z) {
    public static PicturePoint vertex(Mesh mesh, int vertex) {
        double z = mesh.dimension() == 3 ? mesh.approximate(vertex, 2) : 0;
        return new PicturePoint(mesh.approximate(vertex, 0), mesh.approximate(vertex, 1), z);
    }

    /** The coordinate on axis 0, 1 or 2. */
    public double get(int axis) {
        return switch (axis) {
            case 0 -> x;
            case 1 -> y;
            default -> z;
        };
    }

    public PicturePoint plus(PicturePoint other) {
        return new PicturePoint(x + other.x, y + other.y, z + other.z);
    }

    public PicturePoint minus(PicturePoint other) {
        return new PicturePoint(x - other.x, y - other.y, z - other.z);
    }

    public PicturePoint times(double factor) {
        return new PicturePoint(factor * x, factor * y, factor * z);
    }

    public PicturePoint cross(PicturePoint other) {
        return new PicturePoint(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double dot(PicturePoint other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
        return StrictMath.hypot(StrictMath.hypot(x, y), z);
    }

    public PicturePoint unit() {
        return times(1 / length());
    }
}
