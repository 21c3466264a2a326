package vemref;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.formula.Constants;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.PointLocation;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.EstimatedEigenproblem;
import vemref.problem.estimate.EstimatedModes;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.problem.precision.Precision.Outcome;
import vemref.problem.source.SourceProblem;
import vemref.task.known.KnownEigenvalue;
import vemref.task.modes.EigenOutput;
import vemref.task.modes.FunctionsOutput;
import vemref.task.modes.MeshOutput;
import vemref.task.modes.SolveOutput;
import vemref.task.reference.Reference;
import vemref.task.reference.ReferenceOutput;

/**
 * A mesh with options, on which the {@link Tasks} compute. It is immutable: setting an option returns a new one.
 *
 * <pre>{@code
 * Vem vem = Vem.on("lshape:voronoi:16").degree(3).option(Option.BOUNDARY, BoundaryKind.NEUMANN);
 * List<BigDecimal> eigenvalues = Tasks.eigen(vem, 6).eigenvalues();
 * }</pre>
 *
 * <p>The library never prints or exits. Bad input throws {@link InputException}, and a result that could not be computed
 * or confirmed throws {@link ComputationException}.
 */
public final class Vem {
    private final MeshSource source;
    private final Settings settings;
    private final Progress progress;

    private Vem(MeshSource source, Settings settings, Progress progress) {
        this.source = source;
        this.settings = settings;
        this.progress = progress;
    }

    /** On a mesh file's path, or on {@code DOMAIN:FAMILY:N}. */
    public static Vem on(String mesh) {
        return on(MeshSource.named(mesh));
    }

    /** On a mesh file. */
    public static Vem on(Path file) {
        return on(MeshSource.of(file));
    }

    /**
     * On a plane mesh. A coordinate means the decimal that it prints as: 0.1 is one tenth at any precision.
     *
     * @param cells loops of vertex numbers from 0
     */
    public static Vem on(double[][] vertices, int[][] cells) {
        return on(Drafts.of(2, vertices, Arrays.stream(cells).map(loop -> new int[][] {loop})));
    }

    /**
     * On a mesh in space.
     *
     * @param cells each a list of faces, which are loops of vertex numbers from 0
     */
    public static Vem on(double[][] vertices, int[][][] cells) {
        return on(Drafts.of(3, vertices, Arrays.stream(cells)));
    }

    /** On a mesh of one polygon, such as {@code "0,0 1,0 1/2,1"}. */
    public static Vem onCell(String vertices) {
        return on(Drafts.cell(vertices, Optional.empty()));
    }

    /** On a mesh of one polyhedron, with faces such as {@code "0,2,1 0,1,3 1,2,3 2,0,3"}. */
    public static Vem onCell(String vertices, String faces) {
        return on(Drafts.cell(vertices, Optional.of(faces)));
    }

    /**
     * On a generated mesh.
     *
     * @param domain a name, or a polygon such as {@code "0,0 2,0 1,1.5"} with its holes after semicolons
     * @param n the cells per unit length
     */
    public static Vem onDomain(String domain, String family, int n) {
        return on(MeshSource.generated(domain + ":" + family + ":" + n));
    }

    /**
     * On a plane domain, for {@link #reference}.
     *
     * @param domain a name, a polygon with its holes after semicolons, or a mesh file's path
     */
    public static Vem onDomain(String domain) {
        return on(MeshSource.ofDomain(domain));
    }

    /** With an option. One that repeats on the command line, such as {@link Option#NEUMANN}, adds to its earlier values. */
    public <V> Vem option(Option<V> option, V value) {
        return with(settings.with(option, value));
    }

    /** The same with the name and the value as on the command line, the name without its dashes. */
    public Vem option(String name, String value) {
        return with(settings.with(name, value));
    }

    /** With a stabilization of the stiffness in place of those that the options name. */
    public Vem stabilization(Stabilization stabilization) {
        return option(Method.CUSTOM, new CustomStabilization(stabilization));
    }

    /** With a stabilization of the mass in place of those that the options name. */
    public Vem massStabilization(Stabilization stabilization) {
        return option(Method.CUSTOM_MASS, new CustomStabilization(stabilization));
    }

    /** With the polynomial degree k. The default is 2. */
    public Vem degree(int k) {
        return with(settings.with(Option.K, k));
    }

    /** With at least so many working digits. The results keep their round-off. */
    public Vem precision(int digits) {
        return with(settings.with(Option.PRECISION, digits));
    }

    /** With results to so many checked digits. */
    public Vem digits(int digits) {
        return with(settings.with(Option.DIGITS, digits));
    }

    /** With a listener for the steps of long runs. */
    public Vem progress(Progress listener) {
        return new Vem(source, settings, listener);
    }

    /** The lowest eigenvalues, as the command {@code eigen}. */
    public Result eigen(int count) {
        return eigen(count, Optional.empty(), false);
    }

