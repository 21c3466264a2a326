package vemref.task.modes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.problem.assembly.Functions;
import vemref.problem.precision.Precision;
import vemref.problem.source.SourceProblem;
import vemref.problem.source.SourceProblem.Norms;

/** What {@code solve} shows. */
public final class SolveOutput extends FunctionsOutput {
    /** The most digits that the table of a plain double run shows. */
    private static final int DOUBLE_DIGITS_SHOWN = 6;
    /** A load that is out of balance by less than this is put down to round-off. */
    private static final double BALANCED = 1e-12;
    /** Or by less than this, to the quadrature of data that it does not integrate exactly. */
    private static final double ROUGHLY_BALANCED = 1e-3;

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
        var warnings = new ArrayList<>(task.problem().warnings(precision.digitsAskedFor()));
        if (precision.isPlainDouble() && outcome.result().roundOff() > Math.pow(10, -DOUBLE_DIGITS_SHOWN)) {
            warnings.add("Round-off has probably left fewer than " + DOUBLE_DIGITS_SHOWN
                    + " digits of the solution. Use" + " --digits for checked ones.");
        }
        double allowed =
                task.rule().isExact() ? Math.max(BALANCED, outcome.result().roundOff()) : ROUGHLY_BALANCED;
        if (outcome.result().imbalance() > allowed) {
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
        Norms sizes = outcome.result().sizes();
        return List.of(name, shown(norms.l2(), sizes.l2()), shown(norms.h1(), sizes.h1()));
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
        int digits = (int) Math.min(DOUBLE_DIGITS_SHOWN, 1 + Math.log10(value.doubleValue() / noise));
        return digits < 1 ? "< " + Numbers.scientific(2 * noise, 1) : Numbers.significant(value, digits);
    }

    private Norms rounded(Norms norms) {
        Norms sizes = outcome.result().sizes();
        return new Norms(precision.round(norms.l2(), sizes.l2()), precision.round(norms.h1(), sizes.h1()));
    }
}
