package vemref.task.reference;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The exponents s of the solutions r^s φ(θ) of div(a∇u) = 0 where wedges of constant a meet. In each wedge φ is a
 * multiple of sin(sθ + const), and φ and aφ′ are continuous. The phase of that sine at the last wedge's end grows with
 * s (Prüfer), so bisection finds every exponent. The wedges are in their order around the point.
 */
record CornerExponents(List<Wedge> wedges) {
    /** Higher exponents belong to sharp corners, in which the modes vanish faster than any error. */
    private static final double GREATEST = 20;

    record Wedge(double angle, double conductivity) {}

    /** The first four positive exponents at a point of the boundary, whose two sides are each Dirichlet or Neumann. */
    List<Double> between(boolean dirichletFirst, boolean dirichletLast) {
        double start = dirichletFirst ? 0 : Math.PI / 2;
        double firstEnd = start + (dirichletFirst == dirichletLast ? Math.PI : Math.PI / 2);
        return first(n -> reaching(start, firstEnd + n * Math.PI));
    }

    /**
     * The first four positive exponents at an inner point, where φ is periodic. They come in pairs, one on each side of
     * every second exponent of the problem that is cut open with Dirichlet conditions (Hill's equation).
     */
    List<Double> around() {
        return first(n -> {
            int turns = n / 2 + 1;
            double inner = reaching(0, 2 * turns * Math.PI);
            double outer = reaching(0, (2 * turns + (n % 2 == 0 ? -1 : 1)) * Math.PI);
            return bisect(outer, inner, s -> periodicDefect(s) <= 0);
        });
    }

    private static List<Double> first(IntFunction<Double> exponent) {
        return IntStream.range(0, 4)
                .mapToObj(exponent)
                .filter(s -> s < GREATEST)
                .toList();
    }

    private double reaching(double start, double end) {
        return bisect(0, 10 * GREATEST, s -> phase(start, s) >= end);
    }

    private double phase(double start, double s) {
        double phase = start + s * wedges.get(0).angle();
        for (int i = 1; i < wedges.size(); i++) {
            double ratio = wedges.get(i).conductivity() / wedges.get(i - 1).conductivity();
            double whole = Math.PI * Math.rint(phase / Math.PI);
            phase = whole + Math.atan2(ratio * Math.sin(phase - whole), Math.cos(phase - whole));
            phase += s * wedges.get(i).angle();
        }
        return phase;
    }

    /** det(M − I), where M carries (φ, aφ′/s) once around. Unlike 2 − trace M, it keeps its digits at a double root. */
    private double periodicDefect(double s) {
        double[][] columns = {{1, 0}, {0, 1}};
        for (Wedge wedge : wedges) {
            double cos = Math.cos(s * wedge.angle());
            double sin = Math.sin(s * wedge.angle());
            double a = wedge.conductivity() / wedges.get(0).conductivity();
            for (double[] column : columns) {
                double value = cos * column[0] + sin * column[1] / a;
                column[1] = cos * column[1] - a * sin * column[0];
                column[0] = value;
            }
        }
        return (columns[0][0] - 1) * (columns[1][1] - 1) - columns[0][1] * columns[1][0];
    }

    /** Where a test turns true, on the way from a point where it is false to another. */
    private static double bisect(double from, double to, DoublePredicate test) {
        double failing = from;
        double holding = to;
        for (int i = 0; i < 70; i++) {
            double middle = (failing + holding) / 2;
            if (test.test(middle)) {
                holding = middle;
            } else {
                failing = middle;
            }
        }
        return holding;
    }
}
