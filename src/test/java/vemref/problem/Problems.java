package vemref.problem;

import vemref.mesh.generate.MeshSpec;
import vemref.problem.options.Settings;

/** Problems as the command line gives them. */
public final class Problems {
    private Problems() {}

    public static Problem problem(String mesh, String options) {
        return Settings.parse(options).problem(MeshSpec.parse(mesh).generate(1));
    }
}
