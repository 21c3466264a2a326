package vemref.task.certify.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.output.Columns;
import vemref.output.JsonObject;
import vemref.output.Table;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Verdict;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;
import vemref.task.study.Series;

/**
 * A study of orders: what is run, what is expected and why. Its meshes are part of it, so no result can change which
 * meshes are fitted.
 *
 * @param part the heading under which its chapter shows it
 */
public record OrderStudy(String statement, String part, Setup setup, Case.Sizes sizes, String why, Measure measure) {

    /** The errors on one mesh, a point for each quantity, and whether they were computed in double-double. */
    public record Level(int n, int unknowns, boolean extended, List<ErrorSample> points) {
        public double largestError() {
            return points.stream().mapToDouble(ErrorSample::magnitude).max().orElseThrow();
        }

        public String arithmetic() {
            return extended ? "double-double" : "double";
        }
    }

    /** What came out: the levels from the coarsest on, and an order for each quantity. */
    public record Convergence(OrderStudy study, List<Level> levels, List<ObservedOrder> orders, List<String> commands) {
        public Setup setup() {
            return study.setup;
        }

        /** The N of the meshes that are fitted, as a list in prose. */
        public String fittedSizes() {
            var fitted = levels.subList(levels.size() - Series.FITTED, levels.size());
            return fitted.stream().map(level -> "" + level.n).collect(Collectors.joining(", "));
        }

        /** A row for each mesh, the tiled ones last, and a column for each quantity. */
        public Table errors() {
            int stated = levels.size();
            List<Integer> tiled =
                    orders.stream().anyMatch(order -> order.tiled().isPresent()) ? study.sizes.tiled() : List.of();
            Columns<Integer> columns = Columns.indexed(stated + tiled.size())
                    .add("N", i -> i < stated ? levels.get(i).n : tiled.get(i - stated))
                    .add("unknowns", i -> i < stated ? levels.get(i).unknowns : "tiled")
                    .add("arithmetic", i -> i < stated ? levels.get(i).arithmetic() : "double-double");
            for (ObservedOrder order : orders) {
                var points = new ArrayList<>(order.errors().points());
                order.tiled().ifPresent(tiles -> points.addAll(tiles.errors().points()));
                columns.add(order.prediction().quantity(), i -> i < points.size() ? points.get(i) : "");
            }
            return columns.table("Relative errors on " + setup());
        }

        /** Its entry of results.json. */
        public JsonObject fields() {
            return new JsonObject()
                    .with("meshes", setup().meshes())
                    .with("variant", setup().variant().toString())
                    .with("k", setup().k())
                    .with("options", setup().settings().toString())
                    .with("statedSizes", study.sizes.stated())
                    .with("sizes", levels, Level::n)
                    .with("unknowns", levels, Level::unknowns)
                    .with("arithmetic", levels, Level::arithmetic)
                    .with("why", study.why)
                    .with("commands", commands)
                    .with("series", orders, ObservedOrder::fields);
        }

        public Claim claim() {
            String evidence = orders.stream().map(ObservedOrder::evidence).collect(Collectors.joining("; "));
            boolean holds = !orders.isEmpty() && orders.stream().allMatch(order -> order.finding().passes);
            return new Claim(
                    study.statement,
                    study.title(),
                    Verdict.of(holds),
                    "On N = " + fittedSizes() + ": " + evidence + ".");
        }
    }

    /** The studies of a chapter, which are listed in the resource folder {@code studies}. It may have none. */
    public static List<OrderStudy> of(String chapter, boolean thorough) {
        boolean listed = Case.class.getResource("studies/" + chapter + ".txt") != null;
        return listed ? Lists.map(Case.read("studies/" + chapter, thorough), OrderStudy::of) : List.of();
    }

    /**
     * The study of a case. Its keys {@code statement}, {@code part} and {@code why} are the components of those names.
     * Its {@code measure} is {@code eigenspaces}, {@code operator}, {@code source F U}, or {@code eigenvalues} followed
     * by what {@link EigenvalueErrors#of} reads.
     */
    public static OrderStudy of(Case given) {
        List<String> words = List.of(given.get("measure").split(" +", -1));
        Measure measure =
                switch (words.get(0)) {
                    case "eigenvalues" -> EigenvalueErrors.of(words.subList(1, words.size()), given);
                    case "eigenspaces" -> ModeErrors.EIGENSPACES;
                    case "source" -> new SourceErrors(words.get(1), words.get(2));
                    case "operator" -> ModeErrors.OPERATOR;
                    default -> throw new IllegalArgumentException("There is no measure " + words);
                };
        return new OrderStudy(
                given.get("statement"), given.get("part"), given.setup(), given.sizes(), given.get("why"), measure);
    }

    /** The text of its claim. */
    public String title() {
        return measure.subject() + " on " + setup;
    }

    public Convergence run(CertificationRun run) {
        List<Level> levels = levels(run);
        var tiling = new Tiling(run, setup);
        var orders = new ArrayList<ObservedOrder>();
        for (Measure.Prediction prediction : measure.predictions(setup.k())) {
            int quantity = orders.size();
            var errors = new Series(Lists.map(levels, level -> level.points.get(quantity)));
            boolean shown = new ObservedOrder(prediction, errors, Optional.empty()).finding().passes;
            Optional<ObservedOrder.Tiled> tiled = measure.number(quantity)
                    .filter(number -> !shown && !sizes.tiled().isEmpty() && tiling.covers(number))
                    .map(number -> tiling.standIn(number, errors, prediction.order(), sizes.tiled()));
            orders.add(new ObservedOrder(prediction, errors, tiled));
        }
        Settings options = run.settings(setup.settings(levels.stream().anyMatch(Level::extended)));
        Optional<String> command =
                measure.command(setup, sizes.stated()).map(start -> "./vem " + start + " " + options);
        return new Convergence(this, levels, orders, command.stream().toList());
    }

    /** The errors on the stated meshes. A mesh on which round-off hides one in double is computed again in double-double. */
    public List<Level> levels(CertificationRun run) {
        return Lists.map(sizes.stated(), n -> {
            Level level = measure.at(run, setup, n, sizes.extended());
            boolean hidden = level.points.stream().anyMatch(point -> point.mark() == ErrorSample.Mark.ROUND_OFF);
            return hidden && !level.extended ? measure.at(run, setup, n, true) : level;
        });
    }
}
