package vemref.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.problem.boundary.BoundaryConditions;
import vemref.problem.equation.Diffusion;

/** The discrete operator −div(K∇u) with its boundary conditions, exact: no arithmetic is chosen yet. */
public record Problem(Mesh mesh, Method method, BoundaryConditions boundary, Diffusion diffusion) {
    /** Real meshes are bent by up to 1e-9, which a run that asks for no digits need not hear of. */
    private static final int PLAIN_BEND_DIGITS = 8;

    private static final int CELLS_NAMED = 5;

    public Problem with(Method other) {
        return new Problem(mesh, other, boundary, diffusion);
    }

    /** What a user should know before trusting a result to these digits. */
    public List<String> warnings(Optional<Integer> digitsAskedFor) {
        var warnings = new ArrayList<>(mesh.warnings());
        warnings.addAll(boundary.warnings());
        int[] cells = Regularity.notStarShaped(mesh);
        if (cells.length > 0) {
            warnings.add(cells.length + (cells.length == 1 ? " cell is" : " cells are") + " not star-shaped ("
                    + Arrays.stream(cells)
                            .limit(CELLS_NAMED)
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(", "))
                    + (cells.length > CELLS_NAMED ? ", ..." : "")
                    + ", counted from 0). The result is computed, but the theory promises nothing for it.");
        }
        if (mesh.bend() > Math.pow(10, -digitsAskedFor.orElse(PLAIN_BEND_DIGITS))) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Faces are bent (not planar) by up to %.1e of their size, so the mesh defines only about %d digits."
                            + " Later ones depend on how bent faces are flattened.",
                    mesh.bend(),
                    (int) -Math.log10(mesh.bend())));
        }
        if (method.degree() >= 2
                && method.text(Option.CONSISTENCY).equals("elliptic")
                && !diffusion.isPiecewiseScalar()) {
            warnings.add("--consistency elliptic is in general not consistent for k >= 2 when the diffusion varies"
                    + " within a cell or is a tensor. Use --consistency gradient.");
        }
        warnings.addAll(ignored(Option.SIGMA, Option.STIFFNESS));
        warnings.addAll(ignored(Option.TAU, Option.MASS));
        return warnings;
    }

    /** Only the scalar recipe has a parameter. A value that no preset has must be the user's. */
    private List<String> ignored(Option<?> parameter, Option<?> recipe) {
        String value = method.text(parameter);
        boolean given = Arrays.stream(Preset.values())
                .map(preset -> Method.of(Choices.of(Option.PRESET, preset)).text(parameter))
                .noneMatch(value::equals);
        return given && !method.text(recipe).equals("scalar")
                ? List.of("--" + parameter + " " + value + " has no effect under --" + recipe + " "
                        + method.text(recipe) + ".")
                : List.of();
    }
}
