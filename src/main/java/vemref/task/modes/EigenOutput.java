package vemref.task.modes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.number.Rational;
import vemref.output.Columns;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.EstimatedEigenproblem;
import vemref.problem.precision.Precision;
import vemref.problem.precision.Precision.Outcome;
import vemref.task.known.KnownEigenvalue;

/**
 * The result of {@code eigen}.
 *
 * @param known the continuous problem's eigenvalues from the lowest on, as far as they are known
 */
public record EigenOutput(
        Eigenproblem task, Precision precision, @Override Outcome<Spectrum> outcome, List<KnownEigenvalue> known)
        implements FunctionsOutput.Content {
    @Override
    public int unknowns() {
        return spectrum().unknowns();
    }

    @Override
    public List<BigDecimal> eigenvalues() {
        return spectrum().values().stream()
                .map(value -> precision.round(value, value.abs()))
                .toList();
    }

    @Override
    public DiscreteFunctions<?> functions() {
        return (DiscreteFunctions<?>) spectrum().functions();
    }

    @Override
    public JsonObject fields() {
        var fields = new JsonObject()
                .with("eigenvalues", eigenvalues())
                .with("positions", indices(spectrum().modes()), this::position)
                .withIfPresent("near", task.near().map(Rational::toString))
                .with("suspect", spectrum().suspects())
                .with("suspectSpan", spectrum().suspectSpan())
                .with("energyShares", spectrum().modes(), mode -> share(mode.energyShare()))
                .with("massShares", spectrum().modes(), mode -> share(mode.massShare()));
        return references().isEmpty()
                ? fields
                : fields.with("references", references(), exact -> exact.value(digits()))
                        .with("errors", indices(references()), this::resolvedError);
    }

    @Override
    public List<String> warnings() {
        return task.warnings(spectrum(), precision);
    }

    @Override
    public PointTable points() {
        List<String> names = indices(spectrum().modes()).stream()
                .map(i -> "mode " + position(i))
                .toList();
        return new PointTable(spectrum().atPoints(), names, precision);
    }

    @Override
    public Estimate estimate() {
        return new EstimatedEigenproblem(task).estimate(spectrum(), functions(), outcome.ruleDegree());
    }

    /** The command {@code study} leaves zero eigenvalues out of its numbering, so the header says that they count here. */
    @Override
    public Columns<?> columns(Optional<Estimate> estimate) {
        List<BigDecimal> values = eigenvalues();
        List<KnownEigenvalue> references = references();
        int compared = references.size();
        boolean zeros = spectrum().first() > 0 || values.stream().anyMatch(value -> value.signum() == 0);
        boolean notes =
                !spectrum().suspects().isEmpty() || !spectrum().suspectSpan().isEmpty();
        var columns = Columns.indexed(values.size())
                .add(zeros ? "n (zeros counted)" : "n", this::position)
                .add("eigenvalue", i -> Numbers.significant(values.get(i), digits()));
        if (compared > 0) {
            columns.add(
                    "reference",
                    i -> i < compared ? Numbers.plain(references.get(i).value(digits())) : "");
            columns.add("rel. error", i -> i < compared && values.get(i).signum() != 0 ? errorShown(i) : "");
        }
        columns.addIf(notes, "note", this::note);
        estimate.ifPresent(found -> columns.add("estimate", i -> Numbers.scientific(found.ofFunction(i), 3)));
        return columns;
    }

    private int digits() {
        return precision.digitsShown(outcome);
    }

    private Spectrum spectrum() {
        return outcome.result();
    }

    private List<KnownEigenvalue> references() {
        return known.subList(Math.min(known.size(), spectrum().first()), known.size());
    }

    private static List<Integer> indices(List<?> list) {
        return IntStream.range(0, list.size()).boxed().toList();
    }

    private int position(int i) {
        return spectrum().first() + i + 1;
    }

    private String note(int i) {
        String span = spectrum().suspectSpan().contains(i + 1) ? "in a suspect span" : "";
        return spectrum().modes().get(i).isSuspect() ? "suspect" : span;
    }

    private BigDecimal error(int i) {
        BigDecimal value = spectrum().modes().get(i).value();
        return references().get(i).error(value).orElse(BigDecimal.ZERO).abs().round(new MathContext(3));
    }

    /** Empty if the reference has too few digits to give the error. */
    private Optional<BigDecimal> resolvedError(int i) {
        boolean zero = spectrum().modes().get(i).value().signum() == 0;
        boolean resolved = error(i).doubleValue() >= references().get(i).resolution();
        return zero || resolved ? Optional.of(error(i)) : Optional.empty();
    }

    /** An error below the last digit of the reference, or of the eigenvalue, is shown as a bound. */
    private String errorShown(int i) {
        int digits = Math.min(references().get(i).digits().orElse(Integer.MAX_VALUE) - 1, digits());
        return error(i).compareTo(BigDecimal.ONE.scaleByPowerOfTen(-digits)) < 0
                ? "< 1e-" + digits
                : Numbers.scientific(error(i), 2);
    }

    /** A share serves to judge a mode, and more decimals would show round-off. */
    private static BigDecimal share(double share) {
        BigDecimal rounded = BigDecimal.valueOf(share).round(new MathContext(3));
        return rounded.setScale(10, RoundingMode.HALF_EVEN).stripTrailingZeros();
    }
}
