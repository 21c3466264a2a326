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
import java.util.OptionalInt;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.mesh.refine.graded.Triangle;

/**
 * The mesh of one plan. Triangles are quartered until they resolve the data, obey the estimator's limits and satisfy the
 * {@link ErrorModel}. Near a singular point the modes have little energy, so there quartering gives way to trapezoids, which
 * grow thicker towards the point.
 */
final class MeshDesign {
    /** A layer halves the tips so many times. Few choices make few shapes. */
    private static final List<Integer> HALVINGS = List.of(4, 2, 1);

    /** The squares of lengths must stay within the range of double. */
    private static final double SMALLEST = 0x1p-480;

    /** Quartering along a curve on which the data are not analytic ends when it crosses more triangles than these. */
    private static final int MOST_ROUGH = 400;

    /** Interval bounds in double say nothing on a triangle below this share of the coordinates. */
    private static final double SMALLEST_ROUGH = 0x1p-42;

    /**
     * A triangle with what it has inherited from the one that it was cut from.
     *
     * @param depth its quarterings below the coarse mesh
     * @param near the singular points that it may be too near to
     * @param limits those that it may exceed
     * @param dataSettled whether it lies in a triangle that resolves the coefficients, or whose defect has been accepted
     */
    private record Subtriangle(
            Triangle triangle, int depth, List<SingularPoint> near, List<AreaLimit> limits, boolean dataSettled) {}

    private final ContinuousProblem problem;
    private final Plan plan;
    private final ErrorModel model;
    private final int mostCells;
    private final LayeredMesh mesh;
    private final Map<Integer, Double> thinness;
    private final Map<Integer, SingularPoint> graded = new LinkedHashMap<>();
    private final Map<Integer, Double> tips = new HashMap<>();
    private final List<DataDefect> defects = new ArrayList<>();
    private boolean gaveUp;
    private int layers;

    /**
     * Designs the mesh.
     *
     * @throws TooLarge if it would have more than the most cells
     */
    MeshDesign(ContinuousProblem problem, CoarseMesh coarse, List<SingularPoint> points, Plan plan, int mostCells) {
        this.problem = problem;
        this.plan = plan;
        this.model = new ErrorModel(plan);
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
        List<Subtriangle> open = coarse.triangles().stream()
                .map(t -> new Subtriangle(
                        t, 0, near.getOrDefault(t.canonical(), List.of()), plan.limits(), problem.hasConstantData()))
                .toList();
        var accepted = new ArrayList<Subtriangle>();
        while (!open.isEmpty()) {
            var quarters = new ArrayList<Subtriangle>();
            for (Subtriangle part : withDataExamined(open)) {
                if (isSmallEnough(part)) {
                    accepted.add(part);
                } else {
                    quarters.addAll(quarters(part));
                }
            }
            accepted.removeIf(part -> hasSmallerNeighbours(part.triangle()) && quarters.addAll(quarters(part)));
            requireRoom(accepted.size() + quarters.size());
            open = quarters;
        }
        Map<Integer, List<Subtriangle>> fans = new HashMap<>();
        for (Subtriangle part : accepted) {
            List<Triangle> asTips = asTips(part.triangle());
            if (asTips.isEmpty()) {
                mesh.keep(part.triangle());
            } else {
                fans.computeIfAbsent(asTips.get(0).a(), unused -> new ArrayList<>())
                        .add(part);
            }
        }
        graded.forEach((vertex, point) -> grade(point, Objects.requireNonNull(fans.get(vertex))));
    }

    /** A mesh would not fit in memory. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    LayeredMesh mesh() {
        return mesh;
    }

    /** For each graded vertex, the size of the innermost cells. */
    Map<Integer, Double> tips() {
        return tips;
    }

    /** The most halvings from a coarse triangle to the innermost cells at a point. */
    int layers() {
        return layers;
    }

