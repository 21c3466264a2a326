package vemref.task.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.Xy;
import vemref.mesh.geometry.Triangulation;
import vemref.number.backend.Arithmetics;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;

/**
 * Where the data are not analytic. A kink or a jump inside a cell may lie between the points of every quadrature rule,
 * so that all steps agree on the wrong problem. It is therefore looked for in the formulas themselves.
 *
 * @param mostDigits the most that may be called confirmed
 * @param fault for people, what and where it is; empty if the data are analytic
 */
record Roughness(int mostDigits, Optional<String> fault) {
    private static final Roughness SMOOTH = new Roughness(Limits.DIGITS, Optional.empty());

    /** The rules miss a strip of about 1e-3 of the domain. A jump changes an eigenvalue by that, a kink by its square. */
    private static final int DIGITS_WITH_JUMP = 2;

    private static final int DIGITS_WITH_KINK = 6;

    /** A triangle is sampled at so many points a side, and so often again around its least value. */
    private static final int LATTICE = 6;

    private static final int ZOOMS = 24;

    /** Values below this share of the greatest are zero. */
    private static final double ZERO = 1e-13;

    private record Sample(Xy point, double value) {}

    boolean isSmooth() {
        return fault.isEmpty();
    }

    /** The worst of the cells' formulas and of α. */
    static Roughness of(Problem problem, IntFunction<List<Formula>> formulas) {
        Mesh mesh = problem.mesh();
        var found = new ArrayList<Roughness>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            List<Xy> loop = points(mesh, mesh.cellVertices().list(cell));
            int[] t = Triangulation.of(
                    loop.stream().mapToDouble(Xy::x).toArray(),
                    loop.stream().mapToDouble(Xy::y).toArray());
            List<List<Xy>> triangles = IntStream.range(0, t.length / 3)
                    .mapToObj(i -> List.of(loop.get(t[3 * i]), loop.get(t[3 * i + 1]), loop.get(t[3 * i + 2])))
                    .toList();
            formulas.apply(cell).forEach(formula -> examine(formula, triangles, found));
        }
        problem.boundary().facets(BoundaryKind.ROBIN).forEach(facet -> {
            List<Xy> ends = points(mesh, mesh.facetVertices().list(facet));
            examine(
                    problem.equation().alpha().in(facet).formula(),
                    List.of(List.of(ends.get(0), ends.get(1), ends.get(1))),
                    found);
        });
        return found.stream()
                .min(Comparator.comparingInt(Roughness::mostDigits))
                .orElse(SMOOTH);
    }

    private static void examine(Formula formula, List<List<Xy>> triangles, List<Roughness> found) {
        for (Formula.Break broken : formula.breaks()) {
            List<Sample> samples = triangles.stream()
                    .flatMap(triangle -> search(broken.where(), triangle).stream())
                    .toList();
            double zero = ZERO
                    * samples.stream()
                            .mapToDouble(s -> Math.abs(s.value()))
                            .max()
                            .orElse(0);
            boolean crosses = samples.stream().anyMatch(s -> s.value() > zero)
                    && samples.stream().anyMatch(s -> s.value() < -zero);
            nearestZero(samples)
                    .filter(nearest -> crosses || Math.abs(nearest.value()) <= zero)
                    .ifPresent(nearest -> found.add(new Roughness(
                            !crosses ? Limits.DIGITS : broken.isJump() ? DIGITS_WITH_JUMP : DIGITS_WITH_KINK,
                            Optional.of(String.format(
                                    Locale.ROOT,
                                    "'%s' %s near (%.4g, %.4g), where no degree makes up for it. Give a mesh file that"
                                            + " has its edges and vertices where the data are not smooth.",
                                    formula,
                                    !crosses
                                            ? "is not smooth"
                                            : "has a " + (broken.isJump() ? "jump" : "kink") + " inside a cell,",
                                    nearest.point().x(),
                                    nearest.point().y())))));
        }
    }

    /** Samples of f that close in on the point where it is nearest to zero, so that a small inclusion is found too. */
    private static List<Sample> search(Formula f, List<Xy> triangle) {
        var samples = new ArrayList<Sample>();
        List<Xy> corners = triangle;
        for (int zoom = 0; zoom < ZOOMS; zoom++) {
            Xy u = corners.get(1).minus(corners.get(0)).times(1.0 / LATTICE);
            Xy v = corners.get(2).minus(corners.get(0)).times(1.0 / LATTICE);
            for (int i = 0; i <= LATTICE; i++) {
                for (int j = 0; i + j <= LATTICE; j++) {
                    sample(f, corners.get(0).plus(u.times(i)).plus(v.times(j))).ifPresent(samples::add);
                }
            }
            Xy centre = nearestZero(samples).map(Sample::point).orElse(corners.get(0));
            corners =
                    corners.stream().map(corner -> centre.towards(corner, 0.5)).toList();
        }
        return samples;
    }

    /** Empty where f has no value, which is at a break of its own. */
    private static Optional<Sample> sample(Formula f, Xy point) {
        try {
            var x = Arithmetics.doubles().matrix(1, 2, (i, axis) -> axis == 0 ? point.x() : point.y());
            return Optional.of(new Sample(point, f.at(x).get(0, 0)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static Optional<Sample> nearestZero(List<Sample> samples) {
        return samples.stream().min(Comparator.comparingDouble(sample -> Math.abs(sample.value())));
    }

    private static List<Xy> points(Mesh mesh, int[] vertices) {
        return IntStream.of(vertices)
                .mapToObj(vertex -> new Xy(mesh.approximate(vertex, 0), mesh.approximate(vertex, 1)))
                .toList();
    }
}
