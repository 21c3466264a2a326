package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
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
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;

/**
 * What {@code study} shows. The runs hold the meshes.
 *
 * @param curves by degree and then by eigenvalue
 * @param doubts about the meshes and the limits
 */
public record StudyOutput(Origin origin, Study study, List<Study.Curve> curves, List<String> doubts, Runs runs)
        implements Output {
    private static final int MODES_DRAWN = 3;
    private static final int PLAIN_DIGITS = 12;
    private static final String NO_LIMIT = "there is no limit";

    /** A curve's relative errors, mesh by mesh. They are empty if it has no limit. */
    public List<Optional<BigDecimal>> errors(Study.Curve curve) {
        return IntStream.range(0, curve.runs().size())
                .mapToObj(i -> error(curve, i))
                .toList();
    }

    /** A curve's observed order, if it has one. */
    public Optional<BigDecimal> order(Study.Curve curve) {
        return Series.field(curve.order());
    }

    @Override
    public JsonObject fields() {
        var method = new JsonObject().withAll(study.settings().method().fields());
        var fields = new JsonObject()
                .with("series", curves, this::fields)
                .withAll(origin.fields())
                .with("method", method.with("k", study.degrees()))
                .with("backend", Option.text(study.settings().backend()));
        if (study.isOfDegrees()) {
            fields.with("degrees", byEigenvalue(), StudyOutput::rate);
        }
        return fields.with("notes", notes())
                .with("extrapolated", has(Limit.Kind.EXTRAPOLATED))
                .with("warnings", warnings());
    }

    private static JsonObject rate(List<Study.Curve> line) {
        var fields = new JsonObject().with("eigenvalue", line.get(0).eigenvalue());
        return fields.with("digitsPerDegree", Series.field(digitsPerDegree(line)));
    }

    private JsonObject fields(Study.Curve curve) {
        List<Runs.Run> levels = curve.runs();
        List<?> enlargements = levels.stream()
                .flatMap(run -> run.enlargements().json().stream())
                .toList();
        List<?> leftOut = curve.limit().isEmpty()
                ? Collections.nCopies(levels.size(), NO_LIMIT)
                : curve.series().marks();
        return new JsonObject()
                .with("k", curve.k())
                .with("eigenvalue", curve.eigenvalue())
                .with("meshes", levels, Runs.Run::mesh)
                .with("h", levels, Runs.Run::h)
                .with("unknowns", levels, Runs.Run::unknowns)
                .withIfPresent("enlargements", Optional.of(enlargements).filter(counts -> !counts.isEmpty()))
                .with("values", levels, run -> rounded(run.value(curve.eigenvalue() - 1)))
                .with("errors", errors(curve), error -> error)
                .with("leftOut", leftOut)
                .with("order", order(curve))
                .with("limit", curve.limit().map(Limit::shown))
                .with("limitIs", kind(curve))
                .with("extrapolated", curve.has(Limit.Kind.EXTRAPOLATED));
    }

    @Override
    public String text() {
        var text = new StringBuilder(origin + "\n");
        tables().forEach(table -> text.append('\n').append(table.text()));
        notes().forEach(note -> text.append('\n').append(note.replace(". ", ".\n")));
        return text + "\n";
    }

    @Override
    public List<String> warnings() {
        var warnings = new LinkedHashSet<>(doubts);
        List<Runs.Run> levels =
                curves.stream().flatMap(curve -> curve.runs().stream()).toList();
        if (levels.size()
                < (long) study.degrees().size() * study.count() * study.meshes().size()) {
            warnings.add(Study.message("tooFew", study.count()));
        }
        if (levels.stream().anyMatch(run -> !Spectrum.suspects(run.modes()).isEmpty())) {
            warnings.add(Study.message("suspect"));
        }
        boolean orderless =
                any(curve -> curve.limit().isPresent() && curve.order().isEmpty());
        if (orderless && !study.isOfDegrees() && anyError(point -> point.mark() == ErrorSample.Mark.ROUND_OFF)) {
            warnings.add(Study.message("roundOff"));
        }
        return List.copyOf(warnings);
    }

    private List<String> notes() {
        String kind = study.isOfDegrees() ? "OfDegrees" : "";
        var applies = new LinkedHashMap<String, Boolean>();
        applies.put("curved", study.isCurved());
        applies.put("marks", anyError(point -> !point.counts()));
        applies.put("reference", has(Limit.Kind.REFERENCE));
        applies.put("extrapolated", has(Limit.Kind.EXTRAPOLATED));
        applies.put("noLimit" + kind, any(curve -> curve.limit().isEmpty()));
        var notes = new ArrayList<>(List.of(Study.message("numbering") + " " + Study.message("fit" + kind)));
        applies.keySet().stream().filter(applies::get).forEach(key -> notes.add(Study.message(key)));
        return notes;
    }

    @Override
    public Formats formats() {
        return new Formats()
                .page(this::page)
                .figure(study.isOfDegrees() ? this::againstDegree : this::firstEigenvalue)
                .table(this::everything)
                .json(this);
    }

    private Page page() {
        Page page = origin.page("Convergence on " + origin.mesh(), notes(), warnings());
        Section orders = page.section("orders", "Errors and orders");
        boolean hasErrors = any(curve -> curve.limit().isPresent());
        if (hasErrors && study.isOfDegrees()) {
            orders.largeFigure(againstDegree());
        } else if (hasErrors) {
            String slope = study.isCurved() ? "2 of the straight edges." : "2k of a smooth eigenfunction.";
            for (int k : study.degrees()) {
                Plot plot = plot("relative error", curve -> curve.k() == k, Study.Curve::symbol);
                orders.largeFigure(plot.figure("k = " + k + ". The triangle has the order " + slope));
            }
        }
        tables().forEach(orders::table);
        if (!curves.isEmpty()) {
            Study.Curve last = curves.get(curves.size() - 1);
            String name = last.runs().get(0).mesh();
            int coarsest = Lists.map(study.meshes(), MeshSource::name).indexOf(name);
            Settings settings = study.settings().with(Option.K, last.k());
            Mesh mesh = runs.mesh(study.meshes().get(coarsest), settings);
            page.section("mesh", "The coarsest mesh and its first eigenfunctions")
                    .figures(StudyPictures.of(name, mesh, settings, Math.min(MODES_DRAWN, study.count())));
        }
        return page;
    }

    private Figure firstEigenvalue() {
        String label = "relative error of the first nonzero eigenvalue";
        return plot(label, curve -> curve.eigenvalue() == 1, curve -> "k = " + curve.k())
                .figure(origin.toString());
    }

    /** The errors of some curves against h, with their predicted slopes. */
    private Plot plot(String label, Predicate<Study.Curve> drawn, Function<Study.Curve, String> name) {
        Plot plot = new Plot(Axis.log("h"), Axis.log(label)).large();
        curves.stream().filter(drawn.and(curve -> curve.limit().isPresent())).forEach(curve -> {
            int order = study.predictedOrder(curve.k());
            Curve line = plot.series(name.apply(curve)).slope(order, "" + order);
            curve.series().points().forEach(point -> line.point(point.h(), point.magnitude(), !point.counts()));
        });
        return plot;
    }

    private Figure againstDegree() {
        Plot plot = new Plot(Axis.linear("degree k"), Axis.log("relative error")).large();
        for (Study.Curve curve : byDegree()) {
            Curve line = plot.curve(curve.symbol());
            curve.series().points().forEach(point -> line.point(curve.k(), point.magnitude(), !point.counts()));
        }
        return plot.figure("A straight line is exponential convergence, as for smooth eigenfunctions.");
    }

    private List<Table> tables() {
        if (study.isOfDegrees()) {
            return tablesOfDegrees();
        }
        Table summary = Columns.of(curves)
                .add("k", Study.Curve::k)
                .add("nonzero eigenvalue", Study.Curve::eigenvalue)
                .add("order", curve -> Series.text(curve.order()))
                .add("limit", this::limit)
                .add("source of the limit", c -> kind(c) + (c.series().changesSign() ? "; the error changes sign" : ""))
                .table("Observed orders");
        return Stream.concat(Stream.of(summary), study.degrees().stream().map(this::errorsByMesh))
                .toList();
    }

    /** A row for each mesh, with the order from the mesh before it. */
    private Table errorsByMesh(int k) {
        List<Study.Curve> ofDegree = Lists.filter(curves, curve -> curve.k() == k);
        List<Runs.Run> levels = ofDegree.isEmpty() ? List.of() : ofDegree.get(0).runs();
        var columns = Columns.of(levels)
                .add("mesh", Runs.Run::mesh)
                .add("h", run -> Numbers.significant(run.h(), 3))
                .add("unknowns", Runs.Run::unknowns);
        for (Study.Curve curve : ofDegree) {
            List<Runs.Run> own = curve.runs();
            columns.add(curve.symbol(), run -> own.contains(run) ? entry(curve, own.indexOf(run)) : "")
                    .add("order", run -> own.indexOf(run) > 0 ? step(curve, own.indexOf(run)) : "");
        }
        boolean enlarged = study.settings().method().isEnlarged();
        return columns.addIf(enlarged, "enlargement", run -> run.enlargements().text())
                .table("Errors for k = " + k);
    }

    /** On one mesh each curve has one point. The rates have a row for each eigenvalue, and the errors one for each degree. */
    private List<Table> tablesOfDegrees() {
        Table rates = Columns.of(byEigenvalue())
                .add("nonzero eigenvalue", line -> line.get(0).eigenvalue())
                .add("digits per degree", line -> Series.text(digitsPerDegree(line)))
                .add("limit", line -> limit(line.get(0)))
                .add("source of the limit", line -> kind(line.get(0)))
                .table("Observed rates");
        var errors = Columns.of(Lists.groups(byDegree(), Study.Curve::k))
                .add("k", row -> row.get(0).k())
                .add("unknowns", row -> row.get(0).runs().get(0).unknowns());
        for (List<Study.Curve> line : byEigenvalue()) {
            int i = line.get(0).eigenvalue() - 1;
            errors.add(line.get(0).symbol(), row -> i < row.size() ? entry(row.get(i), 0) : "");
        }
        return List.of(rates, errors.table("Errors"));
    }

    /** One row for each error, for other programs. */
    private Table everything() {
        var rows = new ArrayList<List<String>>();
        for (Study.Curve curve : curves) {
            for (int i = 0; i < curve.runs().size(); i++) {
                Runs.Run run = curve.runs().get(i);
                rows.add(List.of(
                        "" + curve.k(),
                        "" + curve.eigenvalue(),
                        run.mesh(),
                        Numbers.significant(run.h(), 6),
                        Numbers.plain(rounded(curve.value(i))),
                        error(curve, i).map(error -> shown(error, 6)).orElse(""),
                        step(curve, i),
                        curve.error(i).map(error -> "" + error.mark()).orElse(NO_LIMIT)));
            }
        }
        var headers = List.of("k", "eigenvalue", "mesh", "h", "value", "error", "order", "left out");
        return new Table(origin.toString(), headers, rows);
    }

    /** The slope of −log₁₀ |error| against k, which is the order against 10^−k. */
    private static OptionalDouble digitsPerDegree(List<Study.Curve> line) {
        var points = new ArrayList<ErrorSample>();
        for (Study.Curve curve : line) {
            double h = Math.pow(10, -curve.k());
            curve.series().points().forEach(point -> points.add(new ErrorSample(h, point.error(), point.mark())));
        }
        return new Series(points).order();
    }

    /** A run's error, or without a limit its value. */
    private String entry(Study.Curve curve, int i) {
        return error(curve, i)
                .map(error -> curve.series().points().get(i).marked(shown(error, 3)))
                .orElseGet(() -> printed(curve.value(i)));
    }

    private static String step(Study.Curve curve, int i) {
        return curve.limit().isEmpty() ? "" : Series.text(curve.series().step(i));
    }

    private static String shown(BigDecimal error, int digits) {
        return Numbers.scientific(error, Math.min(digits, error.precision()));
    }

    /** The modulus of a run's error. It has as many decimals as its eigenvalue has digits, and as a known limit has. */
    private Optional<BigDecimal> error(Study.Curve curve, int i) {
        boolean checked = study.settings().precision().isChecked();
        return curve.limit().map(limit -> {
            int decimals = curve.runs().get(i).digits();
            if (checked && limit.kind() != Limit.Kind.EXTRAPOLATED && limit.resolution() > 0) {
                decimals = Math.min(decimals, (int) Math.floor(1e-9 - Math.log10(limit.resolution())));
            }
            return curve.series().points().get(i).error().abs().setScale(decimals, RoundingMode.HALF_EVEN);
        });
    }

    private String limit(Study.Curve curve) {
        return curve.limit().map(limit -> printed(limit.shown())).orElse("–");
    }

    private String printed(BigDecimal value) {
        int digits = study.settings().precision().digitsAskedFor().orElse(PLAIN_DIGITS);
        return Numbers.plain(value.round(new MathContext(digits)));
    }

    private BigDecimal rounded(BigDecimal value) {
        return study.settings().precision().round(value, value);
    }

    private static String kind(Study.Curve curve) {
        return curve.limit().map(limit -> Option.text(limit.kind())).orElse("unknown");
    }

    private List<Study.Curve> byDegree() {
        return curves.stream().sorted(Comparator.comparingInt(Study.Curve::k)).toList();
    }

    private List<List<Study.Curve>> byEigenvalue() {
        return Lists.groups(byDegree(), Study.Curve::eigenvalue);
    }

    private boolean has(Limit.Kind kind) {
        return any(curve -> curve.has(kind));
    }

    private boolean any(Predicate<Study.Curve> property) {
        return curves.stream().anyMatch(property);
    }

    private boolean anyError(Predicate<ErrorSample> property) {
        return any(curve -> curve.series().points().stream().anyMatch(property));
    }
}
