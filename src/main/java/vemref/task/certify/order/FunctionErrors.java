package vemref.task.certify.order;

import java.math.BigDecimal;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;
import vemref.task.study.ErrorSample;

/** Errors of functions, in whichever arithmetic a level asks for. */
public interface FunctionErrors extends Measure {
    /** The relative errors, and the count of unknowns. */
    record Errors(List<BigDecimal> values, int unknowns) {}

    <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings);

    @Override
    default OrderStudy.Level at(CertificationRun run, Setup setup, int n, boolean extended) {
        Settings settings = run.settings(setup.settings(extended));
        Arithmetic<?> ar = settings.precision().arithmetic();
        Errors errors = in(ar, settings.problem(run.mesh(setup.mesh(n))), settings);
        // Functions are not refined as eigenvalues are, so they lose the condition number of A: about N² k⁴.
        double roundOff = Math.pow(10, -ar.digits()) * n * n * Math.pow(setup.k(), 4);
        var points = errors.values.stream().map(error -> ErrorSample.of(1.0 / n, error, roundOff));
        return new OrderStudy.Level(n, errors.unknowns, extended, points.toList());
    }
}
