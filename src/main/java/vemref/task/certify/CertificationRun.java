package vemref.task.certify;

import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import vemref.base.InputException;
import vemref.base.Parallel;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.study.Memo;
import vemref.task.study.Runs;
import vemref.task.study.StudyPictures;

/**
 * What the experiments of one certification share.
 *
 * @param overrides options of the method that every run takes in place of its own; usually none
 * @param isThorough whether the long studies are run too
 */
public record CertificationRun(
        Choices overrides, boolean isThorough, Progress progress, Runs runs, Memo<List<Figure>> pictures) {
    /** Two tasks at a time keep the cores busy during the serial parts of each. More would only cost memory. */
    private static final int LANES = 2;

    /** Checks the overriding options. */
    public CertificationRun(Settings overrides, boolean isThorough, Progress progress) {
        this(overrides.given(), isThorough, progress, new Runs(), new Memo<>());
        overrides.method();
        for (Option<?> option : overrides.given().options()) {
            if (!Option.ofMethod().contains(option)) {
                throw new InputException("The experiments choose " + option.flag()
                        + " themselves. Only single options of the method, such as --sigma, override theirs.");
            }
        }
    }

    /** An experiment's options, and then those that override them. */
    public Settings settings(Settings own) {
        return own.with(overrides);
    }

    /** The mesh DOMAIN:FAMILY:N, under the default seed. */
    public Mesh mesh(String name) {
        return runs.mesh(source(name), Settings.DEFAULT);
    }

    public Problem problem(String mesh, Settings own) {
        return settings(own).problem(mesh(mesh));
    }

    /** The given number of lowest eigenvalues, without the zeros. */
    public Runs.Run lowest(String mesh, Settings own, int count) {
        return runs.lowest(source(mesh), settings(own), count);
    }

    /** Pictures of a mesh and of the first two eigenfunctions on it. Many chapters show the same ones. */
    public List<Figure> portraits(String mesh, Settings own) {
        return pictures.get(() -> StudyPictures.of(mesh, mesh(mesh), own, 2), mesh, own.toString());
    }

    /**
     * The results of the tasks, in their order. Each lane has a pool of its own, so that a thread which computes a shared
     * run never picks up another task while others wait for that run.
     */
    public <A, R> List<R> map(String step, List<A> tasks, Function<A, R> work) {
        int lanes = Math.min(tasks.size(), Math.min(LANES, Parallel.threads()));
        int threads = Parallel.threads() / Math.max(1, lanes);
        var results = new ConcurrentSkipListMap<Integer, R>();
        var next = new AtomicInteger();
        Parallel.run(
                lanes,
                lane -> Parallel.withThreads(threads, () -> {
                    for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                        progress.report(step, i, tasks.size());
                        results.put(i, work.apply(tasks.get(i)));
                    }
                    return results;
                }));
        return List.copyOf(results.values());
    }

    /** The same for the cases that a file of the resource folder {@code cases} lists. */
    public <R> List<R> map(String list, Function<Case, R> work) {
        return map(list, Case.read("cases/" + list, isThorough), work);
    }

    public static MeshSource source(String name) {
        return MeshSource.of(MeshSpec.parse(name));
    }
}