    /** The triangles on which the data are not analytic and not resolved. */
    List<DataDefect> defects() {
        return defects;
    }

    /** Whether those defects are greater than the plan allows, so that a higher target would not reduce them. */
    boolean gaveUp() {
        return gaveUp;
    }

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
                if (point.point().turn(coarse.point(t.a()), coarse.point(t.b())).signum() > 0) {
                    coarse.leftOf(t.b(), t.a())
                            .filter(next -> seen.add(next.canonical()))
                            .ifPresent(next -> {
                                if (!resolves(point, next)) {
                                    found.add(next);
                                }
                                if (!resolves(point, next) || !resolves(point, triangle)) {
                                    pending.add(next);
                                }
                            });
                }
            }
        }
        return found;
    }

    /** Marks the parts that need not be cut for the sake of the data, and records the defects that this accepts. */
    private List<Subtriangle> withDataExamined(List<Subtriangle> parts) {
        var examined = new ArrayList<Subtriangle>();
        var rough = new ArrayList<Map.Entry<Subtriangle, DataResolution>>();
        for (Subtriangle part : parts) {
            DataResolution resolution =
                    part.dataSettled() ? null : new DataResolution(problem, mesh, plan, part.triangle());
            if (resolution != null && resolution.isRough()) {
                rough.add(Map.entry(part, resolution));
            } else {
                examined.add(settled(part, resolution == null || resolution.isResolved()));
            }
        }
        // The first step already aims at all digits here, so that it shows how many are within reach.
        double allowed = Math.pow(10, -Math.max(plan.target(), problem.digits() + 1)) / rough.size();
        for (var entry : rough) {
            Subtriangle part = entry.getKey();
            DataResolution resolution = entry.getValue();
            List<DataDefect> found = resolution.defects();
            boolean small = resolution.share(found) <= allowed;
            boolean hopeless = rough.size() > MOST_ROUGH
                    || size(List.of(part.triangle()))
                            < SMALLEST_ROUGH
                                    * Math.max(
                                            problem.extent(),
                                            found.get(0).place().rounded().length());
            if (small || hopeless) {
                defects.addAll(found);
                gaveUp |= !small;
            }
            examined.add(settled(part, small || hopeless));
        }
        return examined;
    }

    private static Subtriangle settled(Subtriangle part, boolean dataSettled) {
        return new Subtriangle(part.triangle(), part.depth(), part.near(), part.limits(), dataSettled);
    }

    private boolean isSmallEnough(Subtriangle part) {
        Triangle t = part.triangle();
        List<Triangle> asTips = asTips(t);
        return part.dataSettled()
                && asTips.size() <= 1
                && asTips.stream().allMatch(tip -> allowsLayer(Objects.requireNonNull(graded.get(tip.a())), tip, 1))
                && part.near().stream().allMatch(point -> t.has(point.vertex()) || resolves(point, t))
                && AreaLimit.exceeded(part.limits(), mesh.corners(t)).isEmpty()
                && resolvesWaves(t);
    }

    /** Whether an edge has more than one hanging node, or any if it leads to a graded vertex: layers are cut from all tips alike. */
    private boolean hasSmallerNeighbours(Triangle triangle) {
        return triangle.rotations().stream()
                .anyMatch(t -> mesh.hangingNodes(t.a(), t.b())
                        > (graded.containsKey(t.a()) || graded.containsKey(t.b()) ? 0 : 1));
    }

    private List<Subtriangle> quarters(Subtriangle part) {
        Triangle t = part.triangle();
        requireRange(t);
        List<SingularPoint> near = part.near().stream()
                .filter(point -> t.has(point.vertex()) || !resolves(point, t))
                .toList();
        List<AreaLimit> limits = AreaLimit.exceeded(part.limits(), mesh.corners(t));
        return mesh.quarters(t).stream()
                .map(quarter -> new Subtriangle(quarter, part.depth() + 1, near, limits, part.dataSettled()))
                .toList();
    }

    /** The triangle from each of its graded vertices. */
    private List<Triangle> asTips(Triangle triangle) {
        return triangle.rotations().stream()
                .filter(t -> graded.containsKey(t.a()))
                .toList();
    }

    /** Takes layers off the triangles around a point. */
    private void grade(SingularPoint point, List<Subtriangle> fan) {
        List<Triangle> inner =
                fan.stream().map(part -> part.triangle().from(point.vertex())).toList();
        int depth = fan.get(0).depth();
        // A step confirms the one before it only if it goes deeper, whatever the model says.
        double largestTip = plan.tips().getOrDefault(point.vertex(), Double.POSITIVE_INFINITY) / 2;
        while (size(inner) > largestTip || !inner.stream().allMatch(t -> resolves(point, t))) {
            List<Triangle> outer = inner;
            int halvings = HALVINGS.stream()
                    .filter(m -> outer.stream().allMatch(t -> allowsLayer(point, t, m)))
                    .findFirst()
                    .orElse(1);
            requireRoom(mesh.cellCount());
            requireRange(outer.get(0));
            inner = mesh.takeLayer(outer, halvings);
            depth += halvings;
        }
        inner.forEach(mesh::keep);
        tips.put(point.vertex(), size(inner));
        layers = Math.max(layers, depth);
    }

    private boolean allowsLayer(SingularPoint point, Triangle tip, int halvings) {
        List<Vector3> corners = relative(tip, point.point());
        double ratio = Math.scalb(1.0, -halvings);
        return model.resolves(
                point,
                List.of(
                        corners.get(1).times(ratio),
                        corners.get(1),
                        corners.get(2),
                        corners.get(2).times(ratio)));
    }

    private boolean resolves(SingularPoint point, Triangle t) {
        return model.resolves(point, relative(t, point.point()));
    }

    /** Whether the triangle resolves the oscillation of every mode, and the decay of one that its sides bind. */
    private boolean resolvesWaves(Triangle t) {
        Material material = material(t);
        double waveNumber = plan.eigenvalues().isEmpty() ? 0 : material.waveNumber(Collections.max(plan.eigenvalues()));
        // A layer of width w, too thin for a wave across it, guides waves of the number
        // κ² w K / 2K′ along it. The estimator corrects this for several layers side by
        // side. The triangle's own width counts where a layer has a thick part.
        double width = Math.max(thinness.getOrDefault(t.cell(), Double.POSITIVE_INFINITY), height(t));
        waveNumber = waveNumber > 0 ? waveNumber * Math.min(1, 2 * waveNumber * width) : 0;
        for (Triangle side : t.rotations()) {
            OptionalInt facet = mesh.facet(side.a(), side.b());
            if (facet.isPresent()) {
                ExactVector middle = mesh.point(side.a()).midpoint(mesh.point(side.b()));
                double attraction = problem.attraction(facet.getAsInt(), middle, plan.greatestMagnitude());
                waveNumber = Math.max(waveNumber, attraction / material.conductivity());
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
                coarse.leftOf(t.b(), t.a())
                        .filter(other -> other.cell() != t.cell())
                        .ifPresent(other -> {
                            double length = mesh.point(t.b())
                                    .minus(mesh.point(t.a()))
                                    .rounded()
                                    .length();
                            double contrast =
                                    material(other).conductivity() / material(t).conductivity();
                            interfaces.merge(t.cell(), length * contrast, Double::sum);
                        });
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
        return ErrorModel.relative(mesh.corners(t), origin, material(t));
    }

    /** The longest edge from the tips' common vertex. */
    private double size(List<Triangle> fan) {
        return fan.stream()
                .flatMap(t -> Stream.of(t.b(), t.c()).map(end -> mesh.point(end).minus(mesh.point(t.a()))))
                .mapToDouble(edge -> edge.rounded().length())
                .max()
                .orElseThrow();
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
