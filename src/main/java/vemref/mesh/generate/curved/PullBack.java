package vemref.mesh.generate.curved;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import vemref.formula.Formula;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/** Straight triangles, and the continuous map from them onto a curved domain. It moves only the triangles at a curved side. */
public final class PullBack {
    /** A point that misses the domain by this fraction of a triangle lies on its boundary, as a typed double may. */
    private static final double ON_BOUNDARY = 1e-12;

    private final CurvedMesh triangles;
    private final Map<Integer, TriangleMap> maps = new TreeMap<>();

    /**
     * Cuts the arcs until every map is regular.
     *
     * @param generator cuts a polygon of chords into triangles
     */
    public PullBack(CurvedOutline outline, Function<Outline, PlaneMesh> generator) {
        Map<Arc, Optional<List<Formula>>> bulges = new HashMap<>();
        Function<Arc, Optional<List<Formula>>> bulge = arc -> TriangleMap.bulge(arc, outline.digits());
        triangles = CurvedMesh.of(outline, generator, trial -> makeMaps(trial, a -> bulges.computeIfAbsent(a, bulge)));
    }

    /** Fills {@link #maps}, and returns the vertices whose arcs are too long for that. */
    private Set<Integer> makeMaps(CurvedMesh trial, Function<Arc, Optional<List<Formula>>> bulge) {
        maps.clear();
        Set<Integer> rejected = new HashSet<>();
        for (int cell = 0; cell < trial.mesh().cellCount(); cell++) {
            int[] loop = trial.mesh().loop(cell);
            Map<Integer, List<Formula>> sides = new TreeMap<>();
            for (int i = 0; i < 3; i++) {
                int side = i;
                trial.arc(loop[i], loop[(i + 1) % 3])
                        .filter(arc -> !arc.isStraight())
                        .ifPresent(arc -> bulge.apply(arc)
                                .ifPresentOrElse(phi -> sides.put(side, phi), () -> rejected.add(loop[side])));
            }
            if (!sides.isEmpty()) {
                var map = new TriangleMap(trial.mesh().corners(cell), sides);
                maps.put(cell, map);
                if (!map.isRegular()) {
                    sides.keySet().forEach(side -> rejected.add(loop[side]));
                }
            }
        }
        return rejected;
    }

    public CurvedMesh triangles() {
        return triangles;
    }

    /** The map of a triangle, unless it is the identity. */
    public Optional<TriangleMap> map(int cell) {
        return Optional.ofNullable(maps.get(cell));
    }

    /** The map of the straight triangle that contains a point. */
    public Optional<TriangleMap> mapAt(Vector3 point) {
        return maps.values().stream().filter(map -> map.covers(point)).findFirst();
    }

    /** The point of the straight triangles that is mapped to a given one, or nothing if that lies outside the domain. */
    public <T> Optional<ExactVector> preimage(ExactVector point, Arithmetic<T> ar) {
        Matrix<T> x = ar.matrix(1, 2, (row, axis) -> ar.of(point.get(axis)));
        for (int cell = 0; cell < triangles.mesh().cellCount(); cell++) {
            List<ExactVector> t = triangles.mesh().corners(cell);
            Optional<ExactVector> found = clamped(point, t, maps.containsKey(cell) ? 0.5 : ON_BOUNDARY);
            if (found.isPresent() && maps.containsKey(cell)) {
                found = maps.get(cell)
                        .inverse(x)
                        .map(row -> new ExactVector(ar.toRational(row.get(0, 0)), ar.toRational(row.get(0, 1))))
                        .flatMap(candidate -> clamped(candidate, t, ON_BOUNDARY));
            }
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The point, moved into a triangle if no barycentric coordinate is below −slack. */
    private static Optional<ExactVector> clamped(ExactVector point, List<ExactVector> t, double slack) {
        ExactVector sum = ExactVector.ZERO;
        Rational total = Rational.ZERO;
        for (int i = 0; i < 3; i++) {
            Rational weight = point.turn(t.get((i + 1) % 3), t.get((i + 2) % 3));
            if (weight.dividedBy(t.get(0).turn(t.get(1), t.get(2))).doubleValue() < -slack) {
                return Optional.empty();
            }
            if (weight.signum() > 0) {
                sum = sum.plus(t.get(i).times(weight));
                total = total.plus(weight);
            }
        }
        return Optional.of(sum.times(Rational.ONE.dividedBy(total)));
    }
}