    /** The eigenvalues nearest to a number, as {@code eigen --near}. */
    public Result eigenNear(String target, int count) {
        return eigen(count, Optional.of(target), false);
    }

    /**
     * The eigenvalues with their error estimate, as {@code eigen --estimate}. It always solves once, whereas
     * {@link Result#withEstimate} solves again if the list ends inside a cluster.
     *
     * @param near the number that the eigenvalues are to be nearest to, or empty for the lowest
     */
    public Result eigenWithEstimate(int count, Optional<String> near) {
        return eigen(count, near, true);
    }

    /**
     * The lowest eigenvalues of the continuous problem on the mesh's domain, as the command {@code reference}: to the
     * {@link #digits} given, or 10. If fewer can be confirmed, the result has those and has not passed.
     */
    public Result reference(int count) {
        int digits = Reference.digits(settings);
        var reference = Reference.of(
                geometry(),
                source.curvedOutline(settings),
                settings,
                digits,
                count,
                Double.POSITIVE_INFINITY,
                progress);
        return new Result(new ReferenceOutput(origin("reference").with("--count", count), reference));
    }

    /** The source problem with zero boundary data, as the command {@code solve}. The source is a formula. */
    public Result solve(String f) {
        return solve(Formula.parse(f), Optional.empty());
    }

    /** The source problem with the boundary data of an exact solution, and the errors against it. */
    public Result solve(String f, String exact) {
        return solve(Formula.parse(f), Optional.of(Formula.parse(exact)));
    }

    /** The mesh's measures and regularity, as the command {@code mesh}. */
    public Result mesh() {
        Choices ofMesh = settings.given().only(option -> option.group() == Option.Group.MESH);
        return new Result(new MeshOutput(load(), Origin.of("mesh", source, new Settings(ofMesh))));
    }

    static Vem on(MeshSource source) {
        return new Vem(source, Settings.DEFAULT, Progress.NONE);
    }

    MeshSource source() {
        return source;
    }

    Settings settings() {
        return settings;
    }

    Progress listener() {
        return progress;
    }

    /** The mesh, after the options that need none have been checked, so that a typing error is not waited for. */
    Mesh load() {
        settings.method();
        settings.precision();
        progress.report("preparing the mesh", 0, 0);
        Mesh mesh = source.load(settings);
        mesh.warnings().forEach(progress::warn);
        return mesh;
    }

    /** A mesh that gives the domain and its regions, for the tasks that design their own meshes. */
    Mesh geometry() {
        Optional<Mesh> simplices = source.spec().map(spec -> spec.domain().simplices());
        return simplices.orElseGet(() -> source.isCurved() ? source.load(settings) : load());
    }

    private Problem problem(Mesh mesh) {
        Problem problem = settings.problem(mesh);
        problem.boundary().warnings().forEach(progress::warn);
        return problem;
    }

    Origin origin(String command) {
        return Origin.of(command, source, settings);
    }

    /** The lowest eigenvalues of the continuous problem, as far as they are known. */
    List<KnownEigenvalue> known(int count) {
        return source.spec()
                .map(spec -> KnownEigenvalue.of(spec.domain().name(), settings, count))
                .orElse(List.of());
    }

    private Vem with(Settings changed) {
        return new Vem(source, changed, progress);
    }

    private Result eigen(int count, Optional<String> near, boolean estimated) {
        Optional<Rational> target = near.map(Constants::parse);
        Precision precision = settings.precision();
        Mesh mesh = load();
        List<PointLocation> points = settings.points(mesh);
        var task = new Eigenproblem(problem(mesh), count, target, moved(points));
        var both = estimated ? precision.run(new EstimatedEigenproblem(task), progress) : null;
        Outcome<Spectrum> outcome = both == null ? precision.run(task, progress) : both.map(EstimatedModes::spectrum);
        int last = outcome.result().first() + outcome.result().modes().size();
        Origin origin = origin("eigen").with("--count", count).with("--near", near);
        var content = new EigenOutput(task, precision, outcome, known(last));
        var output = new FunctionsOutput(origin, content, points, Optional.empty());
        return new Result(both == null ? output : output.with(both.result().estimate()));
    }

    private Result solve(Formula f, Optional<Formula> exact) {
        Precision precision = settings.precision();
        Mesh mesh = load();
        List<PointLocation> points = settings.points(mesh);
        var task = new SourceProblem(problem(mesh), f, exact, settings.stabilizedLoad(), moved(points));
        var output = new SolveOutput(task, precision, precision.run(task, progress));
        Origin origin = origin("solve").with("--source", f).with("--exact", exact);
        return new Result(new FunctionsOutput(origin, output, points, Optional.empty()));
    }

    private static List<List<Rational>> moved(List<PointLocation> points) {
        return points.stream().map(PointLocation::point).toList();
    }
}
