package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;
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
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.PointValues;
import vemref.problem.options.Origin;
import vemref.task.modes.FunctionFiles;
import vemref.task.modes.ProblemSummary;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/** What {@code reference} shows. */
public record ReferenceOutput(Origin origin, Reference reference) implements Output {
    /** More curves than this would hide each other, and more points would fill the screen. */
    private static final int MOST_CURVES = 6;

    private static final int MOST_POINTS = 12;

    @Override
    public JsonObject fields() {
        return new JsonObject()
                .with("eigenvalues", IntStream.range(0, count()).boxed().toList(), this::eigenvalue)
                .with("digits", reference.digits())
                .with("digitsAskedFor", asked())
                .withIfPresent("reason", reference.obstacle())
                .withIfPresent("values", Optional.of(reference.values()).filter(values -> !values.isEmpty()))
                .withAll(origin.fields())
                .withAll(summary().fields())
                .with("backend", Option.text(origin.settings().backend()))
                .with("singularPoints", reference.problem().singularPoints, ReferenceOutput::fields)
                .with("steps", reference.steps(), this::fields)
                .with("warnings", warnings());
    }

    @Override
    public String text() {
        int points = reference.problem().singularPoints.size();
        String problem = summary().lines().stream().map(line -> line + "\n").collect(Collectors.joining());
        return origin + "\n" + problem + verdict() + "\n\n" + eigenvalues().text() + "\n" + steps().text()
                + (points > 0 && points <= MOST_POINTS ? "\n" + points().text() : "");
    }

    @Override
    public List<String> warnings() {
        ContinuousProblem problem = reference.problem();
        var warnings = new ArrayList<>(problem.given.inputWarnings());
        problem.points.forEach(point -> warnings.addAll(point.warnings()));
        if (problem.curved.isEmpty()) {
            BoundaryCorners.of(problem.given.mesh()).noteOnCurve().ifPresent(warnings::add);
        }
        reference.obstacle().ifPresent(reason -> warnings.add(verdict() + " " + reason));
        return warnings;
    }

    @Override
    public boolean passed() {
        return reference.obstacle().isEmpty();
    }

    @Override
    public Formats formats() {
        List<String> names =
                IntStream.rangeClosed(1, count()).mapToObj(i -> "mode " + i).toList();
        Functions modes = reference.modesInTrueCoordinates();
        return new FunctionFiles(modes, origin.toString(), names, reference.eigenvalues(), Optional.empty())
                .formats()
                .page(() -> page(modes))
                .json(this);
    }

    private ProblemSummary summary() {
        ContinuousProblem problem = reference.problem();
        return new ProblemSummary(problem.given, problem.curved.map(curved -> curved::length));
    }

    private static JsonObject fields(SingularPoint point) {
        Vector3 place = point.point().rounded();
        return new JsonObject().with("point", List.of(place.x(), place.y())).with("exponent", exponent(point));
    }

    private JsonObject fields(ReferenceStep step) {
        return new JsonObject()
                .with("k", step.plan().degree())
                .with("coarseMesh", coarseMesh(step))
                .with("layers", step.layers())
                .with("cells", step.cells())
                .with("unknowns", step.unknowns())
                .with("precision", step.precision())
                .with("eigenvalues", step.eigenvalues().subList(0, count()));
    }

    private Page page(Functions modes) {
        Page page =
                origin.page("Eigenvalues of the continuous problem", List.of(origin.toString(), verdict()), warnings());
        page.opening().table(eigenvalues());
        List<String> captions = IntStream.range(0, count())
                .mapToObj(i -> "λ" + (i + 1) + " = " + shown(i))
                .toList();
        page.section("modes", "The modes").figures(FunctionPictures.of(modes, captions));
        ReferenceStep last = reference.lastStep();
        String caption = last.cells() + " cells of degree " + last.plan().degree() + ", with up to " + last.layers()
                + " halvings towards a point";
        var mesh = page.section("mesh", "The last mesh")
                .figures(List.of(MeshPicture.of(modes.mesh()).figure(caption)));
        if (!reference.problem().singularPoints.isEmpty()) {
            mesh.table(points());
        }
        page.section("convergence", "Convergence")
                .figures(List.of(convergence(last)))
                .table(steps());
        return page;
    }

