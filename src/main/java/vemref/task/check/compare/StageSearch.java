package vemref.task.check.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.option.Option;
import vemref.task.check.conventions.Assignment;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.conventions.KnownDofOrders;
import vemref.task.check.conventions.Model;
import vemref.task.check.conventions.Models;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.SubmittedStage;
import vemref.task.oracle.LocalMatrix;

/** Finds the space, the polynomial basis and the order under which the fewest intermediate matrices are wrong. */
public final class StageSearch {
    private static final Comparator<StageComparison> FEWEST_WRONG =
            Comparator.comparingInt(comparison -> comparison.wrongStages().size());
    private static final Comparator<StageComparison> NEAREST =
            FEWEST_WRONG.thenComparingDouble(StageComparison::misses);

    private final CellSubmission submission;
    private final Function<Method, List<DofOrder>> orders;
    private final Map<LocalMatrix, Double> roundOffs = new EnumMap<>(LocalMatrix.class);

    private StageSearch(Models<?> models, List<Method> spaces) {
        this.submission = models.submission();
        this.orders = KnownDofOrders.of(submission);
        // Round-off depends on the moments' basis, and hardly on the other options.
        spaces.stream()
                .collect(Collectors.toMap(space -> space.get(Option.BASIS), space -> space, (first, last) -> last))
                .values()
                .forEach(space -> new RoundOff<>(submission, models.get(space))
                        .expectedInStages()
                        .forEach((name, expected) -> roundOffs.merge(name, expected, Math::max)));
    }

    /** The best comparison, followed by those with the same order and kind of basis that are as good. */
    public static List<StageComparison> best(Models<?> models, Conventions conventions) {
        List<Method> spaces =
                List.copyOf(conventions.spaces(models.submission(), true).keySet());
        var search = new StageSearch(models, spaces);
        var found = new ArrayList<StageComparison>();
        Consumer<Function<Model<?>, Stream<StageComparison>>> round = comparisons -> Parallel.map(
                        spaces.size(),
                        i -> comparisons.apply(models.get(spaces.get(i))).toList())
                .forEach(found::addAll);
        // Any stage that is right shows the basis, and one with degrees of freedom the order too.
        Predicate<Predicate<SubmittedStage>> noneRight = kind -> found.stream()
                .noneMatch(comparison -> models.submission().stages().stream()
                        .filter(kind)
                        .anyMatch(given -> comparison.isRight(given.name())));
        round.accept(model -> search.inKnownOrders(StageReference.inMonomials(model)));
        if (noneRight.test(SubmittedStage::hasDofs)) {
            round.accept(model -> search.inOrdersRead(StageReference.inMonomials(model)));
        }
        if (noneRight.test(given -> true)) {
            round.accept(model -> search.inKnownOrders(StageReference.orthonormal(model)));
        }
        if (noneRight.test(given -> given.name() == LocalMatrix.D || given.name() == LocalMatrix.H)) {
            round.accept(search::inOwnBasis);
        }
        StageComparison best = likeliest(found);
        return Stream.concat(
                        Stream.of(best),
                        found.stream()
                                .filter(other -> NEAREST.compare(other, best) == 0
                                        && other.wrongStages().equals(best.wrongStages())
                                        && other.reference().polynomials()
                                                == best.reference().polynomials()
                                        && other.order()
                                                .signedRows()
                                                .equals(best.order().signedRows())))
                .toList();
    }

    /**
     * Two stages that disagree on a convention can each be blamed. Where the other stages do not settle it, the one
     * with the more common convention is believed, which is the one that was found first.
     */
    private static StageComparison likeliest(List<StageComparison> found) {
        Map<Optional<LocalMatrix>, StageComparison> byBlame = new HashMap<>();
        found.forEach(comparison -> byBlame.merge(
                comparison.wrongStages().stream().findFirst(), comparison, BinaryOperator.minBy(NEAREST)));
        return byBlame.values().stream()
                .min(FEWEST_WRONG
                        .thenComparing(comparison -> comparison.reference().polynomials())
                        .thenComparingInt(comparison -> comparison.order().rank())
                        .thenComparingInt(found::indexOf))
                .orElseThrow();
    }

