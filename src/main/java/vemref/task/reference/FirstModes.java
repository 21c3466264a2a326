package vemref.task.reference;

import java.util.Arrays;
import vemref.mesh.Mesh;
import vemref.problem.assembly.Functions;

/** The modes that were asked for, among those that were computed. */
record FirstModes(Functions all, int count) implements Functions {
    @Override
    public Mesh mesh() {
        return all.mesh();
    }

    @Override
    public int degree() {
        return all.degree();
    }

    @Override
    public double[][] at(int cell, double[] points) {
        return Arrays.copyOf(all.at(cell, points), count);
    }

    @Override
    public double[] atVertices(int function) {
        return all.atVertices(function);
    }
}
