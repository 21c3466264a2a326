package vemref.problem.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vemref.element.Layout;
import vemref.mesh.Mesh;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

/**
 * The functions with the given columns of global degrees of freedom.
 *
 * @param fluxAxis if it is present, that component of their fluxes in their place
 */
public record DiscreteFunctions<T>(Discretization<T> discretization, Matrix<T> dofs, OptionalInt fluxAxis)
        implements Functions {
    @Override
    public Mesh mesh() {
        return discretization.problem().mesh();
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
        int d = mesh().dimension();
        Matrix<Double> where = Arithmetics.doubles().matrix(points.length / d, d, (i, axis) -> points[d * i + axis]);
        MeshCell<T> own = discretization.cell(cell);
        Matrix<Double> values = own.approximate(
                where, fluxAxis.isPresent() ? own.flux(dofs).get(fluxAxis.getAsInt()) : own.projection(dofs));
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
        Mesh mesh = mesh();
        int d = mesh.dimension();
        boolean known = Layout.of(discretization.problem().method(), d).perVertex() > 0;
        double[] values = new double[mesh.vertexCount()];
        int[] cells = new int[values.length];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] vertices = mesh.cellVertices().list(cell);
            double[] own = new double[vertices.length];
            if (known) {
                int[] indices = discretization.numbering().of(cell);
                Arrays.setAll(own, i -> dofs.arithmetic().toDouble(dofs.get(indices[i], function)));
            } else {
                double[] points = new double[d * vertices.length];
                Arrays.setAll(points, i -> mesh.approximate(vertices[i / d], i % d));
                own = at(cell, points)[function];
            }
            for (int i = 0; i < vertices.length; i++) {
                values[vertices[i]] += (own[i] - values[vertices[i]]) / ++cells[vertices[i]];
            }
        }
        return values;
    }

    @Override
    public Enlargements enlargements() {
        return Enlargements.of(discretization);
    }

    @Override
    public List<Functions> flux() {
        return IntStream.range(
                        0, discretization.problem().method().isMixed() && fluxAxis.isEmpty() ? mesh().dimension() : 0)
                .<Functions>mapToObj(axis -> new DiscreteFunctions<>(discretization, dofs, OptionalInt.of(axis)))
                .toList();
    }
}
