package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.options.MeshSource;

/** What {@code study} shows. */
public final class StudyOutput implements Output {
    private static final int MODES_DRAWN = 3;
    private static final int PLAIN_DIGITS = 12;

    private final String name;
    private final String command;
    private final Study study;
    private final List<Study.Curve> curves;
    private final Runs runs;

    /**
     * Makes the output.
     *
     * @param arguments those of the command that name the meshes and the reference
     */
    public StudyOutput(String name, String arguments, Study study, List<Study.Curve> curves, Runs runs) {
        this.name = name;
        this.study = study;
        this.curves = curves;
        this.runs = runs;
        String degrees = study.degrees().stream().map(String::valueOf).collect(Collectors.joining(","));
        this.command = ("./vem study " + arguments + " -k " + degrees + " --count " + study.count() + " "
                        + study.settings())
                .strip();
    }

    @Override
    public Map<String, Object> fields() {
        var method = new LinkedHashMap<>(study.settings().method().fields());
        method.put("k", study.degrees());
        var fields = new LinkedHashMap<String, Object>();
        fields.put("series", curves.stream().map(this::fields).toList());
        fields.put("method", method);
        fields.put("extrapolated", isExtrapolated());
        fields.put("warnings", warnings());
        fields.put("command", command);
        return fields;
    }

    @Override
    public String text() {
        var text = new StringBuilder(title() + "\n\n" + summary().text());
        for (int k : study.degrees()) {
            text.append('\n').append(errors(k).text());
        }
        notes().forEach(note -> text.append('\n').append(note.replace(". ", ".\n")));
        return text + "\n";
    }

    @Override
    public List<String> warnings() {
        var warnings = new LinkedHashSet<String>();
        curves.forEach(curve -> curve.runs()
                .forEach(run -> run.warnings().forEach(warning -> warnings.add(run.mesh() + ": " + warning))));
        if (curves.size() < study.degrees().size() * study.count()
                || curves.stream()
                        .anyMatch(curve -> curve.runs().size() < study.meshes().size())) {
            warnings.add("Some meshes have fewer than " + study.count()
                    + " finite eigenvalues, and are left out of the series"
                    + " that they lack. Use finer meshes or a lower --count.");
        }
        if (hasMark(ErrorSample.Mark.SPURIOUS)) {
            warnings.add(
                    "Some meshes have modes that the stabilization dominates. The errors from there up the spectrum"
                            + " are left out of the fit: refine the mesh, or change --sigma, --tau or --mass.");
        }
        if (curves.stream()
                        .anyMatch(curve -> curve.kind() == Study.Limit.KNOWN
                                && curve.series().order().isEmpty())
                && hasMark(ErrorSample.Mark.ROUND_OFF)) {
            warnings.add(
                    "Round-off leaves some series too few points for an order. Use coarser meshes, or more --digits.");
        }
        return List.copyOf(warnings);
    }

    @Override
    public void write(Path file) {
        StudyFiles.write(file, this, everything(), this::firstEigenvalue, this::page);
    }

    private Map<String, @Nullable Object> fields(Study.Curve curve) {
        Series series = curve.series();
        var fields = new LinkedHashMap<String, @Nullable Object>();
        fields.put("k", curve.k());
        fields.put("eigenvalue", curve.eigenvalue());
        fields.put("meshes", curve.runs().stream().map(Runs.Run::mesh).toList());
        fields.put("h", curve.runs().stream().map(Runs.Run::h).toList());
        fields.put("unknowns", curve.runs().stream().map(Runs.Run::unknowns).toList());
        fields.put("values", curve.values().stream().map(this::rounded).toList());
        fields.put(
                "errors",
                IntStream.range(0, curve.runs().size())
                        .mapToObj(i -> error(curve, i).abs())
                        .toList());
        fields.put("leftOut", ErrorTables.marks(series));
        fields.put("order", ErrorTables.field(series.order()));
        fields.put("limit", limit(curve));
        fields.put("limitIs", kind(curve));
        fields.put("extrapolated", curve.kind() == Study.Limit.EXTRAPOLATED);
        return fields;
    }

    private Page page() {
        var page = new Page("Convergence on " + name);
        notes().forEach(page.opening()::paragraph);
        warnings().forEach(warning -> page.opening().note(Text.plain(warning)));
        page.opening().command(command);
        Section orders = page.section("orders", "Errors and orders");
        orders.figures(study.degrees().stream().map(this::figure).toList()).table(summary());
        study.degrees().forEach(k -> orders.table(errors(k)));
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
        Plot plot = ErrorTables.plot("relative error");
        List<Study.Curve> ofDegree = curves(k);
        for (Study.Curve curve : ofDegree) {
            boolean lowest = ofDegree.stream()
                    .noneMatch(other -> other.series().least() < curve.series().least());
            ErrorTables.draw(
                    plot,
                    "λ" + curve.eigenvalue(),
                    curve.series(),
                    lowest ? OptionalDouble.of(2 * k) : OptionalDouble.empty());
        }
        return plot.figure("k = " + k + ". The triangle has the order 2k of a smooth eigenfunction.");
    }

