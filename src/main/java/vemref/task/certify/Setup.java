package vemref.task.certify;

import vemref.option.BoundaryKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.options.Settings;

/**
 * A problem and a method on a family of meshes.
 *
 * @param meshes DOMAIN:FAMILY
 * @param problem the options that state the problem; none for the Dirichlet Laplacian
 */
public record Setup(String meshes, Choices problem, Variant variant, int k) {
    /** The Neumann Laplacian. */
    public static final Choices NEUMANN = Choices.of(Option.BOUNDARY, BoundaryKind.NEUMANN);

    /** The option of a run in double-double. */
    public static final Choices EXTENDED = Choices.of(Option.PRECISION, 30);

    /** The Dirichlet Laplacian. */
    public Setup(String meshes, Variant variant, int k) {
        this(meshes, Choices.NONE, variant, k);
    }

    public String mesh(int n) {
        return meshes + ":" + n;
    }

    /** The options of a run in double. */
    public Settings settings() {
        return variant.settings(k).with(problem);
    }

    /** The options of a run in double-double, or else in double. */
    public Settings settings(boolean extended) {
        return extended ? settings().with(EXTENDED) : settings();
    }

    public String space() {
        return settings().method().text(Option.SPACE);
    }

    public String domain() {
        return meshes.substring(0, meshes.indexOf(':'));
    }

    public String family() {
        return meshes.substring(meshes.indexOf(':') + 1);
    }

    @Override
    public String toString() {
        return (meshes + " " + problem).strip() + ", " + variant + ", k = " + k;
    }
}
