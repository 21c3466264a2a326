package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.PointLists;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Rational;

/** Reads a polygon such as {@code "0,0 3,0 0,3; 1,1 1,0.5 0.5,1"}: the outline, then each hole after a semicolon. */
public final class OutlineParser {
    private static final String EXAMPLE = " Write a domain as \"0,0 2,0 1,1.5\", and each hole after a semicolon.";

    private OutlineParser() {}

    /** The polygon, whose irrational coordinates have so many significant digits. */
    public static Outline parse(String text, int digits) {
        var rings = new ArrayList<List<ExactVector>>();
        for (List<List<Rational>> ring : PointLists.parse(text, digits)) {
            rings.add(corners(ring, rings.size()));
        }
        return of(rings);
    }

    /** The polygon with these corners of its outline and of its holes. A broken one is refused. */
    public static Outline of(List<List<ExactVector>> rings) {
        var outline = new Outline(IntStream.range(0, rings.size())
                .mapToObj(index -> ring(rings.get(index), index))
                .toList());
        outline.requireValid();
        return outline;
    }

    /** The typed corners of the outline, which has the index 0, or of a hole. */
    public static List<ExactVector> corners(List<List<Rational>> points, int index) {
        return points.stream()
                .map(pair -> corner(pair, Outline.ringName(index)))
                .toList();
    }

    private static List<ExactVector> ring(List<ExactVector> points, int index) {
        String name = Outline.ringName(index);
        var corners = new ArrayList<ExactVector>();
        for (ExactVector corner : points) {
            if (corners.isEmpty() || !corner.equals(corners.get(corners.size() - 1))) {
                corners.add(corner);
            }
        }
        if (endsAtItsStart(corners)) {
            corners.remove(corners.size() - 1);
        }
        if (index > 0 && corners.size() == 2) {
            // A hole of two points is a slit. Each of its banks needs a vertex of its own.
            ExactVector middle = corners.get(0).midpoint(corners.get(1));
            return List.of(corners.get(0), middle, corners.get(1), middle);
        }
        if (corners.size() < 3) {
            throw new InputException("A polygon needs 3 different corners or more, and " + name + " has "
                    + corners.size() + "." + EXAMPLE);
        }
        return corners;
    }

    /** Whether the last corner repeats the first but for round-off, as (cos 2π, sin 2π) does. No side can be so short. */
    public static boolean endsAtItsStart(List<ExactVector> corners) {
        if (corners.size() < 2) {
            return false;
        }
        DomainFrame frame = DomainFrame.around(corners);
        return frame.local(corners.get(0)).distance(frame.local(corners.get(corners.size() - 1))) < Outline.LEAST_GAP;
    }

    private static ExactVector corner(List<Rational> pair, String name) {
        if (pair.size() != 2) {
            throw new InputException(
                    "The corner " + EntityLabels.position(pair) + " of " + name + " is not of the form x,y." + EXAMPLE);
        }
        return new ExactVector(pair.get(0), pair.get(1));
    }
}
