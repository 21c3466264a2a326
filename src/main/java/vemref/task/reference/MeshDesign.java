package vemref.task.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.option.BoundaryKind;

/**
 * The mesh of one plan. Triangles are quartered until they resolve the data, obey the estimator's limits and satisfy the
 * {@link ErrorModel}. Near a singular point the modes have little energy, so there quartering gives way to trapezoids, which
 * grow thicker towards the point.
 */
final class MeshDesign {
    /** The squares of lengths must stay within the range of double. */
    private static final double SMALLEST = 0x1p-480;

    /** Quartering along a curve on which the data are not analytic ends when it crosses more triangles than these. */
    private static final int MOST_ROUGH = 400;

    /** Interval bounds in double say nothing on a triangle below this share of the coordinates. */
    private static final double SMALLEST_ROUGH = 0x1p-42;

    /**
     * A triangle with what it has inherited from the one that it was cut from.
     *
     * @param near the singular points that it may be too near to
     * @param limits those that it may exceed
     * @param dataSettled whether it lies in a triangle that resolves the coefficients, or whose defect has been accepted
     */
    private record Subtriangle(
            Triangle triangle, List<SingularPoint> near, List<AreaLimit> limits, boolean dataSettled) {}

    final Plan plan;
    final LayeredMesh mesh;

    /** For each graded vertex, the size of the innermost cells. */
    final Map<Integer, Double> tips = new HashMap<>();

    /** The triangles on which the data are not analytic and not resolved. */
    final List<DataDefect> defects = new ArrayList<>();

    /** Whether those defects are greater than the plan allows, so that a higher target would not reduce them. */
    boolean gaveUp;

    /** The most halvings from a coarse triangle to the innermost cells at a point. */
    int layers;

    private final ContinuousProblem problem;
    private final ErrorModel model;
    private final int mostCells;
    private final Map<Integer, Double> thinness;
    private final Map<Integer, SingularPoint> graded = new LinkedHashMap<>();

    /**
     * Designs the mesh.
     *
     * @throws TooLarge if it would have more than the most cells
     */
    MeshDesign(ContinuousProblem problem, CoarseMesh coarse, List<SingularPoint> points, Plan plan, int mostCells) {
        this.problem = problem;
        this.plan = plan;
        this.model = new ErrorModel(plan.degree(), plan.target());
        this.mostCells = mostCells;
        this.mesh = new LayeredMesh(coarse);
        this.thinness = thinness(coarse);
        Map<Triangle, List<SingularPoint>> near = new HashMap<>();
        for (SingularPoint point : points) {
            for (Triangle t : disturbed(coarse, point)) {
                near.computeIfAbsent(t.canonical(), unused -> new ArrayList<>()).add(point);
                graded.put(point.vertex(), point);
            }
        }
        var open = new ArrayList<Subtriangle>();
        for (Triangle t : coarse.triangles()) {
            List<SingularPoint> around = near.getOrDefault(t.canonical(), List.of());
            open.add(new Subtriangle(t, around, plan.limits(), problem.hasConstantData));
        }
        var accepted = new ArrayList<Subtriangle>();
        while (!open.isEmpty()) {
            Set<Triangle> unresolved = unresolved(open);
            var quarters = new ArrayList<Subtriangle>();
            for (Subtriangle part : open) {
                boolean settled = !unresolved.contains(part.triangle);
                if (settled && isSmallEnough(part)) {
                    accepted.add(part);
                } else {
                    quarters.addAll(quarters(part, settled));
                }
            }
            accepted.removeIf(part -> hasSmallerNeighbours(part.triangle) && quarters.addAll(quarters(part, true)));
            requireRoom(accepted.size() + quarters.size());
            open = quarters;
        }
        accepted.stream().filter(part -> asTips(part).count() == 0).forEach(part -> mesh.keep(part.triangle));
        var fans = accepted.stream().flatMap(this::asTips).collect(Collectors.groupingBy(Triangle::a));
        graded.forEach((vertex, point) -> {
            double tip = grade(point, Objects.requireNonNull(fans.get(vertex)));
            tips.put(vertex, tip);
            layers = Math.max(layers, (int) Math.round(Math.log(size(coarse.fan(vertex)) / tip) / Math.log(2)));
        });
    }

    /** A mesh would not fit in memory. */
    @SuppressWarnings("serial")
    static final class TooLarge extends RuntimeException {}

