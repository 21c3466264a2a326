package vemref.task.certify.order;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.option.Choices;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.problem.source.SourceProblem;
import vemref.task.certify.Setup;

/** The relative errors in H¹ and L² of the source problem with a known solution, as {@code solve} measures them. */
public record SourceErrors(String source, String exact) implements FunctionErrors {
    @Override
    public List<Prediction> predictions(int k) {
        return List.of(new Prediction("H¹", k, false), new Prediction("L²", k + 1, false));
    }

    @Override
    public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
        var task = new SourceProblem(
                problem, Formula.parse(source), Optional.of(Formula.parse(exact)), settings.stabilizedLoad());
        SourceProblem.SolvedSource result = task.run(ar, task.rule().degree());
        SourceProblem.Norms errors = result.errors().orElseThrow();
        BigDecimal h1 = errors.h1().divide(result.sizes().h1(), MathContext.DECIMAL64);
        BigDecimal l2 = errors.l2().divide(result.sizes().l2(), MathContext.DECIMAL64);
        return new Errors(List.of(h1, l2), result.unknowns());
    }

    @Override
    public String subject() {
        return "Orders of the source problem";
    }

    @Override
    public Optional<String> command(Setup setup, List<Integer> sizes) {
        return Optional.of("solve " + setup.mesh(sizes.get(sizes.size() - 1)) + " " + this);
    }

    /** Its arguments of {@code solve}. */
    @Override
    public String toString() {
        return "--source " + Choices.quoted(source) + " --exact " + Choices.quoted(exact);
    }
}
