package vemref.task.certify.order;

import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.option.Choices;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.problem.source.SourceProblem;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;

/** The relative errors in H¹ and L² of the source problem with a known solution, as {@code solve} measures them. */
public record SourceErrors(String source, String exact) implements FunctionErrors {
    @Override
    public List<Prediction> predictions(int k) {
        return List.of(Prediction.atLeast(Sampled.NORMS.get(0), k), Prediction.atLeast(Sampled.NORMS.get(1), k + 1));
    }

    @Override
    public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
        var task = new SourceProblem(
                problem, Formula.parse(source), Optional.of(Formula.parse(exact)), settings.stabilizedLoad());
        SourceProblem.SolvedSource result = task.run(ar, task.rule().degree());
        SourceProblem.Norms errors = result.errors().orElseThrow();
        return new Errors(
                List.of(
                        errors.h1().divide(result.sizes().h1(), MathContext.DECIMAL64),
                        errors.l2().divide(result.sizes().l2(), MathContext.DECIMAL64)),
                result.unknowns());
    }

    @Override
    public String subject() {
        return "Orders of the source problem";
    }

    @Override
    public List<String> commands(CertificationRun run, Setup setup, List<OrderStudy.Level> levels) {
        OrderStudy.Level finest = levels.get(levels.size() - 1);
        return List.of(command(run, setup.mesh(finest.n()), setup.settings(finest.extended())));
    }

    /** The command that gives the errors on one mesh. */
    public String command(CertificationRun run, String mesh, Settings options) {
        return run.command(
                "solve " + mesh + " --source " + Choices.quoted(source) + " --exact " + Choices.quoted(exact), options);
    }
}
