package vemref.task.study;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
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
import vemref.problem.eigen.Spectrum;
import vemref.problem.precision.Precision;

/**
 * The spectra that a sweep found, and what {@code sweep} shows of them.
 *
 * @param crossings the values, ascending, that separate a spectrum without suspect modes from one with some
 * @param doubts about the mesh and the problem, and why an end 0 of the range is replaced by a small value
 */
public record SweepOutput(
        Sweep sweep, List<Sweep.Sample> samples, List<BigDecimal> crossings, List<String> doubts, Mesh mesh)
        implements Output {
    private static final int PLAIN_DIGITS = 9;
    private static final int MODES_DRAWN = 3;
    private static final double LINEAR_SPAN = 50;

    /** The lowest value of the parameter at which suspect modes appear or vanish. */
    public Optional<BigDecimal> critical() {
        return crossings.stream().findFirst();
    }

    /** The eigenvalues against the parameter. Suspect ones may fall through decades, and then need a logarithmic axis. */
    public Plot plot() {
        var values = modes().mapToDouble(mode -> mode.value().doubleValue()).summaryStatistics();
        boolean wide = values.getMin() > 0 && values.getMax() > LINEAR_SPAN * values.getMin();
        var plot = new Plot(new Axis(symbol(), sweep.range().from() > 0), new Axis("eigenvalue", wide));
        for (Sweep.Sample sample : samples) {
            int number = 0;
            for (Spectrum.Mode mode : sample.run().modes()) {
                plot.curve("λ" + ++number)
                        .point(sample.value().doubleValue(), mode.value().doubleValue(), mode.isSuspect());
            }
        }
        crossings.forEach(value -> plot.verticalMark(value.doubleValue(), "critical " + symbol()));
        sweep.mesh().spec().stream()
                .flatMap(spec -> Study.known(spec.domain().name(), sweep.settings(), sweep.count()).stream())
                .map(known -> known.value(PLAIN_DIGITS).doubleValue())
                .distinct()
                .forEach(value -> plot.horizontalMark(value, "true eigenvalues"));
        return plot.hollowMeans("suspect");
    }

    /** A row for each value of the parameter. */
    public Table table() {
        return table(false);
    }

    /** On a page the column of the suspect modes comes second, where a wide table does not hide it. */
    private Table table(boolean onPage) {
        int digits = sweep.settings().precision().digitsAskedFor().orElse(PLAIN_DIGITS);
        Function<Sweep.Sample, String> suspects =
                sample -> sample.suspects().stream().map(String::valueOf).collect(Collectors.joining(" "));
        var columns = Columns.of(samples).add(symbol(), SweepOutput::value).addIf(onPage, "suspect", suspects);
        int most = Collections.max(
                Lists.map(samples, sample -> sample.run().modes().size()));
        IntStream.range(0, most)
                .forEach(i -> columns.add("λ" + (i + 1), sample -> {
                    Runs.Run run = sample.run();
                    return i < run.modes().size() ? Numbers.significant(run.value(i), digits) : "";
                }));
        return columns.addIf(!onPage, "suspect", suspects).table(sweep.origin().toString());
    }

    @Override
    public JsonObject fields() {
        var method = new JsonObject()
                .withAll(sweep.at(samples.get(0).value()).method().fields());
        method.remove(sweep.parameter().toString());
        return sweep.origin()
                .fields()
                .with("parameter", sweep.parameter().toString())
                .with("critical", critical())
                .with("crossings", crossings)
                .with("samples", samples, this::fields)
                .with("method", method)
                .with("backend", Option.text(sweep.settings().backend()))
                .with("warnings", warnings());
    }

    private JsonObject fields(Sweep.Sample sample) {
        Precision precision = sweep.settings().precision();
        return new JsonObject()
                .with("value", sample.value())
                .with("eigenvalues", sample.run().modes(), mode -> precision.round(mode.value(), mode.value()))
                .with("suspect", sample.suspects());
    }

    @Override
    public String text() {
        return table().text() + "\n" + conclusion() + "\n";
    }

    @Override
    public List<String> warnings() {
        var warnings = new LinkedHashSet<>(doubts);
        if (samples.stream().noneMatch(Sweep.Sample::isClean)) {
            warnings.add(Study.message("allSuspect"));
        }
        boolean plain = sweep.settings().precision().isPlainDouble();
        if (plain && modes().anyMatch(mode -> mode.roundOff() > Math.pow(10, -PLAIN_DIGITS))) {
            warnings.add(Study.message("sweepRoundOff", PLAIN_DIGITS));
        }
        return List.copyOf(warnings);
    }

    @Override
    public Formats formats() {
        return new Formats()
                .page(this::page)
                .figure(() -> plot().large().figure(conclusion()))
                .table(this::table)
                .json(this);
    }

    private Page page() {
        String name = sweep.mesh().name();
        Page page = sweep.origin().page("The spectrum on " + name + " against " + symbol(), List.of(), warnings());
        page.opening().note(conclusion());
        page.section("spectrum", "The lowest nonzero eigenvalues")
                .largeFigure(plot().large().figure(Study.message("sweepCaption")))
                .table(table(true));
        // The suspect modes are drawn next to the critical value, or without one at the first sample.
        long leading = samples.stream().takeWhile(sample -> !sample.isClean()).count();
        samples.stream()
                .skip(leading < samples.size() ? Math.max(0, leading - 1) : 0)
                .filter(sample -> !sample.isClean())
                .findFirst()
                .ifPresent(sample -> page.section("suspect", "Suspect modes at " + at(sample))
                        .figures(suspects(sample)));
        Sweep.Sample clean = samples.get(leading < samples.size() ? (int) leading : 0);
        page.section("mesh", "The mesh, and the first eigenfunctions at " + at(clean))
                .figures(StudyPictures.of(name, mesh, sweep.at(clean.value()), Math.min(MODES_DRAWN, sweep.count())));
        return page;
    }

    /** Pictures of the first few suspect modes. */
    private List<Figure> suspects(Sweep.Sample sample) {
        List<Integer> drawn = sample.suspects().stream().limit(MODES_DRAWN).toList();
        List<Figure> all = StudyPictures.modes(mesh, sweep.at(sample.value()), drawn.get(drawn.size() - 1));
        return drawn.stream()
                .filter(i -> i <= all.size())
                .map(i -> all.get(i - 1))
                .toList();
    }

    private String conclusion() {
        boolean clean = samples.get(0).isClean();
        var sentences = new StringJoiner(" ");
        sentences.setEmptyValue(Study.message("noCrossing", symbol(), clean ? "no" : "every"));
        for (BigDecimal crossing : crossings) {
            String value = Numbers.plain(crossing.doubleValue());
            sentences.add(Study.message("crossing", symbol(), value, clean ? "above" : "below"));
            clean = !clean;
        }
        return sentences.toString();
    }

    private Stream<Spectrum.Mode> modes() {
        return samples.stream().flatMap(sample -> sample.run().modes().stream());
    }

    private String at(Sweep.Sample sample) {
        return symbol() + " = " + value(sample);
    }

    private static String value(Sweep.Sample sample) {
        return Numbers.plain(sample.value().doubleValue());
    }

    private String symbol() {
        return sweep.parameter() == Option.TAU ? "τ" : "σ";
    }
}
