package vemref.task.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.mesh.generate.plane.PlanePoint;
import vemref.mesh.generate.plane.Xy;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.mesh.refine.graded.Triangle;

/**
 * The mesh of one plan. Triangles are quartered until the {@link ErrorModel} accepts them. Near a singular point the
 * modes have little energy, so there quartering gives way to trapezoids, which grow thicker towards the point.
 */
final class MeshDesign {
    /** A layer halves the tips so many times. Few choices make few shapes. */
    private static final List<Integer> HALVINGS = List.of(4, 2, 1);

    /** The squares of lengths must stay within the range of double. */
    private static final double SMALLEST = 0x1p-480;

    /** What is unresolved after so many quarterings is round-off in the formulas, or hopeless. */
    private static final int DEEPEST_FOR_DATA = 12;

    /**
     * A triangle that may yet be cut.
     *
     * @param depth its quarterings below the coarse mesh
     * @param near the singular points that it may be too near to
     * @param dataResolved whether it lies in a triangle that resolves the coefficients
     */
    private record Part(Triangle triangle, int depth, List<SingularPoint> near, boolean dataResolved) {}

    private final ContinuousProblem problem;
    private final Plan plan;
    private final ErrorModel model;
    private final int mostCells;
    private final LayeredMesh mesh;
    private final Map<Integer, List<Part>> fans = new HashMap<>();
    private final Map<Integer, Double> tips = new HashMap<>();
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
        Map<Triangle, List<SingularPoint>> near = new HashMap<>();
        for (SingularPoint point : points) {
            List<Triangle> disturbed = disturbed(coarse, point);
            disturbed.forEach(t -> near.computeIfAbsent(t.canonical(), unused -> new ArrayList<>())
                    .add(point));
            if (!disturbed.isEmpty()) {
                fans.put(point.vertex(), new ArrayList<>());
            }
        }
        coarse.triangles().forEach(t -> refine(new Part(t, 0, near.getOrDefault(t.canonical(), List.of()), false)));
        points.stream().filter(point -> fans.containsKey(point.vertex())).forEach(this::grade);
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

    /** Quarters a triangle until each part is a cell, or is left to {@link #grade} as part of a fan. */
    private void refine(Part part) {
        Triangle t = part.triangle();
        List<Triangle> asTip =
                t.rotations().stream().filter(r -> fans.containsKey(r.a())).toList();
        List<SingularPoint> near = part.near().stream()
                .filter(point -> t.has(point.vertex()) || !resolves(point, t))
                .toList();
        boolean dataResolved = part.dataResolved() || part.depth() >= DEEPEST_FOR_DATA || resolvesData(t);
        if (!dataResolved
                || asTip.size() > 1
                || near.stream().anyMatch(point -> !t.has(point.vertex()))
                || !resolvesWaves(part)) {
            quarter(new Part(t, part.depth(), near, dataResolved));
        } else if (asTip.isEmpty()) {
            mesh.keep(t);
        } else {
            fans.getOrDefault(asTip.get(0).a(), List.of())
                    .add(new Part(asTip.get(0), part.depth(), near, dataResolved));
        }
    }

    private void quarter(Part part) {
        requireRoom(part.triangle());
        mesh.quarters(part.triangle())
                .forEach(t -> refine(new Part(t, part.depth() + 1, part.near(), part.dataResolved())));
    }

    private void grade(SingularPoint point) {
        List<Part> fan = fans.getOrDefault(point.vertex(), List.of());
        // Layers are cut from all tips alike, so those must be of one depth.
        int depth = fan.stream().mapToInt(Part::depth).max().orElseThrow();
        while (true) {
            int wanted = depth;
            List<Part> shallow =
                    fan.stream().filter(part -> part.depth() < wanted).toList();
            fan.removeAll(shallow);
            shallow.forEach(this::quarter);
            if (shallow.isEmpty()) {
                if (fan.stream().allMatch(part -> allowsLayer(point, part.triangle(), 1))) {
                    break;
                }
                depth++;
            }
            depth = Math.max(depth, fan.stream().mapToInt(Part::depth).max().orElseThrow());
        }
        List<Triangle> inner = fan.stream().map(Part::triangle).toList();
        // A step confirms the one before it only if it goes deeper, whatever the model says.
        double largestTip = plan.tips().getOrDefault(point.vertex(), Double.POSITIVE_INFINITY) / 2;
        while (size(inner) > largestTip || !inner.stream().allMatch(t -> resolves(point, t))) {
            List<Triangle> outer = inner;
            int halvings = HALVINGS.stream()
                    .filter(m -> outer.stream().allMatch(t -> allowsLayer(point, t, m)))
                    .findFirst()
                    .orElse(1);
            requireRoom(outer.get(0));
            inner = mesh.takeLayer(outer, halvings);
            depth += halvings;
        }
        inner.forEach(mesh::keep);
        tips.put(point.vertex(), size(inner));
        layers = Math.max(layers, depth);
    }

    private boolean allowsLayer(SingularPoint point, Triangle tip, int halvings) {
        List<Xy> corners = relative(tip, point.point());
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

    private boolean resolvesWaves(Part part) {
        Triangle t = part.triangle();
        double capacity = ErrorModel.capacity(relative(t, mesh.point(t.a())));
        double waveNumber = problem.waveNumber(t.cell(), material(t), plan.eigenvalues());
        return part.depth() >= plan.quarterings()
                && Math.scalb(capacity, plan.quarterings()) <= model.greatestCapacity(waveNumber);
    }

    /** Tries the medians and the edges, just inside. No cell resolves rough data, which are left to further steps. */
    private boolean resolvesData(Triangle triangle) {
        if (!problem.hasVaryingData(triangle.cell()) || !problem.roughness().isSmooth()) {
            return true;
        }
        double eigenvalue =
                plan.eigenvalues().stream().mapToDouble(Math::abs).max().orElse(0);
        double noise = Math.pow(10, problem.offsetDigits() - 13);
        return triangle.rotations().stream().allMatch(t -> {
            Xy a = mesh.point(t.a()).rounded();
            Xy b = mesh.point(t.b()).rounded();
            Xy c = mesh.point(t.c()).rounded();
            return Stream.of(b.towards(c, 0.01), b.towards(c, 0.5))
                    .allMatch(end -> model.resolves(
                            share -> problem.in(t.cell(), () -> a.towards(end, share)),
                            a.distance(end),
                            eigenvalue,
                            noise));
        });
    }

    private List<Xy> relative(Triangle t, PlanePoint origin) {
        return ErrorModel.relative(
                Stream.of(t.a(), t.b(), t.c()).map(mesh::point).toList(), origin, material(t));
    }

    private Material material(Triangle t) {
        return problem.in(
                t.cell(),
                () -> mesh.point(t.a())
                        .midpoint(mesh.point(t.b()).midpoint(mesh.point(t.c())))
                        .rounded());
    }

    /** The longest edge from the tips' common vertex. */
    private double size(List<Triangle> fan) {
        return fan.stream()
                .flatMap(t -> Stream.of(t.b(), t.c()).map(end -> mesh.point(end).minus(mesh.point(t.a()))))
                .mapToDouble(edge -> edge.rounded().length())
                .max()
                .orElseThrow();
    }

    private void requireRoom(Triangle t) {
        if (mesh.cellCount() > mostCells) {
            throw new TooLarge();
        }
        if (size(List.of(t)) < SMALLEST) {
            throw new ComputationException(
                    "The singularity at " + mesh.point(t.a()) + " needs cells below the range of double.");
        }
    }
}