    private StageComparison compare(StageReference reference, DofOrder order) {
        return new StageComparison(submission, reference, order, roundOffs);
    }

    /** In the most common order, and in the one that is nearest for each stage. */
    private Stream<StageComparison> inKnownOrders(StageReference reference) {
        List<DofOrder> known = orders.apply(reference.model().method());
        var tried = new LinkedHashSet<>(known.subList(0, 1));
        for (SubmittedStage given : submission.stages()) {
            if (given.hasDofs()) {
                double[][] ours = scaled(given, reference);
                double least = Double.POSITIVE_INFINITY;
                DofOrder best = known.get(0);
                for (DofOrder order : known) {
                    double cost = 0;
                    for (int dof = 0; dof < ours.length && cost < least; dof++) {
                        cost += cost(given, order, dof, 1, ours[dof]);
                    }
                    best = cost < least - 1e-9 ? order : best;
                    least = Math.min(least, cost);
                }
                tried.add(best);
            }
        }
        return tried.stream().map(order -> compare(reference, order));
    }

    /** For each degree of freedom our entries, followed by their scales. */
    private static double[][] scaled(SubmittedStage given, StageReference reference) {
        LocalMatrix name = given.name();
        boolean byRows = name == LocalMatrix.D;
        double[][] ours = byRows ? reference.get(name) : DoubleArrays.transpose(reference.get(name));
        int count = ours[0].length;
        return DoubleArrays.of(
                ours.length,
                2 * count,
                (dof, a) -> a < count
                        ? ours[dof][a]
                        : byRows ? reference.scale(name, dof, a - count) : reference.scale(name, a - count, dof));
    }

    /** How far their entries for one degree of freedom, times a sign, are from a row of {@link #scaled}. */
    private static double cost(SubmittedStage given, DofOrder order, int dof, int sign, double[] ours) {
        double cost = 0;
        for (int a = 0; a < ours.length / 2; a++) {
            double theirs = given.name() == LocalMatrix.D ? given.get(order, dof, a) : given.get(order, a, dof);
            cost += Math.abs(sign * theirs - ours[a]) / ours[ours.length / 2 + a];
        }
        return cost;
    }

    /** Gives each of our degrees of freedom the nearest row that is left. The order counts if it makes that stage right. */
    private Stream<StageComparison> inOrdersRead(StageReference reference) {
        return submission.stages().stream().filter(SubmittedStage::hasDofs).flatMap(given -> {
            int size = submission.size();
            List<Dof> dofs = reference.model().dofs();
            DofOrder listed = DofOrder.unchanged(size);
            double[][] ours = scaled(given, reference);
            int[] rows = new int[size];
            int[] signs = new int[size];
            boolean[] taken = new boolean[size];
            for (int dof = 0; dof < size; dof++) {
                double least = Double.POSITIVE_INFINITY;
                for (int sign : Assignment.hasSign(dofs.get(dof)) ? new int[] {1, -1} : new int[] {1}) {
                    for (int row = 0; row < size; row++) {
                        double cost = taken[row] ? least : cost(given, listed, row, sign, ours[dof]);
                        if (cost < least) {
                            least = cost;
                            rows[dof] = row;
                            signs[dof] = sign;
                        }
                    }
                }
                if (!(least < 1)) {
                    return Stream.empty();
                }
                taken[rows[dof]] = true;
            }
            return Stream.of(compare(reference, DofOrder.read(rows, signs)))
                    .filter(comparison -> comparison.isRight(given.name()));
        });
    }

    /** A wrong D can pass for a right one in another basis, so another matrix must bear that basis out. */
    private Stream<StageComparison> inOwnBasis(Model<?> model) {
        return submission.stage(LocalMatrix.D).stream()
                .flatMap(D -> orders.apply(model.method()).stream()
                        .flatMap(order ->
                                StageReference.inBasisOf(D, order, model)
                                        .map(reference -> compare(reference, order))
                                        .stream())
                        .limit(2))
                .filter(comparison -> comparison.isRight(LocalMatrix.H) || new Identities(comparison).vouchForD());
    }
}
