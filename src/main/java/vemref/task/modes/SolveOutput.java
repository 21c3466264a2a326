package vemref.task.modes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.problem.assembly.Functions;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.Estimator;
import vemref.problem.precision.Precision;
import vemref.problem.source.SourceProblem;
import vemref.problem.source.SourceProblem.Norms;

/** What {@code solve} shows. */
public final class SolveOutput extends FunctionsOutput {
    private final String mesh;
    private final SourceProblem task;
    private final Precision precision;
    private final Precision.Outcome<SourceProblem.Result> outcome;

    public SolveOutput(
            Origin origin, SourceProblem task, Precision precision, Precision.Outcome<SourceProblem.Result> outcome) {
        super(origin, task.problem(), outcome.result().unknowns(), outcome);
        this.mesh = origin.mesh();
        this.task = task;
        this.precision = precision;
        this.outcome = outcome;
    }

    @Override
    public Map<String, Object> fields() {
        SourceProblem.Result result = outcome.result();
        var fields = new LinkedHashMap<String, Object>();
        fields.put(
                "errorL2", result.errors().map(errors -> rounded(errors).l2()).orElse(null));
        fields.put(
                "errorH1", result.errors().map(errors -> rounded(errors).h1()).orElse(null));
        fields.put("normL2", rounded(result.norms()).l2());
        fields.put("normH1", rounded(result.norms()).h1());
        if (task.problem().method().isMixed()) {
            fields.put(
                    "errorFlux",
                    result.errors().map(errors -> rounded(errors).flux()).orElse(null));
            fields.put("normFlux", rounded(result.norms()).flux());
        }
        fields.put("unknowns", result.unknowns());
        fields.put("mesh", mesh);
        fields.put("method", task.problem().method().fields());
        fields.put("load", task.stabilizedLoad() ? "stabilized" : "projected");
        fields.put("ruleDegree", outcome.ruleDegree());
        fields.putAll(outcome.fields());
        fields.putAll(sharedFields());
        fields.put("warnings", warnings());
        return fields;
    }

    @Override
    public List<String> warnings() {
        return task.warnings(outcome.result(), precision);
    }

    @Override
    PointTable points() {
        return new PointTable(outcome.result().atPoints(), names(), precision);
    }

    @Override
    Estimate estimate() {
        return Estimator.of(task, outcome.arithmetic(), outcome.ruleDegree());
    }

    @Override
    Functions functions() {
        return outcome.result().solution();
    }

    @Override
    List<String> names() {
        return List.of("solution");
    }

    @Override
    List<BigDecimal> eigenvalues() {
        return List.of();
    }

    @Override
    Table table() {
        var rows = new ArrayList<List<String>>();
        rows.add(row("solution", outcome.result().norms()));
        outcome.result().errors().ifPresent(errors -> rows.add(row("error", errors)));
        var table = new Table("", List.of("", "L2 norm", "H1 seminorm", "L2 norm of the flux"), rows);
        return task.problem().method().isMixed() ? table : table.columns(List.of(0, 1, 2));
    }

    private List<String> row(String name, Norms norms) {
        Norms sizes = outcome.result().sizes();
        return List.of(
                name, shown(norms.l2(), sizes.l2()), shown(norms.h1(), sizes.h1()), shown(norms.flux(), sizes.flux()));
    }

    private String shown(BigDecimal value, BigDecimal size) {
        if (precision.isChecked() || value.signum() == 0) {
            return Numbers.plain(precision.round(value, size));
        }
        if (!precision.isPlainDouble()) {
            return Numbers.significant(
                    value,
                    precision.digitsAskedFor().orElse(outcome.arithmetic().digits()));
        }
        double noise = outcome.result().roundOff() * size.doubleValue();
        int digits = (int) Math.min(SourceProblem.DOUBLE_DIGITS_SHOWN, 1 + Math.log10(value.doubleValue() / noise));
        return digits < 1 ? "< " + Numbers.scientific(2 * noise, 1) : Numbers.significant(value, digits);
    }

    private Norms rounded(Norms norms) {
        Norms sizes = outcome.result().sizes();
        return new Norms(
                precision.round(norms.l2(), sizes.l2()),
                precision.round(norms.h1(), sizes.h1()),
                precision.round(norms.flux(), sizes.flux()));
    }
}
