package vemref.task.modes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.problem.assembly.Functions;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.EstimatedEigenproblem;
import vemref.problem.precision.Precision;
import vemref.task.known.KnownEigenvalue;

/** What {@code eigen} shows. */
public final class EigenOutput extends FunctionsOutput {
    private final String mesh;
    private final Eigenproblem task;
    private final Precision precision;
    private final Precision.Outcome<Spectrum> outcome;
    private final Spectrum spectrum;
    private final List<KnownEigenvalue> references;

    /**
     * Makes the output.
     *
     * @param known the continuous problem's eigenvalues from the lowest on, as far as they are known
     */
    public EigenOutput(
            Origin origin,
            Eigenproblem task,
            Precision precision,
            Precision.Outcome<Spectrum> outcome,
            List<KnownEigenvalue> known) {
        super(origin, task.problem(), outcome.result().unknowns(), outcome);
        this.mesh = origin.mesh();
        this.task = task;
        this.precision = precision;
        this.outcome = outcome;
        this.spectrum = outcome.result();
        this.references = known.stream().skip(spectrum.first()).toList();
    }

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("eigenvalues", eigenvalues());
        fields.put("positions", positions());
        fields.put("unknowns", spectrum.unknowns());
        fields.put("mesh", mesh);
        fields.put("method", task.problem().method().fields());
        fields.putAll(outcome.fields());
        fields.putAll(sharedFields());
        fields.put("warnings", warnings());
        fields.put("suspect", spectrum.suspects());
        fields.put("suspectSpan", spectrum.mixed());
        fields.put(
                "energyShares",
                spectrum.modes().stream().map(mode -> share(mode.energyShare())).toList());
        fields.put(
                "massShares",
                spectrum.modes().stream().map(mode -> share(mode.massShare())).toList());
        if (!references.isEmpty()) {
            fields.put(
                    "references",
                    references.stream().map(known -> known.value(digitsShown())).toList());
            fields.put(
                    "errors",
                    IntStream.range(0, references.size())
                            .mapToObj(i -> value(i).signum() != 0
                                            && error(i).doubleValue()
                                                    < references.get(i).resolution()
                                    ? null
                                    : error(i))
                            .toList());
        }
        return fields;
    }

    @Override
    public List<String> warnings() {
        return task.warnings(spectrum, precision);
    }

    @Override
    List<String> remarks() {
        var lines = new ArrayList<>(super.remarks());
        if (precision.isChecked()) {
            lines.add(
                    0,
                    "The digits are those of the discrete problem, on this mesh."
                            + (task.problem().mesh().dimension() == 2
                                    ? " For those of the continuous one, use vem reference."
                                    : ""));
        }
        return lines;
    }

    @Override
    PointTable points() {
        return new PointTable(spectrum.atPoints(), names(), precision);
    }

    @Override
    Estimate estimate() {
        return new EstimatedEigenproblem(task)
                .run(outcome.arithmetic(), outcome.ruleDegree())
                .estimate();
    }

    @Override
    Functions functions() {
        return spectrum.functions();
    }

    @Override
    List<String> names() {
        return positions().stream().map(position -> "mode " + position).toList();
    }

    @Override
    Table table() {
        var headers = new ArrayList<>(List.of("n", "eigenvalue"));
        if (!references.isEmpty()) {
            headers.addAll(List.of("reference", "rel. error"));
        }
        boolean noted = !spectrum.suspects().isEmpty() || !spectrum.mixed().isEmpty();
        if (noted) {
            headers.add("note");
        }
        var rows = new ArrayList<List<String>>();
        for (int i = 0; i < spectrum.modes().size(); i++) {
            var row = new ArrayList<>(List.of(String.valueOf(spectrum.first() + i + 1), shown(value(i))));
            if (i < references.size()) {
                row.add(Numbers.plain(references.get(i).value(digitsShown())));
                row.add(errorShown(i));
            } else if (!references.isEmpty()) {
                row.addAll(List.of("", ""));
            }
            if (noted) {
                row.add(
                        spectrum.modes().get(i).isSuspect()
                                ? "suspect"
                                : spectrum.mixed().contains(i + 1) ? "in a suspect span" : "");
            }
            rows.add(row);
        }
        return new Table("", headers, rows);
    }

    private List<Integer> positions() {
        return IntStream.rangeClosed(
                        spectrum.first() + 1,
                        spectrum.first() + spectrum.modes().size())
                .boxed()
                .toList();
    }

    @Override
    List<BigDecimal> eigenvalues() {
        return IntStream.range(0, spectrum.modes().size()).mapToObj(this::value).toList();
    }

    private BigDecimal value(int i) {
        BigDecimal value = spectrum.modes().get(i).value();
        return precision.round(value, value.abs());
    }

    private int digitsShown() {
        if (precision.isPlainDouble()) {
            return Eigenproblem.DOUBLE_DIGITS_SHOWN;
        }
        return precision.digitsAskedFor().orElse(outcome.arithmetic().digits());
    }

    private String shown(BigDecimal value) {
        return value.signum() == 0 ? "0" : Numbers.significant(value, digitsShown());
    }

    private BigDecimal error(int i) {
        return references
                .get(i)
                .error(spectrum.modes().get(i).value())
                .orElse(BigDecimal.ZERO)
                .abs()
                .round(new MathContext(3));
    }

    /** An error below the last digit of the reference, or of the eigenvalue, is shown as a bound. */
    private String errorShown(int i) {
        if (value(i).signum() == 0) {
            return "";
        }
        int digits = Math.min(references.get(i).digits().orElse(Integer.MAX_VALUE) - 1, digitsShown());
        return error(i).compareTo(BigDecimal.ONE.scaleByPowerOfTen(-digits)) < 0
                ? "< 1e-" + digits
                : Numbers.scientific(error(i), 2);
    }

    /** Shares are for judging modes; more decimals would show round-off. */
    private static BigDecimal share(double share) {
        return BigDecimal.valueOf(share)
                .round(new MathContext(3))
                .setScale(10, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }
}