    /** The coarse triangles that are too large for a point. They are found by walking away from it, and so not across a slit. */
    private List<Triangle> disturbed(CoarseMesh coarse, SingularPoint point) {
        List<Triangle> fan = coarse.fan(point.vertex());
        if (!plan.tips().containsKey(point.vertex()) && fan.stream().allMatch(t -> resolves(point, t))) {
            return List.of();
        }
        var found = new ArrayList<>(fan);
        var seen = new HashSet<>(fan.stream().map(Triangle::canonical).toList());
        var pending = new ArrayDeque<>(fan);
        while (!pending.isEmpty()) {
            Triangle triangle = pending.remove();
            for (Triangle t : triangle.rotations()) {
                Triangle next = coarse.leftOf(t.b(), t.a()).orElse(t);
                boolean leadsAway =
                        ExactVector.orientation(point.point(), coarse.point(t.a()), coarse.point(t.b())) > 0;
                if (leadsAway && seen.add(next.canonical())) {
                    boolean tooLarge = !resolves(point, next);
                    if (tooLarge) {
                        found.add(next);
                    }
                    if (tooLarge || !resolves(point, triangle)) {
                        pending.add(next);
                    }
                }
            }
        }
        return found;
    }

    /** The triangles that must be cut for the sake of the data. The defects of the others are recorded. */
    private Set<Triangle> unresolved(List<Subtriangle> parts) {
        Map<Triangle, DataResolution> open = new LinkedHashMap<>();
        parts.stream()
                .filter(part -> !part.dataSettled)
                .forEach(part -> open.put(part.triangle, new DataResolution(problem, mesh, plan, part.triangle)));
        long rough = open.values().stream().filter(data -> data.isRough).count();
        // The first step already aims at all digits here, so that it shows how many are within reach.
        double allowed = Math.pow(10, -Math.max(plan.target(), problem.digits + 1)) / rough;
        Set<Triangle> unresolved = new HashSet<>();
        open.forEach((t, data) -> {
            double least = SMALLEST_ROUGH
                    * Math.max(problem.domain.size(), mesh.point(t.a()).length());
            if (data.isRough && (data.share() <= allowed || rough > MOST_ROUGH || size(List.of(t)) < least)) {
                defects.addAll(data.defects);
                gaveUp |= !(data.share() <= allowed);
            } else if (!data.defects.isEmpty()) {
                unresolved.add(t);
            }
        });
        return unresolved;
    }

    private boolean isSmallEnough(Subtriangle part) {
        Triangle t = part.triangle;
        return asTips(part).count() <= 1
                && asTips(part).allMatch(tip -> allowsLayer(Objects.requireNonNull(graded.get(tip.a())), tip, 1))
                && part.near.stream().allMatch(point -> t.has(point.vertex()) || resolves(point, t))
                && exceededLimits(part).findAny().isEmpty()
                && resolvesWaves(t);
    }

    private Stream<AreaLimit> exceededLimits(Subtriangle part) {
        List<Vector3> t =
                mesh.corners(part.triangle).stream().map(ExactVector::rounded).toList();
        return part.limits.stream().filter(limit -> limit.isExceededBy(t.get(0), t.get(1), t.get(2)));
    }

    /** Whether an edge has more than one hanging node, or any if it leads to a graded vertex: layers are cut from all tips alike. */
    private boolean hasSmallerNeighbours(Triangle triangle) {
        return triangle.rotations().stream()
                .anyMatch(t -> mesh.hangingNodes(t.a(), t.b())
                        > (graded.containsKey(t.a()) || graded.containsKey(t.b()) ? 0 : 1));
    }

    private List<Subtriangle> quarters(Subtriangle part, boolean dataSettled) {
        Triangle t = part.triangle;
        requireRange(t);
        var near = new ArrayList<>(part.near);
        near.removeIf(point -> !t.has(point.vertex()) && resolves(point, t));
        List<AreaLimit> limits = exceededLimits(part).toList();
        return mesh.quarters(t).stream()
                .map(quarter -> new Subtriangle(quarter, near, limits, dataSettled))
                .toList();
    }

    /** The triangle from each of its graded vertices. */
    private Stream<Triangle> asTips(Subtriangle part) {
        return part.triangle.rotations().stream().filter(t -> graded.containsKey(t.a()));
    }

    /** Takes layers off the triangles around a point, and returns the size of the innermost ones. */
    private double grade(SingularPoint point, List<Triangle> fan) {
        List<Triangle> inner = fan;
        // A step confirms the one before it only if it goes deeper, whatever the model says.
        double largestTip = plan.tips().getOrDefault(point.vertex(), Double.POSITIVE_INFINITY) / 2;
        while (size(inner) > largestTip || !inner.stream().allMatch(t -> resolves(point, t))) {
            List<Triangle> outer = inner;
            IntPredicate isAllowed = halvings -> outer.stream().allMatch(t -> allowsLayer(point, t, halvings));
            requireRoom(mesh.cellCount());
            requireRange(outer.get(0));
            // A layer halves the tips four times, twice or once. Few choices make few shapes.
            inner = mesh.takeLayer(outer, isAllowed.test(4) ? 4 : isAllowed.test(2) ? 2 : 1);
        }
        inner.forEach(mesh::keep);
        return size(inner);
    }

