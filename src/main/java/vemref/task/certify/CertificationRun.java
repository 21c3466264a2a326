package vemref.task.certify;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Parallel;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.study.Memo;
import vemref.task.study.Runs;

/** What the experiments of one certification share: their meshes and runs, and the options that override theirs. */
public final class CertificationRun {
    /** A run is parallel in itself, but not throughout. A second one fills its gaps; more would only cost memory. */
    private static final int LANES = 2;

    /** The N of the random mesh whose mirrored copies continue its family. */
    public static final int TILE = 4;

    private final Runs runs = new Runs();
    private final Memo<OrderStudy, OrderStudy.Result> studies = new Memo<>();
    private final Memo<List<Object>, MirroredMesh<?>> tilings = new Memo<>();
    private final Memo<List<Object>, BigDecimal> tiledErrors = new Memo<>();
    private final String overrides;
    private final Progress progress;

    /**
     * Makes the lab.
     *
     * @param overrides options of the method that every run takes in place of its own; usually none
     */
    public CertificationRun(Settings overrides, Progress progress) {
        overrides.method();
        for (Option<?> setting : overrides.given().options()) {
            if (!Option.ofMethod().contains(setting)) {
                throw new InputException("The experiments choose " + setting.flag()
                        + " themselves. Only single options of the method, such as --sigma, override theirs.");
            }
        }
        this.overrides = overrides.toString();
        this.progress = progress;
    }

    /** The overriding options as arguments; empty if there are none. */
    public String overrides() {
        return overrides;
    }

    /** The options, and then those that override them. */
    public Settings settings(String options) {
        return Settings.parse(options + " " + overrides);
    }

    /** The mesh DOMAIN:FAMILY:N, under the default seed. */
    public Mesh mesh(String name) {
        return runs.mesh(source(name), Settings.DEFAULT);
    }

    public Problem problem(String mesh, String options) {
        return settings(options).problem(mesh(mesh));
    }

    /** So many eigenvalues above zero. */
    public Runs.Run lowest(String mesh, String options, int count) {
        return runs.lowest(source(mesh), settings(options), count);
    }

    /** The command that gives a run. */
    public String command(String start, String options) {
        return "./vem " + start + " " + settings(options);
    }

    /** The results of the tasks, in their order. */
    <A, R> List<R> map(String step, List<A> tasks, Function<A, R> work) {
        var results = new AtomicReferenceArray<R>(tasks.size());
        var next = new AtomicInteger();
        Parallel.run(LANES, lane -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                progress.report(step, i, tasks.size());
                results.set(i, work.apply(tasks.get(i)));
            }
        });
        return IntStream.range(0, tasks.size()).mapToObj(results::get).toList();
    }

    List<OrderStudy.Result> run(String step, List<OrderStudy> list) {
        return map(step, list, study -> studies.get(study, () -> study.run(this)));
    }

    /** The relative error of a mode's eigenvalue on the mirrored copies of the setup's family that have 1/h = n. */
    BigDecimal tiled(Setup setup, SquareMode mode, int n) {
        int size = setup.family().equals("quad") ? 1 : TILE;
        String tile = "square:" + setup.family() + ":" + size;
        Method method = settings(setup.options()).method();
        return tiledErrors.get(
                List.of(tile, method, mode, n),
                () -> tilings.get(List.of(tile, method), () -> MirroredMesh.of(mesh(tile), method))
                        .error(mode, n / size));
    }

    Runs runs() {
        return runs;
    }

    static MeshSource source(String name) {
        return MeshSource.of(MeshSpec.parse(name));
    }
}
