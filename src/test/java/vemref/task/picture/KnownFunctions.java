package vemref.task.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;
import vemref.problem.assembly.Functions;

/** Functions given by formulas of a point's coordinates, so that a test knows what a picture or file must hold. */
public record KnownFunctions(Mesh mesh, int degree, List<ToDoubleFunction<double[]>> formulas) implements Functions {
    /** A generated mesh. */
    public static Mesh generated(String name) {
        return MeshSpec.parse(name).generate(1);
    }

    /** One prism of height 1 on a counter-clockwise loop, given as x, y, x, y, … */
    public static Mesh prism(int... loop) {
        var draft = new MeshDraft(3);
        int n = loop.length / 2;
        for (int i = 0; i < 2 * n; i++) {
            draft.addVertex(Rational.of(loop[2 * (i % n)]), Rational.of(loop[2 * (i % n) + 1]), Rational.of(i / n));
        }
        var faces = new int[n + 2][];
        Arrays.setAll(faces, i -> new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i});
        faces[n] = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
        faces[n + 1] = IntStream.range(n, 2 * n).toArray();
        draft.addPolyhedron(faces, 1, 0);
        return draft.buildTrusted();
    }

    /** A prism of volume 7 on a U, which is not star-shaped. */
    public static Mesh horseshoe() {
        return prism(0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3);
    }

    @Override
    public int count() {
        return formulas.size();
    }

    @Override
    public double[][] at(int cell, double[] points) {
        int d = mesh.dimension();
        return formulas.stream()
                .map(formula -> IntStream.range(0, points.length / d)
                        .mapToDouble(i -> formula.applyAsDouble(Arrays.copyOfRange(points, d * i, d * i + d)))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public double[] atVertices(int function) {
        int d = mesh.dimension();
        var points = new double[d * mesh.vertexCount()];
        Arrays.setAll(points, i -> mesh.approximate(i / d, i % d));
        return at(0, points)[function];
    }
}
