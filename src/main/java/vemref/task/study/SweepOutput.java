package vemref.task.study;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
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
import vemref.task.picture.MeshPicture;

/** What {@code sweep} shows. The runs hold the mesh. */
public record SweepOutput(Sweep.Spectra result, Runs runs) implements Output {
    private static final int PLAIN_DIGITS = 9;
    private static final int MODES_DRAWN = 3;
    private static final double LINEAR_SPAN = 50;

    private static final String CAPTION =
            "A mode is suspect if the stabilization carries most of its energy or mass, or if"
                    + " the one with σ = 1 would carry most of its energy. A hollow marker that would cover another is left out.";

    /** The eigenvalues against the parameter. */
    public static Figure figure(Sweep.Spectra result, String caption) {
        return plot(result).figure(caption);
    }

    /** Suspect eigenvalues fall through decades, and on a linear axis would all lie on its zero. */
    private static Plot plot(Sweep.Spectra result) {
        String symbol = symbol(result);
        DoubleSummaryStatistics values =
                result.modes().mapToDouble(mode -> mode.value().doubleValue()).summaryStatistics();
        var plot = new Plot(
                new Axis(symbol, result.sweep().range().from() > 0),
                new Axis("eigenvalue", values.getMin() > 0 && values.getMax() > LINEAR_SPAN * values.getMin()));
        for (int i = 0; i < columns(result); i++) {
            var curve = plot.series("λ" + (i + 1));
            for (Sweep.Sample sample : result.samples()) {
                if (i < sample.run().modes().size()) {
                    Spectrum.Mode mode = sample.run().modes().get(i);
                    curve.point(sample.value().doubleValue(), mode.value().doubleValue(), mode.isSuspect());
                }
            }
        }
        result.crossings().forEach(value -> plot.verticalMark(value.doubleValue(), "critical " + symbol));
        result.sweep().known().stream()
                .map(known -> known.value(PLAIN_DIGITS).doubleValue())
                .distinct()
                .forEach(value -> plot.horizontalMark(value, "true eigenvalues"));
        return plot.hollowMeans("suspect");
    }

    /** A row for each value of the parameter. */
    public static Table table(Sweep.Spectra result) {
        Sweep sweep = result.sweep();
        int digits = sweep.settings().precision().digitsAskedFor().orElse(PLAIN_DIGITS);
        var columns = Columns.of(result.samples())
                .add(symbol(result), sample -> Numbers.plain(sample.value().doubleValue()));
        IntStream.range(0, columns(result))
                .forEach(i -> columns.add(
                        "λ" + (i + 1),
                        sample -> sample.run().modes().stream()
                                .skip(i)
                                .findFirst()
                                .map(mode -> Numbers.significant(mode.value(), digits))));
        columns.add(
                "suspect",
                sample -> sample.suspects().stream().map(String::valueOf).collect(joining(" ")));
        return columns.table(sweep.origin().toString());
    }

    /** The lowest value of the parameter at which suspect modes appear or vanish. */
    public Optional<BigDecimal> critical() {
        return result.critical();
    }

    @Override
    public JsonObject fields() {
        Sweep sweep = result.sweep();
        var method = new JsonObject()
                .withAll(sweep.at(result.samples().get(0).value()).method().fields());
        method.remove(sweep.parameter().toString());
        return fields(result)
                .with("method", method)
                .with("backend", Option.text(sweep.settings().backend()))
                .with("warnings", warnings());
    }

    /** The critical value and the samples. */
    public static JsonObject fields(Sweep.Spectra result) {
        Sweep sweep = result.sweep();
        return sweep.origin()
                .fields()
                .with("parameter", sweep.parameter().toString())
                .with("critical", result.critical())
                .with("crossings", result.crossings())
                .with(
                        "samples",
                        result.samples(),
                        sample -> fields(sample, sweep.settings().precision()));
    }

    private static JsonObject fields(Sweep.Sample sample, Precision precision) {
        return new JsonObject()
                .with("value", sample.value())
                .with("eigenvalues", sample.run().modes(), mode -> precision.round(mode.value(), mode.value()))
                .with("suspect", sample.suspects());
    }

    @Override
    public String text() {
        return table(result).text() + "\n" + conclusion() + "\n";
    }

