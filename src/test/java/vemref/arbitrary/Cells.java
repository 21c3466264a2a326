package vemref.arbitrary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import vemref.arbitrary.DrawnCell.Kind;
import vemref.arbitrary.DrawnCell.Place;
import vemref.mesh.Cell;
import vemref.number.Rational;

/**
 * Polygons and polyhedra, valid by construction from a few small whole numbers. So a failing cell shrinks through valid
 * cells, towards a convex one of few vertices at the origin.
 */
public final class Cells {
    private record Outline(Kind kind, List<List<Rational>> points, double aspect, double shortestEdge) {}

    private enum Solid {
        PYRAMID,
        PRISM,
        FRUSTUM
    }

    private Cells() {}

    /** Polygons of every kind, size and position. */
    public static Arbitrary<DrawnCell> polygons() {
        return Combinators.combine(outlines(30, 24), places())
                .as((outline, place) -> drawn(outline, place, new Cell(outline.points, List.of()), outline.aspect));
    }

    /** Pyramids, slanted prisms and frusta over such polygons, with their vertices in any order. */
    public static Arbitrary<DrawnCell> polyhedra() {
        return Combinators.combine(outlines(12, 10), places(), Arbitraries.of(Solid.class), whole(0, 1000))
                .as((outline, place, solid, order) -> drawn(
                        outline,
                        place,
                        solid(outline, solid, order),
                        Math.max(outline.aspect, 1 / outline.shortestEdge)));
    }

    /** Polygons, and half as many polyhedra. */
    public static Arbitrary<DrawnCell> any() {
        return Arbitraries.oneOf(polygons(), polygons(), polyhedra());
    }

    /** The triangle among the thinnest polygons. */
    public static DrawnCell sliver() {
        Outline outline = thin(onSpokes(Collections.nCopies(3, new int[] {2, 10})), 1000);
        return drawn(outline, Place.UNIT, new Cell(outline.points, List.of()), outline.aspect);
    }

    private static Outline thin(List<List<Rational>> points, int aspect) {
        return new Outline(Kind.THIN, slanted(points, aspect), 4.0 * aspect, 0.3 / aspect);
    }

    private static DrawnCell drawn(Outline outline, Place place, Cell cell, double aspect) {
        return new DrawnCell(outline.kind, place, DrawnCell.map(cell, place::apply), aspect);
    }

    private static Arbitrary<Place> places() {
        return Arbitraries.of(Place.UNIT, Place.UNIT, Place.TINY, Place.HUGE, Place.FAR);
    }

    private static Arbitrary<Outline> outlines(int tiniestExponent, int mostSides) {
        return Arbitraries.of(Kind.class).flatMap(kind -> switch (kind) {
            case CONVEX -> round(3, 7, 10).map(points -> new Outline(kind, points, 4, 0.3));
            case STAR_SHAPED -> round(5, 8, 4).map(points -> new Outline(kind, dented(points), 6, 0.1));
            case NOT_STAR_SHAPED ->
                Combinators.combine(whole(1, 3), whole(1, 3), whole(1, 5))
                        .as((left, right, floor) -> new Outline(kind, fork(left, right, floor), 10, 0.1));
            case COLLINEAR ->
                Combinators.combine(round(3, 5, 10), whole(1, 3))
                        .as((points, extra) -> new Outline(kind, hanging(points, extra), 4, 0.05));
            case TINY_EDGE ->
                Combinators.combine(round(3, 5, 10), whole(3, tiniestExponent))
                        .as((points, exponent) ->
                                new Outline(kind, chipped(points, exponent), 4, Math.pow(10, -exponent)));
            case THIN ->
                Combinators.combine(round(3, 6, 10), Arbitraries.of(10, 100, 1000))
                        .as(Cells::thin);
            case MANY_SIDED -> round(mostSides - 3, mostSides, 10).map(points -> new Outline(kind, points, 4, 0.1));
        });
    }

    /** Points at uneven angles, at radii from the given tenths up to 1. On the unit circle they are convex. */
    private static Arbitrary<List<List<Rational>>> round(int least, int most, int leastTenths) {
        return Combinators.combine(whole(2, 3), whole(leastTenths, 10))
                .as((gap, tenths) -> new int[] {gap, tenths})
                .list()
                .ofMinSize(least)
                .ofMaxSize(most)
                .map(Cells::onSpokes);
    }

