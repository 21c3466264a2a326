package vemref.task.modes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vemref.formula.Formula;
import vemref.output.Columns;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.Estimator;
import vemref.problem.precision.Precision;
import vemref.problem.precision.Precision.Outcome;
import vemref.problem.source.SourceProblem;
import vemref.problem.source.SourceProblem.Norms;
import vemref.problem.source.SourceProblem.SolvedSource;

/** The result of {@code solve}. */
public record SolveOutput(
        SourceProblem task, Precision precision, @Override Outcome<SolvedSource> outcome)
        implements FunctionsOutput.Content {
    @Override
    public int unknowns() {
        return outcome.result().unknowns();
    }

    /** The errors, if the exact solution was given. */
    public Optional<Norms> errors() {
        return outcome.result().errors().map(this::rounded);
    }

    @Override
    public JsonObject fields() {
        Norms norms = rounded(outcome.result().norms());
        var fields = new JsonObject()
                .with("errorL2", errors().map(Norms::l2))
                .with("errorH1", errors().map(Norms::h1))
                .with("normL2", norms.l2())
                .with("normH1", norms.h1());
        if (task.problem().method().isMixed()) {
            fields.with("errorFlux", errors().map(Norms::flux)).with("normFlux", norms.flux());
        }
        return fields.with("source", task.source().toString())
                .with("exact", task.exact().map(Formula::toString))
                .with("load", task.stabilizedLoad() ? "stabilized" : "projected")
                .with("ruleDegree", outcome.ruleDegree());
    }

    @Override
    public List<String> warnings() {
        return task.warnings(outcome.result(), precision);
    }

    @Override
    public PointTable points() {
        return new PointTable(outcome.result().atPoints(), List.of("solution"), precision);
    }

    @Override
    public Estimate estimate() {
        return Estimator.of(task, functions());
    }

    @Override
    public DiscreteFunctions<?> functions() {
        return outcome.result().solution();
    }

    @Override
    public Columns<?> columns(Optional<Estimate> estimate) {
        var rows = new ArrayList<>(List.of(outcome.result().norms()));
        outcome.result().errors().ifPresent(rows::add);
        Norms sizes = outcome.result().sizes();
        boolean isMixed = task.problem().method().isMixed();
        return Columns.indexed(rows.size())
                .add("", i -> i == 0 ? "solution" : "error")
                .add("L2 norm", i -> shown(rows.get(i).l2(), sizes.l2()))
                .add("H1 seminorm", i -> shown(rows.get(i).h1(), sizes.h1()))
                .addIf(isMixed, "L2 norm of the flux", i -> shown(rows.get(i).flux(), sizes.flux()));
    }

    private String shown(BigDecimal value, BigDecimal size) {
        if (precision.isChecked() || value.signum() == 0) {
            return Numbers.plain(precision.round(value, size));
        }
        if (!precision.isPlainDouble()) {
            int digits = precision.digitsAskedFor().orElse(outcome.arithmetic().digits());
            return Numbers.significant(value, digits);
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
