package vemref.task.conditioning;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.options.Origin;
import vemref.task.conditioning.ConditioningTask.Row;

/** What {@code conditioning} shows. */
public record ConditioningOutput(
        Origin origin, ConditioningTask task, @Override List<String> warnings) implements Output {
    /** With this many digits kept, there is nothing to advise. */
    private static final double ENOUGH = 10;

    private static final List<Option<?>> STABILIZATION =
            List.of(Option.STIFFNESS, Option.SIGMA, Option.MASS, Option.TAU);

    private static final int LOCAL_DIGITS = 6;
    private static final int GLOBAL_DIGITS = 2;

    @Override
    public JsonObject fields() {
        Row first = task.rows().get(0);
        return new JsonObject()
                .with("rows", task.rows(), ConditioningOutput::fields)
                .withIfPresent("parameter", task.parameter())
                .with("cell", first.cell())
                .withAll(origin.fields())
                .with("backend", Option.text(first.of().settings().backend()))
                .with("advice", advice())
                .with("warnings", warnings);
    }

    @Override
    public String text() {
        return title() + "\n\n" + conditions().text() + "\n" + digits().text() + "\n" + advice() + "\n";
    }

    @Override
    public Formats formats() {
        return new Formats().page(this::page).figure(() -> figures().get(0)).json(this);
    }

    private Page page() {
        Page page = origin.page("Conditioning", List.of(title(), advice()), warnings);
        page.opening().figures(figures()).table(conditions()).table(digits());
        return page;
    }

    private static JsonObject fields(Row row) {
        LocalConditioning local = row.local();
        var fields = new JsonObject()
                .with("k", row.method().degree())
                .with("basis", row.basis())
                .with("workingBasis", row.workingBasis())
                .withIfPresent("value", row.of().value());
        STABILIZATION.forEach(
                option -> fields.put(option.toString(), row.method().text(option)));
        fields.with("arguments", row.method().toString())
                .with("cell", row.cell())
                .withIfPresent(
                        "enlargement",
                        Optional.of(local.enlargement())
                                .filter(number -> row.method().isEnlarged()))
                .with("conditionH", rounded(local.H()))
                .with("conditionG", rounded(local.G()))
                .with("conditionStiffness", rounded(local.stiffness()))
                .with("conditionMass", rounded(local.mass()));
        row.global()
                .ifPresent(global -> fields.with("conditionA", Numbers.round(global.A(), GLOBAL_DIGITS))
                        .with("conditionB", global.B().map(B -> Numbers.round(B, GLOBAL_DIGITS))));
        return fields.with("basisDigits", local.kept().basis())
                .with("projectorDigits", local.kept().projectors())
                .with("doubleDigits", local.kept().stiffness())
                .with("massDigits", local.kept().mass())
                .with("eigenvalueDigits", row.eigenvalueDigits())
                .with("precision", local.precision());
    }

    /** A local condition number, to the digits that are reported. */
    public static BigDecimal rounded(BigDecimal condition) {
        return Numbers.round(condition, LOCAL_DIGITS);
    }

    private boolean hasGlobal() {
        return task.rows().stream().anyMatch(row -> row.global().isPresent());
    }

    private String title() {
        Row first = task.rows().get(0);
        return first.of().mesh().cellCount() == 1
                ? origin.mesh()
                : origin.mesh() + "; the local figures are for its thinnest cell"
                        + (varies(Row::cell) ? "" : ", number " + first.cell());
    }

    private Table conditions() {
        return keys().addIf(
                        task.rows().stream().anyMatch(row -> row.method().isEnlarged()),
                        "enlargement",
                        row -> row.local().enlargement())
                .add("H", row -> brief(row.local().H()))
                .add("G", row -> brief(row.local().G()))
                .add("stiffness", row -> brief(row.local().stiffness()))
                .add("mass", row -> brief(row.local().mass()))
                .addIf(hasGlobal(), "global A", row -> row.global().map(found -> brief(found.A())))
                .addIf(
                        hasGlobal(),
                        "global B",
                        row -> row.global()
                                .map(found ->
                                        found.B().map(ConditioningOutput::brief).orElse("singular")))
                .table("Condition numbers");
    }

    private Table digits() {
        return keys().add(
                        "basis values", row -> Numbers.fixed(row.local().kept().basis(), 1))
                .add("projectors", row -> Numbers.fixed(row.local().kept().projectors(), 1))
                .add("stiffness", row -> Numbers.fixed(row.local().kept().stiffness(), 1))
                .add("mass", row -> Numbers.fixed(row.local().kept().mass(), 1))
                .add("eigenvalues", row -> row.eigenvalueDigits().map(digits -> Numbers.fixed(digits, 1)))
                .table("Digits that double keeps");
    }

    /** The first columns of a table, which tell the rows apart. */
    private Columns<Row> keys() {
        Columns<Row> keys = Columns.of(task.rows());
        task.parameter().ifPresent(parameter -> keys.add(parameter, ConditioningOutput::value));
        keys.add("k", row -> row.method().degree()).add("basis", ConditioningOutput::basis);
        compared().forEach(option -> keys.add(option.flag(), row -> row.method().text(option)));
        return keys;
    }

    /** The options other than the bases in which the rows differ. */
    private List<Option<?>> compared() {
        return Option.ofMethod().stream()
                .filter(option -> !option.equals(Option.BASIS) && !option.equals(Option.WORKING_BASIS))
                .filter(option -> varies(row -> row.method().text(option)))
                .toList();
    }

    private boolean varies(Function<Row, Object> property) {
        return task.rows().stream().map(property).distinct().count() > 1;
    }

    /** The first is the one that stands alone: against a parameter the condition, and against k the digits. */
    private List<Figure> figures() {
        var figures = new ArrayList<Figure>();
        figures.add(plot(Axis.linear("right digits"), row -> row.local().kept().stiffness())
                .figure("Digits of the local stiffness matrix in double."));
        figures.add(
                plot(Axis.linear("right digits"), row -> row.eigenvalueDigits().orElse(Double.NaN))
                        .figure("Digits of the eigenvalues in double."));
        figures.add(conditionPlot("H", row -> Optional.of(row.local().H()))
                .figure("The Gram matrix of the working basis."));
        figures.add(
                conditionPlot("the stiffness", row -> Optional.of(row.local().stiffness()))
                        .figure("The local stiffness matrix, without the constants."));
        if (hasGlobal()) {
            figures.add(
                    task.parameter().isPresent() ? 0 : figures.size(),
                    conditionPlot("the global A", row -> row.global().map(GlobalConditioning::A))
                            .figure("The assembled stiffness matrix, without its kernel."));
        }
        if (task.rows().stream()
                .anyMatch(row -> row.global().flatMap(GlobalConditioning::B).isPresent())) {
            figures.add(conditionPlot("the global B", row -> row.global().flatMap(GlobalConditioning::B))
                    .figure("The assembled mass matrix, where it is definite."));
        }
        return figures;
    }

    private Plot conditionPlot(String matrix, Function<Row, Optional<BigDecimal>> condition) {
        return plot(
                Axis.log("condition of " + matrix),
                row -> condition.apply(row).map(BigDecimal::doubleValue).orElse(Double.NaN));
    }

    /** Against the parameter, if there is one, and else against k. */
    private Plot plot(Axis axis, ToDoubleFunction<Row> value) {
        boolean positive = task.rows().stream()
                .allMatch(row -> row.of().value().filter(t -> t.signum() > 0).isPresent());
        var plot = new Plot(new Axis(task.parameter().orElse("k"), positive), axis);
        boolean byDegree =
                task.parameter().isPresent() && varies(row -> row.method().degree());
        var curves = new LinkedHashMap<String, Curve>();
        for (Row row : task.rows()) {
            int k = row.method().degree();
            curves.computeIfAbsent((byDegree ? "k = " + k + ", " : "") + basis(row) + options(row), plot::series)
                    .point(row.of().value().map(BigDecimal::doubleValue).orElse((double) k), value.applyAsDouble(row));
        }
        return plot;
    }

    private String options(Row row) {
        return compared().stream()
                .map(option -> ", " + option + " " + row.method().text(option))
                .collect(Collectors.joining());
    }

    private static String value(Row row) {
        return Numbers.plain(row.of().value().orElseThrow().doubleValue());
    }

    /** Where the worst row loses its digits, and what would keep them. */
    private String advice() {
        Row worst = task.rows().stream()
                .min(Comparator.comparingDouble(ConditioningOutput::kept))
                .orElseThrow();
        int k = worst.method().degree();
        if (kept(worst) >= ENOUGH) {
            return "Double keeps at least " + (int) kept(worst) + " digits in every row, so nothing needs to change.";
        }
        Row best = task.rows().stream()
                .filter(row -> row.method().degree() == k && row.of().equals(worst.of()))
                .max(Comparator.comparingDouble(ConditioningOutput::kept))
                .orElseThrow();
        return "At "
                + task.parameter().map(t -> t + " = " + value(worst) + " and ").orElse("") + "k = " + k + " with the "
                + basis(worst) + " basis" + options(worst) + ", double keeps " + (int) kept(worst)
                + " digits, and loses most in " + weakestStage(worst) + ": "
                + remedy(worst, kept(best) >= kept(worst) + 1 ? best : null) + ".";
    }

    private static String remedy(Row worst, @Nullable Row better) {
        if (better != null) {
            String option = better.basis().equals(worst.basis())
                    ? "--working-basis " + better.workingBasis()
                    : "--basis " + better.basis();
            return option + " keeps " + (int) kept(better) + ", and --digits gives as many as you ask for";
        }
        return worst.basis().equals("monomial") || worst.workingBasis().equals("monomial")
                ? "try --basis orthonormal, or use --digits"
                : "the cells' shape or the coefficients are the cause, so change those or use --digits";
    }

    private static String weakestStage(Row row) {
        LocalConditioning.Kept kept = row.local().kept();
        double local = Math.min(kept.stiffness(), kept.mass());
        double[] digits = {
            16, kept.basis(), kept.projectors(), local, row.eigenvalueDigits().orElse(local)
        };
        List<String> stages = List.of(
                "building the basis",
                "solving for the projectors",
                "forming the local matrices",
                "solving the assembled eigenproblem");
        int weakest = 0;
        for (int stage = 1; stage < stages.size(); stage++) {
            if (digits[stage] - digits[stage + 1] > digits[weakest] - digits[weakest + 1]) {
                weakest = stage;
            }
        }
        return stages.get(weakest);
    }

    /** The digits at the end: of the local stiffness matrix or of the eigenvalues, whichever has fewer. */
    private static double kept(Row row) {
        double stiffness = row.local().kept().stiffness();
        return Math.min(stiffness, row.eigenvalueDigits().orElse(stiffness));
    }

    private static String basis(Row row) {
        return row.basis()
                + (row.workingBasis().equals(row.basis()) ? "" : " (computed in " + row.workingBasis() + ")");
    }

    private static String brief(BigDecimal condition) {
        return Numbers.scientific(condition, GLOBAL_DIGITS);
    }
}
