package vemref.task.certify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.IntStream;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;

/**
 * A study of orders: what is run, what is expected and why.
 *
 * <p>It runs its stated sizes in double. A series that does not show its order there goes on to the fine meshes of a {@link
 * Tiling}, if it has one. While another does not, the study recomputes in double-double the coarsest mesh on which that
 * series is at round-off level, or else adds the next finer mesh.
 */
public record OrderStudy(String statement, Setup setup, Sizes sizes, Expectation expectation, Measure measure) {
    /** The N of the meshes of mirrored copies, of which a series takes three, or as many more as it needs. */
    private static final List<Integer> TILED = List.of(64, 128, 256, 512, 1024, 2048, 4096);

    /**
     * The values of N = 1/h.
     *
     * @param finer those to add, one by one, while a series is pre-asymptotic
     */
    public record Sizes(List<Integer> stated, List<Integer> finer) {
        static Sizes of(Integer... stated) {
            return new Sizes(List.of(stated), List.of());
        }

        Sizes then(Integer... more) {
            return new Sizes(stated, List.of(more));
        }
    }

    /** The predicted order of each quantity, and the reason. */
    public record Expectation(List<String> quantities, List<Double> orders, String why) {}

    /** The errors on one mesh, a point for each quantity, and how they were computed. */
    public record Level(int n, int unknowns, String arithmetic, List<ErrorSample> points) {}

    /** What came out: the levels from the coarsest on, and an order for each quantity. */
    public record Result(OrderStudy study, List<Level> levels, List<ObservedOrder> orders, List<String> commands) {
        /** The worst verdict of its orders. */
        public Claim.Verdict verdict() {
            return orders.stream()
                    .map(order -> order.outcome().verdict())
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }

        public Claim claim() {
            var evidence = new StringJoiner("; ");
            for (ObservedOrder order : orders) {
                evidence.add(String.format(
                        Locale.ROOT,
                        "%s %.2f for %.3g%s",
                        order.quantity(),
                        order.series().order().orElse(Double.NaN),
                        order.predicted(),
                        order.outcome().compareTo(ObservedOrder.Outcome.ABOVE) > 0
                                ? " (" + order.outcome() + ")"
                                : ""));
            }
            return new Claim(study.statement, "Orders on " + study.setup, verdict(), evidence.toString());
        }
    }

    Result run(CertificationRun lab) {
        var levels = new ArrayList<Level>();
        sizes.stated.forEach(n -> levels.add(measure.at(lab, setup, n, false)));
        List<Level> stated = List.copyOf(levels);
        List<Series> tiled = IntStream.range(0, expectation.quantities.size())
                .mapToObj(quantity -> tile(lab, stated, quantity))
                .toList();
        var wide = new TreeSet<Integer>();
        var finer = sizes.finer.iterator();
        for (List<ObservedOrder> open = open(judge(stated, levels, tiled));
                !open.isEmpty();
                open = open(judge(stated, levels, tiled))) {
            OptionalInt noisy = firstAtRoundOff(open, wide);
            if (noisy.isPresent()) {
                int level = noisy.getAsInt();
                levels.set(level, measure.at(lab, setup, levels.get(level).n, true));
                wide.add(level);
            } else if (finer.hasNext()) {
                levels.add(measure.at(lab, setup, finer.next(), false));
            } else {
                break;
            }
        }
        return new Result(this, levels, judge(stated, levels, tiled), measure.commands(lab, setup, levels));
    }

    private Series tile(CertificationRun lab, List<Level> stated, int quantity) {
        double predicted = expectation.orders.get(quantity);
        var points = new ArrayList<ErrorSample>();
        for (int n : ObservedOrder.reaches(series(stated, quantity), predicted) ? List.<Integer>of() : TILED) {
            measure.tiled(lab, setup, quantity, n).ifPresent(points::add);
            if (ObservedOrder.reaches(new Series(points), predicted)) {
                break;
            }
        }
        return new Series(points);
    }

    private List<ObservedOrder> judge(List<Level> stated, List<Level> all, List<Series> tiled) {
        return IntStream.range(0, expectation.quantities.size())
                .mapToObj(i -> new ObservedOrder(
                        expectation.quantities.get(i),
                        expectation.orders.get(i),
                        series(stated, i),
                        series(all, i),
                        tiled.get(i)))
                .toList();
    }

    /** Those that more digits or a finer mesh of the family could still help. */
    private static List<ObservedOrder> open(List<ObservedOrder> orders) {
        return orders.stream()
                .filter(order -> !order.isTiled() && !ObservedOrder.reaches(order.direct(), order.predicted()))
                .toList();
    }

    private static Series series(List<Level> levels, int quantity) {
        return new Series(
                levels.stream().map(level -> level.points.get(quantity)).toList());
    }

    private static OptionalInt firstAtRoundOff(List<ObservedOrder> orders, Set<Integer> wide) {
        return IntStream.range(0, orders.get(0).direct().points().size())
                .filter(level -> !wide.contains(level))
                .filter(level -> orders.stream()
                        .anyMatch(order -> order.direct().points().get(level).mark() == ErrorSample.Mark.ROUND_OFF))
                .findFirst();
    }
}
