package vemref.problem.assembly;

import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;

/** Where a cell's shape lies in the mesh: x = origin + 2^exponent ξ. */
record Placement<T>(Matrix<T> origin, int exponent) {
    static <T> Placement<T> of(Arithmetic<T> ar, Mesh mesh, int cell, int exponent) {
        int first = mesh.cellVertices().get(cell, 0);
        return new Placement<>(
                ar.matrix(1, mesh.dimension(), (row, axis) -> ar.of(mesh.coordinate(first, axis))), exponent);
    }

    /** The factor for a quantity that scales like a length to the given power. */
    T scale(int power) {
        return origin.arithmetic().scalb(origin.arithmetic().one(), power * exponent);
    }

    Matrix<T> toMesh(Matrix<T> points) {
        return Geometry.translate(points.scale(scale(1)), origin);
    }

    Matrix<T> toShape(Matrix<T> points) {
        return Geometry.relativeTo(points, origin).scale(scale(-1));
    }
}
