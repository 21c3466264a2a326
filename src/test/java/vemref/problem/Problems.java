package vemref.problem;

import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.Sketch;
import vemref.mesh.generate.MeshSpec;
import vemref.problem.options.Settings;

/** Problems as the command line gives them. */
public final class Problems {
    private Problems() {}

    /** A row of equal unit squares that do not touch. */
    public static Mesh separateSquares(int count) {
        var sketch = new Sketch(2);
        IntStream.range(0, count).forEach(i -> sketch.box(2 * i + "," + (2 * i + 1) + " 0,1"));
        return sketch.build();
    }

    public static Problem problem(String mesh, String options) {
        return Settings.parse(options).problem(MeshSpec.parse(mesh).generate(1));
    }
}
