package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;

/** What {@code study} shows. */
public final class StudyOutput implements Output {
    private static final int MODES_DRAWN = 3;
    private static final int PLAIN_DIGITS = 12;

    private static final String CURVED =
            "The meshes have straight edges, and the errors are those against the curved domain."
                    + " An edge of length h misses its arc by O(h^2), and the eigenvalues move by as much."
                    + " So the order stops at 2 for every k. The command reference has no such error.";

    private final Origin origin;
    private final Study study;
    private final List<Study.Curve> curves;
    private final List<String> doubts;
    private final Runs runs;

    public StudyOutput(Origin origin, Study study, Study.Findings findings, Runs runs) {
        this.origin = origin;
        this.study = study;
        this.curves = findings.curves();
        this.doubts = findings.warnings();
        this.runs = runs;
    }

    @Override
    public JsonObject fields() {
        var method =
                new JsonObject().withAll(study.settings().method().fields()).with("k", study.degrees());
        var fields = new JsonObject()
                .with("series", curves, this::fields)
                .withAll(origin.fields())
                .with("method", method)
                .with("backend", Option.text(study.settings().backend()));
        if (study.isOfDegrees()) {
            fields.put("degrees", degreeStudy().fields());
        }
        return fields.with("notes", notes())
                .with("extrapolated", has(Limit.Kind.EXTRAPOLATED))
                .with("warnings", warnings());
    }

    /** One curve for each degree and eigenvalue. */
    public List<Study.Curve> curves() {
        return curves;
    }

    /** A curve's relative errors, mesh by mesh. They are empty if it has no limit. */
    public List<Optional<BigDecimal>> errors(Study.Curve curve) {
        return IntStream.range(0, curve.runs().size())
                .mapToObj(i -> curve.limit().map(limit -> error(curve, i).abs()))
                .toList();
    }

    /** A curve's observed order, if it has one. */
    public Optional<BigDecimal> order(Study.Curve curve) {
        return Optional.ofNullable(ErrorTables.field(curve.order()));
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
        if (curves.size() < study.degrees().size() * study.count()
                || curves.stream()
                        .anyMatch(curve -> curve.runs().size() < study.meshes().size())) {
            warnings.add("Some meshes have fewer than " + study.count()
                    + " finite eigenvalues, and are left out of the series"
                    + " that they lack. Use finer meshes or a lower --count.");
        }
        if (curves.stream()
                .flatMap(curve -> curve.runs().stream())
                .flatMap(run -> run.modes().stream())
                .anyMatch(Spectrum.Mode::isSuspect)) {
            warnings.add(
                    "Some meshes have suspect modes, which are probably spurious. The errors from there up the spectrum"
                            + " are left out of the fit: refine the mesh, or change --sigma, --tau or --mass; at high k, use --preset high-order.");
        }
        if (!study.isOfDegrees()
                && curves.stream()
                        .anyMatch(curve ->
                                curve.limit().isPresent() && curve.order().isEmpty())
                && hasMark(ErrorSample.Mark.ROUND_OFF)) {
            warnings.add(
                    "Round-off leaves some series too few points for an order. Use coarser meshes, or more --digits.");
        }
        return List.copyOf(warnings);
    }

    @Override
    public Formats formats() {
        return new Formats()
                .page(this::page)
                .figure(study.isOfDegrees() ? degreeStudy()::figure : this::firstEigenvalue)
                .table(this::everything)
                .json(this);
    }

    private JsonObject fields(Study.Curve curve) {
        return new JsonObject()
                .with("k", curve.k())
                .with("eigenvalue", curve.eigenvalue())
                .with("meshes", curve.runs(), Runs.Run::mesh)
                .with("h", curve.runs(), Runs.Run::h)
                .with("unknowns", curve.runs(), Runs.Run::unknowns)
                .withIfPresent(
                        "enlargements",
                        Optional.of(curve.runs().stream()
                                        .flatMap(run -> run.enlargements().json().stream())
                                        .toList())
                                .filter(counts -> !counts.isEmpty()))
                .with("values", curve.values(), this::rounded)
                .with("errors", errors(curve), error -> error)
                .with(
                        "leftOut",
                        curve.limit().isEmpty()
                                ? Collections.nCopies(curve.runs().size(), "there is no limit")
                                : ErrorTables.marks(curve.series()))
                .with("order", order(curve))
                .with("limit", curve.limit().map(Limit::shown))
                .with("limitIs", kind(curve))
                .with("extrapolated", curve.has(Limit.Kind.EXTRAPOLATED));
    }

