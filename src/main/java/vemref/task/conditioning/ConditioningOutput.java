package vemref.task.conditioning;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import vemref.element.Method;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.plot.Axis;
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
        Method method = row.method();
        var fields = new JsonObject()
                .with("k", row.k())
                .with("basis", row.basis())
                .with("workingBasis", row.workingBasis())
                .withIfPresent("value", row.of().value());
        STABILIZATION.forEach(option -> fields.put(option.toString(), method.text(option)));
        fields.with("arguments", method.toString())
                .with("cell", row.cell())
                .withIfPresent("enlargement", Optional.of(local.enlargement()).filter(any -> method.isEnlarged()))
                .with("conditionH", rounded(local.H()))
                .with("conditionG", rounded(local.G()))
                .with("conditionStiffness", rounded(local.stiffness()))
                .with("conditionMass", rounded(local.mass()));
        if (row.global().isPresent()) {
            fields.with("conditionA", row.A().map(A -> Numbers.round(A, GLOBAL_DIGITS)))
                    .with("conditionB", row.B().map(B -> Numbers.round(B, GLOBAL_DIGITS)));
        }
        return fields.with("basisDigits", row.kept().basis())
                .with("projectorDigits", row.kept().projectors())
                .with("doubleDigits", row.kept().stiffness())
                .with("massDigits", row.kept().mass())
                .with("eigenvalueDigits", row.eigenvalueDigits())
                .with("precision", local.precision());
    }

    /** A local condition number, to the digits that are reported. */
    public static BigDecimal rounded(BigDecimal condition) {
        return Numbers.round(condition, LOCAL_DIGITS);
    }

    private boolean any(Predicate<Row> property) {
        return task.rows().stream().anyMatch(property);
    }

    private String title() {
        Row first = task.rows().get(0);
        String cell =
                "; the local figures are for its thinnest cell" + (varies(Row::cell) ? "" : ", number " + first.cell());
        return origin.mesh() + (first.of().mesh().cellCount() == 1 ? "" : cell);
    }

    private Table conditions() {
        boolean enlarged = any(row -> row.method().isEnlarged());
        boolean global = any(row -> row.global().isPresent());
        Function<GlobalConditioning, String> B =
                found -> found.B().map(ConditioningOutput::brief).orElse("singular");
        return keys().addIf(enlarged, "enlargement", row -> row.local().enlargement())
                .add("H", row -> brief(row.local().H()))
                .add("G", row -> brief(row.local().G()))
                .add("stiffness", row -> brief(row.local().stiffness()))
                .add("mass", row -> brief(row.local().mass()))
                .addIf(global, "global A", row -> row.A().map(ConditioningOutput::brief))
                .addIf(global, "global B", row -> row.global().map(B))
                .table("Condition numbers");
    }

    private Table digits() {
        return keys().add("basis values", row -> Numbers.fixed(row.kept().basis(), 1))
                .add("projectors", row -> Numbers.fixed(row.kept().projectors(), 1))
                .add("stiffness", row -> Numbers.fixed(row.kept().stiffness(), 1))
                .add("mass", row -> Numbers.fixed(row.kept().mass(), 1))
                .add("eigenvalues", row -> row.eigenvalueDigits().map(digits -> Numbers.fixed(digits, 1)))
                .table("Digits that double keeps");
    }

    /** The first columns of a table, which tell the rows apart. */
    private Columns<Row> keys() {
        Columns<Row> keys = Columns.of(task.rows());
        task.parameter().ifPresent(parameter -> keys.add(parameter, ConditioningOutput::value));
        keys.add("k", Row::k).add("basis", ConditioningOutput::basis);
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
        Axis digits = Axis.linear("right digits");
        var figures = new ArrayList<Figure>();
        figures.add(plot(digits, row -> Optional.of(row.kept().stiffness()))
                .figure("Digits of the local stiffness matrix in double."));
        figures.add(plot(digits, Row::eigenvalueDigits).figure("Digits of the eigenvalues in double."));
        figures.add(
                plot(Axis.log("condition of H"), row -> Optional.of(row.local().H()))
                        .figure("The Gram matrix of the working basis."));
        Plot local = plot(
                Axis.log("condition of the stiffness"),
                row -> Optional.of(row.local().stiffness()));
        figures.add(local.figure("The local stiffness matrix, without the constants."));
        if (any(row -> row.A().isPresent())) {
            Plot plot = plot(Axis.log("condition of the global A"), Row::A);
            int place = task.parameter().isPresent() ? 0 : figures.size();
            figures.add(place, plot.figure("The assembled stiffness matrix, without its kernel."));
        }
        if (any(row -> row.B().isPresent())) {
            Plot plot = plot(Axis.log("condition of the global B"), Row::B);
            figures.add(plot.figure("The assembled mass matrix, where it is definite."));
        }
        return figures;
    }

    /** Against the parameter, if there is one, and else against k. */
    private Plot plot(Axis axis, Function<Row, Optional<? extends Number>> value) {
        boolean linear = any(row -> row.of().value().filter(t -> t.signum() > 0).isEmpty());
        var plot = new Plot(new Axis(task.parameter().orElse("k"), !linear), axis);
        boolean byDegree = task.parameter().isPresent() && varies(Row::k);
        for (Row row : task.rows()) {
            double x = row.of().value().map(BigDecimal::doubleValue).orElse((double) row.k());
            double y = value.apply(row).map(Number::doubleValue).orElse(Double.NaN);
            plot.curve((byDegree ? "k = " + row.k() + ", " : "") + basis(row) + options(row))
                    .point(x, y);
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
        Comparator<Row> byDigits = Comparator.comparingDouble(Row::digits);
        Row worst = Collections.min(task.rows(), byDigits);
        int kept = (int) worst.digits();
        if (kept >= ENOUGH) {
            return "Double keeps at least " + kept + " digits in every row, so nothing needs to change.";
        }
        var rivals = task.rows().stream()
                .filter(row -> row.k() == worst.k() && row.of().equals(worst.of()));
        String parameter =
                task.parameter().map(t -> t + " = " + value(worst) + " and ").orElse("");
        return "At " + parameter + "k = " + worst.k() + " with the " + basis(worst) + " basis" + options(worst)
                + ", double keeps " + kept + " digits, and loses most in " + weakestStage(worst) + ": "
                + remedy(worst, rivals.max(byDigits).orElseThrow()) + ".";
    }

    private static String remedy(Row worst, Row best) {
        if (best.digits() >= worst.digits() + 1) {
            boolean same = best.basis().equals(worst.basis());
            String option = same ? "--working-basis " + best.workingBasis() : "--basis " + best.basis();
            return option + " keeps " + (int) best.digits() + ", and --digits gives as many as you ask for";
        }
        return worst.basis().equals("monomial") || worst.workingBasis().equals("monomial")
                ? "try --basis orthonormal, or use --digits"
                : "the cells' shape or the coefficients are the cause, so change those or use --digits";
    }

    private static String weakestStage(Row row) {
        LocalConditioning.Kept kept = row.kept();
        double local = Math.min(kept.stiffness(), kept.mass());
        var losses = new LinkedHashMap<String, Double>();
        losses.put("building the basis", ExtendedPrecision.ALL_DIGITS - kept.basis());
        losses.put("solving for the projectors", kept.basis() - kept.projectors());
        losses.put("forming the local matrices", kept.projectors() - local);
        losses.put(
                "solving the assembled eigenproblem",
                local - row.eigenvalueDigits().orElse(local));
        return Collections.max(losses.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static String basis(Row row) {
        return row.basis()
                + (row.workingBasis().equals(row.basis()) ? "" : " (computed in " + row.workingBasis() + ")");
    }

    private static String brief(BigDecimal condition) {
        return Numbers.scientific(condition, GLOBAL_DIGITS);
    }
}
