package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.List;
import vemref.base.InputException;
import vemref.number.Rational;

/** Reads a polygon such as {@code "0,0 3,0 0,3; 1,1 1,0.5 0.5,1"}: the outline, then each hole after a semicolon. */
public final class OutlineParser {
    private static final String EXAMPLE = " Write a domain as \"0,0 2,0 1,1.5\", and each hole after a semicolon.";

    private OutlineParser() {}

    public static Outline parse(String text) {
        var rings = new ArrayList<List<PlanePoint>>();
        for (String ring : text.strip().replaceFirst(";$", "").split(";", -1)) {
            rings.add(ring(ring, Outline.ringName(rings.size())));
        }
        var outline = new Outline(rings);
        outline.requireValid();
        return outline;
    }

    private static List<PlanePoint> ring(String text, String name) {
        var corners = new ArrayList<PlanePoint>();
        String tight = text.strip().replaceAll("\\s+", " ").replaceAll(" ?, ?", ",");
        for (String pair : tight.isEmpty() ? new String[0] : tight.split(" ", -1)) {
            PlanePoint corner = corner(pair, name);
            if (corners.isEmpty() || !corner.equals(corners.get(corners.size() - 1))) {
                corners.add(corner);
            }
        }
        if (corners.size() > 1 && corners.get(0).equals(corners.get(corners.size() - 1))) {
            corners.remove(corners.size() - 1);
        }
        if (corners.size() < 3) {
            throw new InputException("A polygon needs 3 different corners or more, and " + name + " has "
                    + corners.size() + "." + EXAMPLE);
        }
        return corners;
    }

    private static PlanePoint corner(String pair, String name) {
        String[] numbers = pair.split(",", -1);
        if (numbers.length != 2) {
            throw new InputException("The corner '" + pair + "' of " + name + " is not of the form x,y." + EXAMPLE);
        }
        try {
            return new PlanePoint(Rational.parse(numbers[0]), Rational.parse(numbers[1]));
        } catch (InputException e) {
            throw new InputException("In the corner '" + pair + "' of " + name + ": " + e.getMessage(), e);
        }
    }
}
