package vemref.task.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.option.Option;
import vemref.problem.assembly.Functions;
import vemref.problem.options.Settings;

/**
 * The lowest eigenvalues of a continuous problem on a plane domain.
 *
 * @param eigenvalues repeated by multiplicity, each with the digits that are confirmed
 * @param digits how many all of them have
 * @param obstacle why that is fewer than were asked for, if it is
 * @param values for each point that was asked for, each mode's value with the digits that are confirmed
 * @param modes those of the last step, on the straight triangles if the domain is curved
 * @param problem as it was understood
 */
public record Reference(
        List<BigDecimal> eigenvalues,
        int digits,
        Optional<String> obstacle,
        List<List<BigDecimal>> values,
        List<ReferenceStep> steps,
        Functions modes,
        ContinuousProblem problem) {
    /** The digits where none are asked for. */
    public static final int DEFAULT_DIGITS = 10;

    /** The highest degree gives no more. */
    private static final int MOST_DIGITS = 100;

    /** The share of Java's memory that one step may plan with. */
    private static final double MEMORY_SHARE = 0.8;

    public ReferenceStep lastStep() {
        return steps.get(steps.size() - 1);
    }

    /** The modes as functions on the domain. */
    Functions modesInTrueCoordinates() {
        return problem.curved.isEmpty()
                ? modes
                : CurvedModes.of(modes, problem.curved.get().pullBack, problem.domain.size());
    }

    /** The digits that a user's options ask for. An option that chooses what this task chooses itself is refused. */
    public static int digits(Settings settings) {
        var groups = Set.of(Option.Group.PROBLEM, Option.Group.MESH, Option.Group.VALUES);
        for (Option<?> option : Option.all()) {
            boolean allowed = groups.contains(option.group())
                    || List.of(Option.DIGITS, Option.BACKEND).contains(option);
            if (settings.gives(option) && !allowed) {
                throw new InputException("reference chooses the method and the precision itself. Leave out "
                        + option.flag() + ", or use eigen.");
            }
        }
        return Limits.require("--digits", settings.get(Option.DIGITS).orElse(DEFAULT_DIGITS), 1, Limits.DIGITS);
    }

    /**
     * Computes them for the domain and the regions of a mesh, and the equation of the settings.
     *
     * @param sides the curved sides that the mesh approximates, if any
     * @param memory the most bytes that a step may take; with too few, fewer digits are reached
     * @throws vemref.base.ComputationException if not even one step could be taken
     */
    public static Reference of(
            Mesh geometry,
            Optional<CurvedOutline> sides,
            Settings settings,
            int digits,
            int count,
            double memory,
            Progress progress) {
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
        progress.report("finding the singular points", 0, 0);
        var problem = new ContinuousProblem(geometry, sides, settings, Math.min(digits, MOST_DIGITS));
        double room = Math.min(memory, MEMORY_SHARE * Runtime.getRuntime().maxMemory());
        // Extreme singularities take hundreds of layers, so they are graded only if the modes turn out to have them.
        List<SingularPoint> points = problem.singularPoints;
        List<SingularPoint> moderated =
                points.stream().map(SingularPoint::moderated).toList();
        Reference result = new ReferenceSearch(
                        new Discretizer(problem, moderated, count, room, progress), problem.digits)
                .run(digits);
        IntStream limits = points.stream().filter(SingularPoint::isExtreme).mapToInt(SingularPoint::reachableDigits);
        int reachable = Math.min(problem.digits, limits.min().orElse(0));
        return result.digits >= reachable
                ? result
                : new ReferenceSearch(new Discretizer(problem, points, count, room, progress), reachable).run(digits);
    }
}
