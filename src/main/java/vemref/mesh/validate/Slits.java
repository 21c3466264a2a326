package vemref.mesh.validate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Simplex;
import vemref.mesh.topology.EntityLabels;

/** The warning about boundary facets that lie against each other. */
final class Slits {
    private Slits() {}

    /**
     * Two pieces of the boundary that lie against each other.
     *
     * @param distance the greatest gap or overlap between them
     * @param near the distance up to which their vertices count as copies
     */
    record Pair(Simplex first, Simplex second, double distance, double near) {}

    static String warning(Points points, List<Pair> pairs, boolean welded, EntityLabels names) {
        String facet = points.dimension() == 2 ? "edge" : "face";
        // The pieces of one facet share its array, and arrays are equal only to themselves.
        long facets = pairs.stream()
                .flatMap(pair -> Stream.of(pair.first().facet(), pair.second().facet()))
                .distinct()
                .count();
        double mismatch =
                pairs.stream().mapToDouble(pair -> mismatch(points, pair)).max().orElseThrow();
        Pair example = pairs.get(0);
        return "The mesh has a slit: " + facets + " boundary " + facet + "s "
                + (mismatch == 0 ? "coincide" : "coincide to within " + EntityLabels.size(mismatch))
                + " with others, wholly or in part. The first are the "
                + names.facet(example.first().facet()) + " of "
                + names.cell(example.first().cell()) + " and the "
                + names.facet(example.second().facet()) + " of "
                + names.cell(example.second().cell()) + ", where " + cause(points, example, names)
                + ". Both sides count as boundary. "
                + (welded
                        ? "Welding did not close it: --weld TOL needs a greater TOL, or"
                                + (points.dimension() == 2
                                        ? " the vertices are further apart than their edges are long."
                                        : " faces of which one side's subdivide the other's.")
                        : "If no slit is meant, --weld TOL joins such vertices and inserts the hanging nodes; try --weld "
                                + suggestion(mismatch, example) + ".");
    }

    /** The greatest distance that welding would have to bridge. */
    private static double mismatch(Points points, Pair pair) {
        double greatest = pair.distance();
        for (int a : pair.first().vertices()) {
            for (int b : pair.second().vertices()) {
                greatest = areCopies(points, a, b, pair) ? Math.max(greatest, distance(points, a, b)) : greatest;
            }
        }
        return greatest;
    }

    private static boolean areCopies(Points points, int a, int b, Pair pair) {
        double reach = 4 * pair.near();
        return Box.around(points, a).grown(reach).meets(Box.around(points, b)) && distance(points, a, b) <= reach;
    }

    private static double distance(Points points, int a, int b) {
        return points.vector(a).minus(points.vector(b)).length();
    }

    /** A power of ten safely above the mismatch, and above rounding. */
    private static String suggestion(double mismatch, Pair example) {
        double least = Math.max(2 * mismatch, 1e-6 * example.near());
        return "1e" + (int) Math.ceil(Math.log10(least));
    }

    private static String cause(Points points, Pair pair, EntityLabels names) {
        boolean firstIsSmaller = pair.first().diameter() < pair.second().diameter();
        int[] small = (firstIsSmaller ? pair.first() : pair.second()).facet();
        int[] large = (firstIsSmaller ? pair.second() : pair.first()).facet();
        for (int a : small) {
            if (Arrays.stream(large).noneMatch(b -> areCopies(points, a, b, pair))) {
                return names.vertex(a) + " belongs to one side only (a T-junction)";
            }
        }
        for (int a : small) {
            for (int b : large) {
                if (a != b && areCopies(points, a, b, pair)) {
                    return names.vertex(a) + " is doubled by vertex " + names.number(b);
                }
            }
        }
        return "the two sides are divided differently at " + names.place(small[0]) + " (a T-junction)";
    }
}