    private boolean allowsLayer(SingularPoint point, Triangle tip, int halvings) {
        List<Vector3> corners = relative(tip, point.point());
        Vector3 b = corners.get(1);
        Vector3 c = corners.get(2);
        double ratio = Math.scalb(1.0, -halvings);
        return model.resolves(point, List.of(b.times(ratio), b, c, c.times(ratio)));
    }

    private boolean resolves(SingularPoint point, Triangle t) {
        return model.resolves(point, relative(t, point.point()));
    }

    /** Whether the triangle resolves the oscillation of every mode, and the decay of one that its sides bind. */
    private boolean resolvesWaves(Triangle t) {
        Material material = material(t);
        double waveNumber = plan.isFirst() ? 0 : material.waveNumber(Collections.max(plan.eigenvalues()));
        // A layer of width w, too thin for a wave across it, guides waves of the number
        // κ² w K / 2K′ along it. The estimator corrects this for several layers side by
        // side. The triangle's own width counts where a layer has a thick part.
        double width = Math.max(thinness.getOrDefault(t.cell(), Double.POSITIVE_INFINITY), height(t));
        waveNumber = waveNumber > 0 ? waveNumber * Math.min(1, 2 * waveNumber * width) : 0;
        for (Triangle side : t.rotations()) {
            int facet = mesh.facet(side.a(), side.b()).orElse(-1);
            if (facet >= 0) {
                // A positive flux K ∂u/∂n for u = 1 binds a mode to the side.
                ExactVector middle = mesh.point(side.a()).midpoint(mesh.point(side.b()));
                boolean isSteklov = problem.kind(facet) == BoundaryKind.STEKLOV;
                double flux = isSteklov ? plan.greatestMagnitude() : -problem.alpha(facet, middle);
                waveNumber = Math.max(waveNumber, Double.isFinite(flux) ? flux / material.conductivity() : 0);
            }
        }
        return ErrorModel.capacity(relative(t, mesh.point(t.a()))) <= model.greatestCapacity(waveNumber);
    }

    /** For each material with interfaces, its width w times K/K′, where K′ is the diffusion across the interface. */
    private Map<Integer, Double> thinness(CoarseMesh coarse) {
        Map<Integer, Double> areas = new HashMap<>();
        Map<Integer, Double> interfaces = new HashMap<>();
        for (Triangle triangle : coarse.triangles()) {
            areas.merge(triangle.cell(), height(triangle) * size(triangle.rotations()) / 2, Double::sum);
            for (Triangle t : triangle.rotations()) {
                Triangle other = coarse.leftOf(t.b(), t.a()).orElse(t);
                if (other.cell() != t.cell()) {
                    double contrast =
                            material(other).conductivity() / material(t).conductivity();
                    interfaces.merge(t.cell(), length(t.a(), t.b()) * contrast, Double::sum);
                }
            }
        }
        interfaces.replaceAll((cell, length) -> 2 * areas.getOrDefault(cell, 0.0) / length);
        return interfaces;
    }

    /** The height above the longest edge. */
    private double height(Triangle t) {
        return mesh.point(t.a()).turn(mesh.point(t.b()), mesh.point(t.c())).doubleValue() / size(t.rotations());
    }

    private Material material(Triangle t) {
        return problem.material(t.cell(), mesh.corners(t));
    }

    private List<Vector3> relative(Triangle t, ExactVector origin) {
        return material(t).isotropic(origin, mesh.corners(t));
    }

    /** The longest edge from the tips' common vertex. */
    private double size(List<Triangle> fan) {
        return fan.stream()
                .mapToDouble(t -> Math.max(length(t.a(), t.b()), length(t.a(), t.c())))
                .reduce(0, Math::max);
    }

    private double length(int from, int to) {
        return mesh.point(to).distance(mesh.point(from));
    }

    private void requireRoom(int cells) {
        if (cells > mostCells) {
            throw new TooLarge();
        }
    }

    private void requireRange(Triangle t) {
        if (size(List.of(t)) < SMALLEST) {
            throw new ComputationException(
                    "The singularity at " + mesh.point(t.a()) + " needs cells below the range of double.");
        }
    }
}
