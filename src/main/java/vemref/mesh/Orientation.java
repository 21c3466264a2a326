package vemref.mesh;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import vemref.number.Rational;

/** Turns the loops of a cell counter-clockwise, or outward. */
final class Orientation {
    private Orientation() {}

    static int[][] outward(Points points, int[][] given) {
        int[][] loops = Arrays.stream(given).map(Loops::withoutRepeats).toArray(int[][]::new);
        Set<Long> sides = new HashSet<>();
        boolean[] done = new boolean[loops.length];
        for (int pass = 0; pass < loops.length; pass++) {
            for (int f = 0; f < loops.length; f++) {
                if (!done[f] && (f == 0 || shares(sides, loops[f]) || shares(sides, Loops.reversed(loops[f])))) {
                    int[] loop = shares(sides, loops[f]) ? Loops.reversed(loops[f]) : loops[f];
                    for (int i = 0; i < loop.length; i++) {
                        sides.add(side(loop, i));
                    }
                    loops[f] = loop;
                    done[f] = true;
                }
            }
        }
        Rational measure = Rational.ZERO;
        for (int[] loop : loops) {
            for (int i = 1; i + 1 < loop.length; i++) {
                measure = measure.plus(determinant(points, loop[0], loop[i], loop[i + 1]));
            }
        }
        return measure.signum() >= 0
                ? loops
                : Arrays.stream(loops).map(Loops::reversed).toArray(int[][]::new);
    }

    private static long side(int[] loop, int i) {
        return (long) loop[i] << Integer.SIZE | loop[(i + 1) % loop.length];
    }

    private static boolean shares(Set<Long> sides, int[] loop) {
        return java.util.stream.IntStream.range(0, loop.length).anyMatch(i -> sides.contains(side(loop, i)));
    }

    private static Rational determinant(Points points, int... corners) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < 3; i++) {
            int b = corners[(i + 1) % 3];
            int c = corners[(i + 2) % 3];
            Rational minor = points.exact(b, 0)
                    .times(points.exact(c, 1))
                    .minus(points.exact(b, 1).times(points.exact(c, 0)));
            sum = sum.plus(points.dimension() == 2 ? minor : minor.times(points.exact(corners[i], 2)));
        }
        return sum;
    }
}