    private Page page() {
        Page page = origin.page("Convergence on " + origin.mesh(), notes(), warnings());
        Section orders = page.section("orders", "Errors and orders");
        if (curves.stream().anyMatch(curve -> curve.limit().isPresent())) {
            List<Figure> figures = study.isOfDegrees()
                    ? List.of(degreeStudy().figure())
                    : study.degrees().stream().map(this::figure).toList();
            figures.forEach(orders::largeFigure);
        }
        tables().forEach(orders::table);
        if (!curves.isEmpty()) {
            Study.Curve last = curves.get(curves.size() - 1);
            MeshSource coarsest = study.meshes().stream()
                    .filter(mesh -> mesh.name().equals(last.runs().get(0).mesh()))
                    .findFirst()
                    .orElseThrow();
            page.section("mesh", "The coarsest mesh and its first eigenfunctions")
                    .figures(StudyPictures.of(
                            coarsest.name(),
                            runs.mesh(coarsest, study.settings()),
                            study.settings().with(Option.K, last.k()),
                            Math.min(MODES_DRAWN, study.count())));
        }
        return page;
    }

    private Figure figure(int k) {
        Plot plot = ErrorTables.plot("relative error").large();
        List<Study.Curve> ofDegree =
                curves(k).stream().filter(curve -> curve.limit().isPresent()).toList();
        for (Study.Curve curve : ofDegree) {
            boolean lowest = ofDegree.stream()
                    .noneMatch(other -> other.series().least() < curve.series().least());
            ErrorTables.draw(
                    plot,
                    curve.symbol(),
                    curve.series(),
                    lowest ? OptionalDouble.of(study.predictedOrder(k)) : OptionalDouble.empty());
        }
        return plot.figure("k = " + k + ". The triangle has the order "
                + (study.isCurved() ? "2 of the straight edges." : "2k of a smooth eigenfunction."));
    }

    private Figure firstEigenvalue() {
        Plot plot = ErrorTables.plot("relative error of the first nonzero eigenvalue")
                .large();
        curves.stream()
                .filter(curve -> curve.eigenvalue() == 1 && curve.limit().isPresent())
                .forEach(curve -> ErrorTables.draw(
                        plot, "k = " + curve.k(), curve.series(), OptionalDouble.of(study.predictedOrder(curve.k()))));
        return plot.figure(origin.toString());
    }

    private List<String> notes() {
        var notes = new ArrayList<>(List.of(
                "Errors are relative. Only nonzero eigenvalues are numbered, whereas eigen also counts the zeros. "
                        + (study.isOfDegrees()
                                ? "The digits gained per degree are fitted over the " + Series.FITTED
                                        + " highest degrees that count."
                                : "Each order is fitted over the " + Series.FITTED + " finest meshes that count.")));
        if (study.isCurved()) {
            notes.add(CURVED);
        }
        if (curves.stream().flatMap(curve -> curve.series().points().stream()).anyMatch(point -> !point.counts())) {
            notes.add(ErrorTables.LEGEND);
        }
        if (has(Limit.Kind.REFERENCE)) {
            notes.add(
                    "A limit whose source is reference was computed by that command, and has the digits that it confirmed.");
        }
        if (has(Limit.Kind.EXTRAPOLATED)) {
            notes.add(
                    "Where no reference is known, the limit and the order are estimates, extrapolated from three meshes."
                            + " A limit has the digits in which a second estimate agrees with it.");
        }
        if (curves.stream().anyMatch(curve -> curve.limit().isEmpty())) {
            notes.add("Where no limit could be estimated, the table shows the eigenvalues in place of their errors. "
                    + (study.isOfDegrees()
                            ? "Give"
                            : "An order is then that of their differences. Add a finer mesh, or give")
                    + " the limits with --reference.");
        }
        return notes;
    }

    private List<Table> tables() {
        var tables = new ArrayList<>(List.of(summary()));
        if (study.isOfDegrees()) {
            tables.add(degreeStudy().errors(this::entry));
        } else {
            study.degrees().forEach(k -> tables.add(errors(k)));
        }
        return tables;
    }