    @Override
    public List<String> warnings() {
        var warnings = new LinkedHashSet<String>();
        result.samples().forEach(sample -> warnings.addAll(sample.run().warnings()));
        result.refusalAtZero().ifPresent(warnings::add);
        if (result.samples().stream().noneMatch(Sweep.Sample::isClean)) {
            warnings.add(
                    "Every value of the range has suspect modes, so a critical one lies outside it. Widen the range.");
        }
        double roundOff =
                result.modes().mapToDouble(Spectrum.Mode::roundOff).max().orElse(0);
        if (result.sweep().settings().precision().isPlainDouble() && roundOff > Math.pow(10, -PLAIN_DIGITS)) {
            warnings.add("Round-off has probably reached the digits shown. Use --digits " + PLAIN_DIGITS
                    + " for checked ones.");
        }
        return List.copyOf(warnings);
    }

    @Override
    public Formats formats() {
        return new Formats()
                .page(this::page)
                .figure(() -> plot(result).large().figure(conclusion()))
                .table(() -> table(result))
                .json(this);
    }

    private Page page() {
        Sweep sweep = result.sweep();
        Page page = sweep.origin()
                .page("The spectrum on " + sweep.mesh().name() + " against " + symbol(result), List.of(), warnings());
        page.opening().note(conclusion());
        // The column of the suspect modes comes second, where a wide table does not hide it.
        int last = columns(result) + 1;
        List<Integer> order = IntStream.concat(IntStream.of(0, last), IntStream.range(1, last))
                .boxed()
                .toList();
        page.section("spectrum", "The lowest nonzero eigenvalues")
                .largeFigure(plot(result).large().figure(CAPTION))
                .table(table(result).columns(order));
        result.firstSuspect()
                .ifPresent(sample -> page.section("suspect", "Suspect modes at " + at(sample))
                        .figures(modes(sample, sample.suspects())));
        Sweep.Sample drawn = result.samples().stream()
                .filter(Sweep.Sample::isClean)
                .findFirst()
                .orElse(result.samples().get(0));
        var figures = new ArrayList<>(List.of(MeshPicture.of(runs.mesh(sweep.mesh(), sweep.settings()))
                .figure(sweep.mesh().name())));
        figures.addAll(modes(
                drawn,
                IntStream.rangeClosed(1, drawn.run().modes().size()).boxed().toList()));
        page.section("mesh", "The mesh, and the first eigenfunctions at " + at(drawn))
                .figures(figures);
        return page;
    }

    /** Pictures of the first few modes at the given positions, which count from 1 and leave out the zeros. */
    private List<Figure> modes(Sweep.Sample sample, List<Integer> positions) {
        Sweep sweep = result.sweep();
        List<Integer> drawn = positions.stream().limit(MODES_DRAWN).toList();
        if (drawn.isEmpty()) {
            return List.of();
        }
        List<Figure> pictures = StudyPictures.of(
                "", runs.mesh(sweep.mesh(), sweep.settings()), sweep.at(sample.value()), drawn.get(drawn.size() - 1));
        // Picture 0 is the mesh.
        return drawn.stream()
                .filter(i -> i < pictures.size())
                .map(pictures::get)
                .toList();
    }

    private String at(Sweep.Sample sample) {
        return symbol(result) + " = " + Numbers.plain(sample.value().doubleValue());
    }

    private String conclusion() {
        boolean clean = result.samples().get(0).isClean();
        if (result.crossings().isEmpty()) {
            return "There is no critical " + symbol(result) + " in this range: " + (clean ? "no" : "every")
                    + " sample has a suspect mode.";
        }
        var sentences = new StringJoiner(" ");
        for (BigDecimal crossing : result.crossings()) {
            sentences.add("Critical " + symbol(result) + " = " + Numbers.plain(crossing.doubleValue())
                    + ": suspect modes appear " + (clean ? "above" : "below") + " it.");
            clean = !clean;
        }
        return sentences.toString();
    }

    private static int columns(Sweep.Spectra result) {
        return result.samples().stream()
                .mapToInt(sample -> sample.run().modes().size())
                .max()
                .orElseThrow();
    }

    private static String symbol(Sweep.Spectra result) {
        return result.sweep().parameter() == Option.TAU ? "τ" : "σ";
    }
}
