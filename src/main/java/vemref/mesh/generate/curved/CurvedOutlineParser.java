package vemref.mesh.generate.curved;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.formula.PointLists;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.geometry.ExactVector;

/** Reads a domain whose sides may be {@code A via P B} or {@code A curve(X,Y) B}. Each hole follows after a semicolon. */
public final class CurvedOutlineParser {
    private static final Pattern KEYWORD = Pattern.compile("(?i)\\b(via|curve)\\b");
    private static final String CURVE = "curve(";

    private CurvedOutlineParser() {}

    /** Whether a typed domain has a curved side. */
    public static boolean isCurved(String text) {
        return KEYWORD.matcher(text).find();
    }

    /** The outline, whose irrational corners have so many significant digits. */
    public static CurvedOutline parse(String text, int digits) {
        String plain = text.toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .replace("curve (", CURVE)
                .replaceFirst("; ?$", "");
        var rings = new ArrayList<List<Arc>>();
        for (String ring : PointLists.split(plain, ';')) {
            rings.add(sides(ring, rings.size(), digits).stream().map(Arc::of).toList());
        }
        return new CurvedOutline(rings, CurvedOutline.MESH_DIGITS).separated();
    }

    private static List<Curve> sides(String ring, int index, int digits) {
        var corners = new ArrayList<ExactVector>();
        // For the index of a corner, makes the curved side that leaves it from its two ends.
        Map<Integer, BiFunction<ExactVector, ExactVector, Curve>> curved = new HashMap<>();
        List<String> words = PointLists.split(ring, ' ');
        for (int start = 0, end; start < words.size(); start = end) {
            end = start + 1;
            while (end < words.size() && !isCurved(words.get(end))) {
                end++;
            }
            String keyword = isCurved(words.get(start)) ? words.get(start) : "";
            String rest = String.join(" ", words.subList(keyword.isEmpty() ? start : start + 1, end));
            var points = new ArrayList<>(Outline.corners(PointLists.parseOne(rest, digits), index));
            boolean isFree = !corners.isEmpty() && !curved.containsKey(corners.size() - 1);
            if (isFree && keyword.equals("via") && !points.isEmpty()) {
                ExactVector via = points.remove(0);
                curved.put(corners.size() - 1, (from, to) -> Curve.arc(from, via, to));
            } else if (isFree && keyword.matches("curve\\(.*\\)")) {
                List<String> formulas = PointLists.split(keyword.substring(CURVE.length(), keyword.length() - 1), ',');
                curved.put(corners.size() - 1, (from, to) -> Curve.typed(from, formulas, to));
            } else if (!keyword.isEmpty()) {
                throw new InputException("Cannot read '" + keyword + "' in '" + ring.strip() + "'. A curved side"
                        + " follows its first corner, as in \"1,0 via 0,1 -1,0\" or \"0,0 1,0 curve(1-t,t-t^2)\".");
            }
            corners.addAll(points);
        }
        return sides(corners, curved);
    }

    private static List<Curve> sides(
            List<ExactVector> corners, Map<Integer, BiFunction<ExactVector, ExactVector, Curve>> curved) {
        if (Outline.endsAtItsStart(corners)) {
            corners.set(corners.size() - 1, corners.get(0));
        }
        var sides = new ArrayList<Curve>();
        for (int i = 0; i < corners.size(); i++) {
            ExactVector to = corners.get((i + 1) % corners.size());
            if (curved.containsKey(i) || !corners.get(i).equals(to)) {
                sides.add(curved.getOrDefault(i, Curve::line).apply(corners.get(i), to));
            }
        }
        if (sides.isEmpty()) {
            throw new InputException("The outline or a hole has no side. Each hole follows after one semicolon.");
        }
        return sides;
    }
}
