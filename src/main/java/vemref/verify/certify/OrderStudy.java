package vemref.verify.certify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.IntStream;
import vemref.verify.study.Point;
import vemref.verify.study.Series;

/**
 * A study of orders: what is run, what is expected and why.
 *
 * <p>It runs its stated sizes in double. While an order is not shown, it recomputes in double-double the coarsest mesh
 * on which that series is at round-off level, or else adds the next finer mesh. All of its series are judged on all
 * that it has then computed.
 */
public record OrderStudy(String statement, Setup setup, Sizes sizes, Expectation expectation, Measure measure) {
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
    public record Level(int n, int unknowns, String arithmetic, List<Point> points) {}

    /** What came out: the levels from the coarsest on, and an order for each quantity. */
    public record Result(OrderStudy study, List<Level> levels, List<Order> orders, List<String> commands) {
        /** The worst verdict of its orders. */
        public Claim.Verdict verdict() {
            return orders.stream()
                    .map(order -> order.outcome().verdict())
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }

        public Claim claim() {
            var evidence = new StringJoiner("; ");
            for (Order order : orders) {
                evidence.add(String.format(
                        Locale.ROOT,
                        "%s %.2f for %.3g%s",
                        order.quantity(),
                        order.series().order().orElse(Double.NaN),
                        order.predicted(),
                        order.outcome().compareTo(Order.Outcome.ABOVE) > 0 ? " (" + order.outcome() + ")" : ""));
            }
            return new Claim(study.statement, "Orders on " + study.setup, verdict(), evidence.toString());
        }
    }

    Result run(Lab lab) {
        var levels = new ArrayList<Level>();
        sizes.stated.forEach(n -> levels.add(measure.at(lab, setup, n, false)));
        List<Level> stated = List.copyOf(levels);
        var wide = new TreeSet<Integer>();
        var finer = sizes.finer.iterator();
        List<Order> orders = judge(stated, levels);
        while (!orders.stream().allMatch(Order::isShown)) {
            OptionalInt noisy = firstAtRoundOff(orders, wide);
            if (noisy.isPresent()) {
                int level = noisy.getAsInt();
                levels.set(level, measure.at(lab, setup, levels.get(level).n, true));
                wide.add(level);
            } else if (finer.hasNext()) {
                boolean widen = wide.contains(levels.size() - 1);
                if (widen) {
                    wide.add(levels.size());
                }
                levels.add(measure.at(lab, setup, finer.next(), widen));
            } else {
                break;
            }
            orders = judge(stated, levels);
        }
        return new Result(this, levels, orders, measure.commands(lab, setup, levels));
    }

    private List<Order> judge(List<Level> stated, List<Level> all) {
        return IntStream.range(0, expectation.quantities.size())
                .mapToObj(i -> new Order(
                        expectation.quantities.get(i), expectation.orders.get(i), series(stated, i), series(all, i)))
                .toList();
    }

    private static Series series(List<Level> levels, int quantity) {
        return new Series(
                levels.stream().map(level -> level.points.get(quantity)).toList());
    }

    private static OptionalInt firstAtRoundOff(List<Order> orders, Set<Integer> wide) {
        return IntStream.range(0, orders.get(0).series().points().size())
                .filter(level -> !wide.contains(level))
                .filter(level -> orders.stream()
                        .anyMatch(order -> !order.isShown()
                                && order.series().points().get(level).mark() == Point.Mark.ROUND_OFF))
                .findFirst();
    }
}