    private Figure convergence(ReferenceStep last) {
        var plot = new Plot(Axis.linear("degree k"), Axis.log("relative error"));
        plot.hollowMeans("estimated");
        IntStream nonzero = IntStream.range(0, count())
                .filter(i -> reference.eigenvalues().get(i).signum() != 0);
        for (int i : nonzero.limit(MOST_CURVES).toArray()) {
            var curve = plot.series("λ" + (i + 1));
            for (ReferenceStep step :
                    reference.steps().subList(0, reference.steps().size() - 1)) {
                curve.point(step.plan().degree(), change(last, step, i));
            }
            curve.point(last.plan().degree(), Confirmation.ownError(last.modes().get(i)), true);
        }
        return plot.figure("Each step's distance from the last. The last step has its own estimate, from the"
                + " stabilization's energy and the round-off.");
    }

    /** With a column for each point at which values were asked for. */
    private Table eigenvalues() {
        var columns = Columns.indexed(count()).add("#", i -> i + 1).add("eigenvalue", this::shown);
        List<List<Rational>> points = origin.settings().points(2);
        IntStream.range(0, points.size())
                .forEach(j -> columns.add(
                        "at " + PointValues.describe(points.get(j)),
                        i -> Numbers.plain(reference.values().get(j).get(i))));
        return columns.table("");
    }

    /** Empty if it has no digit, unless it is zero to as many decimals as there are digits. */
    private Optional<BigDecimal> eigenvalue(int index) {
        return Optional.of(reference.eigenvalues().get(index))
                .filter(value -> value.signum() != 0
                        || value.scale() >= asked()
                        || reference.lastStep().eigenvalues().get(index).signum() == 0);
    }

    private String shown(int index) {
        return eigenvalue(index).map(Numbers::plain).orElse("unknown");
    }

    private Table steps() {
        return Columns.of(reference.steps())
                .add("k", step -> step.plan().degree())
                .add("coarse mesh", ReferenceOutput::coarseMesh)
                .add("layers", ReferenceStep::layers)
                .add("cells", ReferenceStep::cells)
                .add("unknowns", ReferenceStep::unknowns)
                .add("working digits", ReferenceStep::precision)
                .add("relative change", this::changeShown)
                .table("Steps");
    }

    /** The greatest relative change of an eigenvalue from the step before. */
    private String changeShown(ReferenceStep step) {
        int before = reference.steps().indexOf(step) - 1;
        DoubleStream changes = IntStream.range(0, count())
                .mapToDouble(i -> change(step, reference.steps().get(before), i));
        return before < 0 ? "" : Numbers.scientific(changes.max().orElseThrow(), 2);
    }

    private Table points() {
        return Columns.of(reference.problem().singularPoints)
                .add("x", point -> coordinate(point.point().x()))
                .add("y", point -> coordinate(point.point().y()))
                .add("exponent", point -> Numbers.plain(exponent(point)))
                .table("Singular points");
    }

    private static String coordinate(Rational x) {
        return Numbers.plain(
                Numbers.round(BigDecimal.valueOf(x.doubleValue()), 8).doubleValue());
    }

    private static BigDecimal exponent(SingularPoint point) {
        return Numbers.round(BigDecimal.valueOf(point.exponent()), 4);
    }

    private static int coarseMesh(ReferenceStep step) {
        return step.plan().bisected() ? 2 : 1;
    }

    private static double change(ReferenceStep step, ReferenceStep other, int index) {
        double size = step.size(index);
        return size == 0 ? 0 : step.distance(other, index) / size;
    }

    private int asked() {
        return Reference.digits(origin.settings());
    }

    private int count() {
        return reference.eigenvalues().size();
    }

    private String verdict() {
        return passed()
                ? reference.digits() + " digits of the continuous problem, confirmed by a second discretization."
                : reference.digits() == asked()
                        ? "The eigenvalues have their digits, but the values at points have fewer than they should."
                        : "Only " + reference.digits() + " of the " + asked() + " digits hold.";
    }
}