    /** Each spoke has its share of the turn to the next, and its length in tenths. */
    private static List<List<Rational>> onSpokes(List<int[]> spokes) {
        int turn = spokes.stream().mapToInt(spoke -> spoke[0]).sum();
        var points = new ArrayList<List<Rational>>();
        int passed = 0;
        for (int[] spoke : spokes) {
            double angle = 2 * Math.PI * passed / turn;
            points.add(List.of(
                    Rational.of(Math.round(100 * spoke[1] * StrictMath.cos(angle)), 1000),
                    Rational.of(Math.round(100 * spoke[1] * StrictMath.sin(angle)), 1000)));
            passed += spoke[0];
        }
        return points;
    }

    /** With a dent in the first edge that reaches halfway to the origin, from which all is still seen. */
    private static List<List<Rational>> dented(List<List<Rational>> points) {
        var dented = new ArrayList<>(points);
        List<Rational> middle = between(points.get(0), points.get(1), Rational.of(1, 2));
        dented.add(1, between(middle, List.of(Rational.ZERO, Rational.ZERO), Rational.of(1, 2)));
        return dented;
    }

    /** A U, whose two inner walls no point sees at once. The sizes are in tenths. */
    private static List<List<Rational>> fork(int left, int right, int floor) {
        int[][] tenths = {
            {0, 0}, {10, 0}, {10, 9}, {10 - right, 10}, {10 - right, floor}, {left, floor + 1}, {left, 8}, {0, 10}
        };
        return List.of(tenths).stream()
                .map(point -> List.of(Rational.of(point[0], 10), Rational.of(point[1], 10)))
                .toList();
    }

    private static List<List<Rational>> hanging(List<List<Rational>> points, int extra) {
        var hanging = new ArrayList<>(points);
        for (int i = extra; i >= 1; i--) {
            hanging.add(1, between(points.get(0), points.get(1), Rational.of(i, extra + 1)));
        }
        return hanging;
    }

    /** With the second corner cut off by a tiny edge. */
    private static List<List<Rational>> chipped(List<List<Rational>> points, int exponent) {
        Rational tiny = Rational.parse("1e-" + exponent);
        var chipped = new ArrayList<>(points);
        chipped.set(1, between(points.get(1), points.get(0), tiny));
        chipped.add(2, between(points.get(1), points.get(2), tiny));
        return chipped;
    }

    /** Flattened, then turned by the angle of the 3-4-5 triangle. */
    private static List<List<Rational>> slanted(List<List<Rational>> points, int aspect) {
        Rational cos = Rational.of(4, 5);
        Rational sin = Rational.of(3, 5);
        return points.stream()
                .map(point -> {
                    Rational x = point.get(0);
                    Rational y = point.get(1).dividedBy(Rational.of(aspect));
                    return List.of(
                            cos.times(x).minus(sin.times(y)), sin.times(x).plus(cos.times(y)));
                })
                .toList();
    }

    private static Cell solid(Outline outline, Solid solid, int order) {
        int n = outline.points.size();
        List<Rational> apex = List.of(Rational.of(1, 5), Rational.of(1, 10), Rational.ONE);
        var vertices = new ArrayList<List<Rational>>();
        outline.points.forEach(point -> vertices.add(List.of(point.get(0), point.get(1), Rational.ZERO)));
        var faces = new ArrayList<List<Integer>>();
        faces.add(IntStream.range(0, n).mapToObj(i -> n - 1 - i).toList());
        if (solid == Solid.PYRAMID) {
            vertices.add(apex);
            IntStream.range(0, n).forEach(i -> faces.add(List.of(i, (i + 1) % n, n)));
        } else {
            for (int i = 0; i < n; i++) {
                List<Rational> base = vertices.get(i);
                vertices.add(
                        solid == Solid.FRUSTUM
                                ? between(base, apex, Rational.of(1, 2))
                                : IntStream.range(0, 3)
                                        .mapToObj(axis -> base.get(axis).plus(apex.get(axis)))
                                        .toList());
                faces.add(List.of(i, (i + 1) % n, n + (i + 1) % n, n + i));
            }
            faces.add(IntStream.range(n, 2 * n).boxed().toList());
        }
        List<Integer> numbers = Meshes.permutation(vertices.size(), order);
        var renumbered = new ArrayList<>(vertices);
        IntStream.range(0, vertices.size()).forEach(i -> renumbered.set(numbers.get(i), vertices.get(i)));
        Collections.rotate(faces, order);
        return new Cell(
                renumbered,
                faces.stream()
                        .map(face -> face.stream().map(numbers::get).toList())
                        .toList());
    }

    private static List<Rational> between(List<Rational> a, List<Rational> b, Rational t) {
        return IntStream.range(0, a.size())
                .mapToObj(
                        axis -> a.get(axis).plus(b.get(axis).minus(a.get(axis)).times(t)))
                .toList();
    }

    private static Arbitrary<Integer> whole(int least, int most) {
        return Arbitraries.integers().between(least, most).withoutEdgeCases();
    }
}
