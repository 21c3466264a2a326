package vemref.problem.assembly;

import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

/** Discrete functions, such as modes or a solution, as doubles for pictures and files. It is thread-safe. */
public interface Functions {
    Mesh mesh();

    int degree();

    int count();

    /**
     * Π⁰u_h in one cell, by function and then by point. It may compute the cell's element, so ask for all points at once.
     *
     * @param points the coordinates of the points, one point after the other
     */
    double[][] at(int cell, double[] points);

    /** One function's values at the mesh's vertices. */
    double[] atVertices(int function);

    /** The functions whose global degrees of freedom are the given columns. */
    static <T> Functions of(Discretization<T> discretization, Matrix<T> dofs) {
        Arithmetic<T> ar = discretization.arithmetic();
        Mesh mesh = discretization.problem().mesh();
        return new Functions() {
            @Override
            public Mesh mesh() {
                return mesh;
            }

            @Override
            public int degree() {
                return discretization.problem().method().degree();
            }

            @Override
            public int count() {
                return dofs.columns();
            }

            @Override
            public double[][] at(int cell, double[] points) {
                int d = mesh.dimension();
                Matrix<Double> where =
                        Arithmetics.doubles().matrix(points.length / d, d, (i, axis) -> points[d * i + axis]);
                Matrix<Double> values = discretization.cell(cell).valuesAt(where, dofs, degree());
                double[][] result = new double[count()][where.rows()];
                for (int function = 0; function < count(); function++) {
                    for (int i = 0; i < where.rows(); i++) {
                        result[function][i] = values.get(i, function);
                    }
                }
                return result;
            }

            @Override
            public double[] atVertices(int function) {
                double[] values = new double[mesh.vertexCount()];
                for (int cell = 0; cell < mesh.cellCount(); cell++) {
                    for (int i = 0; i < mesh.cellVertices().length(cell); i++) {
                        values[mesh.cellVertices().get(cell, i)] =
                                ar.toDouble(dofs.get(discretization.numbering().place(cell, i), function));
                    }
                }
                return values;
            }
        };
    }
}
