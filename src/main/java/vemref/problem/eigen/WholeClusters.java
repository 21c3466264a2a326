package vemref.problem.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.dense.Eigenpairs;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.PointValues;

/**
 * The modes that were asked for, among enough neighbours that none of their clusters is cut. Only a whole cluster has a
 * span that does not depend on round-off.
 *
 * @param from where those that were asked for start among the modes
 * @param to where they end
 * @param clusterOf the number of each mode's cluster, from 0
 */
public record WholeClusters<T>(Modes<T> modes, int from, int to, int[] clusterOf) {
    /** Solves until no repeated eigenvalue is cut. */
    static <T> WholeClusters<T> ofRepeated(Discretization<T> discretization, int count, Optional<Rational> near) {
        return of(discretization, count, near, Integer.MAX_VALUE, modes -> i -> repeatsTheOneBefore(modes, i));
    }

    /**
     * Solves for more and more modes.
     *
     * @param mostExtra a cluster is not followed further than this many modes beyond those that were asked for
     * @param joined tells, of some modes, whether the i-th is in one cluster with the one before
     */
    public static <T> WholeClusters<T> of(
            Discretization<T> discretization,
            int count,
            Optional<Rational> near,
            int mostExtra,
            Function<Modes<T>, IntPredicate> joined) {
        Arithmetic<T> ar = discretization.arithmetic();
        for (int extra = 2; ; extra = (int) Math.min(4L * extra, mostExtra)) {
            Modes<T> modes = Modes.of(discretization, count + extra, near);
            int found = modes.values().size();
            if (found == 0) {
                return new WholeClusters<>(modes, 0, 0, new int[0]);
            }
            int[] clusterOf = numbered(found, joined.apply(modes));
            int from = near.isEmpty() ? 0 : Eigenpairs.firstOfNearest(ar, modes.values(), ar.of(near.get()), count);
            int to = Math.min(found, from + count);
            boolean wholeBelow = modes.spectrum().first() == 0 || clusterOf[from] > 0;
            boolean wholeAbove = clusterOf[to - 1] < clusterOf[found - 1];
            if ((wholeBelow && wholeAbove) || found < count + extra || extra >= mostExtra) {
                return new WholeClusters<>(modes, from, to, clusterOf);
            }
        }
    }

    /** The number of each mode's cluster, given which modes are in one cluster with the one before. */
    public static int[] numbered(int modes, IntPredicate isJoined) {
        int[] clusterOf = new int[modes];
        Arrays.setAll(clusterOf, i -> i == 0 ? 0 : clusterOf[i - 1] + (isJoined.test(i) ? 0 : 1));
        return clusterOf;
    }

    /**
     * The first of the modes that were asked for, with their values at some points. Each eigenspace first gets a basis that does not
     * depend on round-off.
     */
    public Modes<T> asked(int count, List<List<Rational>> points) {
        Matrix<T> dofs = modes.dofs().copy();
        for (int start = 0, end = 1; end <= dofs.columns(); end++) {
            if (end == dofs.columns() || !repeatsTheOneBefore(modes, end)) {
                dofs.setBlock(0, start, ModeBasis.canonical(dofs.columns(start, end)));
                start = end;
            }
        }
        int last = Math.min(to, from + count);
        Matrix<T> chosen = dofs.columns(from, last);
        Spectrum all = modes.spectrum();
        var part = new Spectrum(
                all.modes().subList(from, last),
                all.first() + from,
                all.unknowns(),
                Functions.of(modes.discretization(), chosen),
                all.suspectSpan().stream()
                        .filter(position -> position > from && position <= last)
                        .map(position -> position - from)
                        .toList(),
                PointValues.of(modes.discretization(), chosen, points));
        return new Modes<>(modes.discretization(), modes.values().subList(from, last), chosen, part);
    }

    private static boolean repeatsTheOneBefore(Modes<?> modes, int i) {
        List<Spectrum.Mode> list = modes.spectrum().modes();
        return list.get(i - 1).repeats(list.get(i));
    }
}
