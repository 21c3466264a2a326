package vemref.task.certify;

/**
 * A problem and a method on a family of meshes.
 *
 * @param meshes DOMAIN:FAMILY
 * @param problem the options that state the problem; empty for the Dirichlet Laplacian
 */
public record Setup(String meshes, String problem, Variant variant, int k) {
    /** The option of a run in double-double. */
    static final String WIDE = " --precision 30";

    public String mesh(int n) {
        return meshes + ":" + n;
    }

    public String options() {
        return (variant.options(k) + " " + problem).strip();
    }

    String options(boolean wide) {
        return options() + (wide ? WIDE : "");
    }

    String domain() {
        return meshes.substring(0, meshes.indexOf(':'));
    }

    String family() {
        return meshes.substring(meshes.indexOf(':') + 1);
    }

    /** All but the degree. */
    public String title() {
        return meshes + (problem.isEmpty() ? "" : " " + problem) + ", " + variant;
    }

    @Override
    public String toString() {
        return title() + ", k = " + k;
    }
}
