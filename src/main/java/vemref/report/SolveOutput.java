package vemref.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vemref.problem.Functions;
import vemref.problem.Precision;
import vemref.problem.SourceProblem;
import vemref.problem.SourceProblem.Norms;

/** What {@code solve} shows. */
public final class SolveOutput extends FunctionsOutput {
    /** In a plain double run the table shows this many digits of the solution's size. */
    private static final int DOUBLE_DIGITS_SHOWN = 6;
    /** A load that is out of balance by less than this is put down to the quadrature of the data. */
    private static final double BALANCED = 1e-3;

    private final String mesh;
    private final SourceProblem task;
    private final Precision precision;
    private final Precision.Outcome<SourceProblem.Result> outcome;

    /** Makes the output. */
    public SolveOutput(
            String mesh, SourceProblem task, Precision precision, Precision.Outcome<SourceProblem.Result> outcome) {
        super(mesh, task.problem(), outcome.result().unknowns(), outcome);
        this.mesh = mesh;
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
        fields.put("unknowns", result.unknowns());
        fields.put("mesh", mesh);
        fields.put("method", task.problem().method().fields());
        fields.put("load", task.stabilizedLoad() ? "stabilized" : "projected");
        fields.put("ruleDegree", outcome.ruleDegree());
        fields.putAll(outcome.fields());
        fields.put("warnings", warnings());
        return fields;
    }

    @Override
    public List<String> warnings() {
        var warnings = new ArrayList<>(task.problem().warnings(precision));
        if (outcome.result().imbalance() > BALANCED) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Without a Dirichlet boundary the source and the fluxes must sum to zero, but %.2g%% of the load is"
                            + " left over. The source's mean was taken away to solve it.",
                    100 * outcome.result().imbalance()));
        }
        if (task.stabilizedLoad() && !task.problem().method().hasDefiniteMass()) {
            warnings.add("--load stabilized uses the mass matrix, which these options leave unstabilized.");
        }
        return warnings;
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
        return new Table("", List.of("", "L2 norm", "H1 seminorm"), rows);
    }

    private List<String> row(String name, Norms norms) {
        return List.of(name, shown(rounded(norms).l2()), shown(rounded(norms).h1()));
    }

    private String shown(BigDecimal value) {
        return precision.isPlainDouble() ? Numbers.significant(value, DOUBLE_DIGITS_SHOWN) : Numbers.plain(value);
    }

    private Norms rounded(Norms norms) {
        Norms sizes = outcome.result().sizes();
        return new Norms(precision.round(norms.l2(), sizes.l2()), precision.round(norms.h1(), sizes.h1()));
    }
}