    private Figure firstEigenvalue() {
        Plot plot = ErrorTables.plot("relative error of λ1");
        curves.stream()
                .filter(curve -> curve.eigenvalue() == 1)
                .forEach(curve ->
                        ErrorTables.draw(plot, "k = " + curve.k(), curve.series(), OptionalDouble.of(2 * curve.k())));
        return plot.figure(title());
    }

    private String title() {
        return (name + " " + study.settings()).strip();
    }

    private List<String> notes() {
        var notes = new ArrayList<>(
                List.of("Errors are relative, and eigenvalues count from 1 with the zeros left out. Each"
                        + " order is fitted over the " + Series.FITTED + " finest meshes that count."));
        if (curves.stream().flatMap(curve -> curve.series().points().stream()).anyMatch(point -> !point.counts())) {
            notes.add(ErrorTables.LEGEND);
        }
        if (isExtrapolated()) {
            notes.add(
                    "Where no reference is known, the limit and the order are estimates, extrapolated from three meshes.");
        }
        if (curves.stream().anyMatch(curve -> curve.kind() == Study.Limit.FINEST)) {
            notes.add(
                    "Extrapolation needs three meshes whose values close in from one side. Where there is no reference and"
                            + " it fails, the finest value stands in for the limit, which overstates the order.");
        }
        return notes;
    }

    private Table summary() {
        List<List<String>> rows = curves.stream()
                .map(curve -> List.of(
                        "" + curve.k(),
                        "" + curve.eigenvalue(),
                        ErrorTables.order(curve.series().order()),
                        Numbers.plain(limit(curve)
                                .round(new MathContext(study.settings()
                                        .precision()
                                        .digitsAskedFor()
                                        .orElse(PLAIN_DIGITS)))),
                        kind(curve)
                                + (curve.series().changesSign() && curve.kind() == Study.Limit.KNOWN
                                        ? "; the error changes sign"
                                        : "")))
                .toList();
        return new Table("Observed orders", List.of("k", "eigenvalue", "order", "limit", "which is"), rows);
    }

    /** A row for each mesh, with the order from the mesh before it. */
    private Table errors(int k) {
        List<Study.Curve> ofDegree = curves(k);
        var headers = new ArrayList<>(List.of("mesh", "h", "unknowns"));
        ofDegree.forEach(curve -> headers.addAll(List.of("λ" + curve.eigenvalue(), "order")));
        var rows = new ArrayList<List<String>>();
        for (Runs.Run run :
                ofDegree.isEmpty() ? List.<Runs.Run>of() : ofDegree.get(0).runs()) {
            var row = new ArrayList<>(List.of(run.mesh(), Numbers.significant(run.h(), 3), "" + run.unknowns()));
            for (Study.Curve curve : ofDegree) {
                int i = curve.runs().indexOf(run);
                row.add(
                        i < 0
                                ? ""
                                : ErrorTables.marked(
                                        shown(error(curve, i), 3),
                                        curve.series().points().get(i)));
                row.add(i <= 0 ? "" : ErrorTables.order(curve.series().step(i)));
            }
            rows.add(row);
        }
        return new Table("Errors for k = " + k, headers, rows);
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
                        shown(error(curve, i), 6),
                        ErrorTables.order(curve.series().step(i)),
                        curve.series().points().get(i).mark().toString()));
            }
        }
        return new Table(title(), List.of("k", "eigenvalue", "mesh", "h", "value", "error", "order", "left out"), rows);
    }

    private static String shown(BigDecimal error, int digits) {
        return Numbers.scientific(error.abs(), Math.min(digits, error.precision()));
    }

    /** An error has as many decimals as its eigenvalue has digits, and as a known limit has. */
    private BigDecimal error(Study.Curve curve, int i) {
        int decimals = curve.runs().get(i).digits();
        if (curve.kind() == Study.Limit.KNOWN && study.settings().precision().isChecked()) {
            decimals = Math.min(
                    decimals, study.known().get(curve.eigenvalue() - 1).digits().orElse(decimals + 1) - 1);
        }
        return curve.series().points().get(i).error().setScale(decimals, RoundingMode.HALF_EVEN);
    }

    /** An estimated limit keeps the digits down to the first in which it differs from the finest value, and two more. */
    private BigDecimal limit(Study.Curve curve) {
        if (curve.kind() == Study.Limit.KNOWN) {
            return curve.limit();
        }
        List<ErrorSample> fitted = curve.series().fitted();
        int digits = curve.runs().get(0).digits();
        if (!fitted.isEmpty()) {
            digits = Math.min(
                    digits,
                    Math.max(
                            3,
                            3 - (int) Math.log10(fitted.get(fitted.size() - 1).magnitude())));
        }
        return curve.limit().round(new MathContext(digits));
    }

    private BigDecimal rounded(BigDecimal value) {
        return study.settings().precision().round(value, value);
    }

    private static String kind(Study.Curve curve) {
        return switch (curve.kind()) {
            case KNOWN -> "known";
            case EXTRAPOLATED -> "extrapolated";
            case FINEST -> "the finest value";
        };
    }

    private boolean isExtrapolated() {
        return curves.stream().anyMatch(curve -> curve.kind() == Study.Limit.EXTRAPOLATED);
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