    private DegreeStudy degreeStudy() {
        return new DegreeStudy(curves);
    }

    private Table summary() {
        if (study.isOfDegrees()) {
            return degreeStudy().summary(curve -> List.of(limit(curve), kind(curve)));
        }
        return Columns.of(curves)
                .add("k", Study.Curve::k)
                .add("nonzero eigenvalue", Study.Curve::eigenvalue)
                .add("order", curve -> ErrorTables.order(curve.order()))
                .add("limit", this::limit)
                .add(
                        "source of the limit",
                        curve -> kind(curve) + (curve.series().changesSign() ? "; the error changes sign" : ""))
                .table("Observed orders");
    }

    /** A run's error, or without a limit its value. */
    private String entry(Study.Curve curve, int i) {
        return curve.limit().isEmpty()
                ? Numbers.plain(curve.values().get(i).round(printed()))
                : ErrorTables.marked(
                        shown(error(curve, i), 3), curve.series().points().get(i));
    }

    private static String step(Study.Curve curve, int i) {
        return curve.limit().isEmpty() ? "" : ErrorTables.order(curve.series().step(i));
    }

    /** A row for each mesh, with the order from the mesh before it. */
    private Table errors(int k) {
        List<Study.Curve> ofDegree = curves(k);
        var columns = Columns.of(
                        ofDegree.isEmpty()
                                ? List.<Runs.Run>of()
                                : ofDegree.get(0).runs())
                .add("mesh", Runs.Run::mesh)
                .add("h", run -> Numbers.significant(run.h(), 3))
                .add("unknowns", Runs.Run::unknowns);
        for (Study.Curve curve : ofDegree) {
            List<Runs.Run> own = curve.runs();
            columns.add(curve.symbol(), run -> own.contains(run) ? entry(curve, own.indexOf(run)) : "")
                    .add("order", run -> own.indexOf(run) > 0 ? step(curve, own.indexOf(run)) : "");
        }
        return columns.addIf(
                        study.settings().method().isEnlarged(),
                        "enlargement",
                        run -> run.enlargements().text())
                .table("Errors for k = " + k);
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
                        Numbers.plain(rounded(curve.values().get(i))),
                        curve.limit().isEmpty() ? "" : shown(error(curve, i), 6),
                        step(curve, i),
                        curve.limit().isEmpty()
                                ? "there is no limit"
                                : curve.series().points().get(i).mark().toString()));
            }
        }
        return new Table(
                origin.toString(),
                List.of("k", "eigenvalue", "mesh", "h", "value", "error", "order", "left out"),
                rows);
    }

    private static String shown(BigDecimal error, int digits) {
        return Numbers.scientific(error.abs(), Math.min(digits, error.precision()));
    }

    /** An error has as many decimals as its eigenvalue has digits, and as a known limit has. */
    private BigDecimal error(Study.Curve curve, int i) {
        int decimals = curve.runs().get(i).digits();
        Limit limit = curve.limit().orElseThrow();
        if (limit.kind() != Limit.Kind.EXTRAPOLATED
                && limit.resolution() > 0
                && study.settings().precision().isChecked()) {
            decimals = Math.min(decimals, (int) Math.floor(1e-9 - Math.log10(limit.resolution())));
        }
        return curve.series().points().get(i).error().setScale(decimals, RoundingMode.HALF_EVEN);
    }

    private String limit(Study.Curve curve) {
        return curve.limit()
                .map(limit -> Numbers.plain(limit.shown().round(printed())))
                .orElse("–");
    }

    private MathContext printed() {
        return new MathContext(study.settings().precision().digitsAskedFor().orElse(PLAIN_DIGITS));
    }

    private BigDecimal rounded(BigDecimal value) {
        return study.settings().precision().round(value, value);
    }

    private static String kind(Study.Curve curve) {
        return curve.limit().map(limit -> Option.text(limit.kind())).orElse("unknown");
    }

    private boolean has(Limit.Kind kind) {
        return curves.stream().anyMatch(curve -> curve.has(kind));
    }

    private boolean hasMark(ErrorSample.Mark mark) {
        return curves.stream()
                .flatMap(curve -> curve.series().points().stream())
                .anyMatch(point -> point.mark() == mark);
    }

    private List<Study.Curve> curves(int k) {
        return curves.stream().filter(curve -> curve.k() == k).toList();
    }
}
