package vemref;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.base.InputException;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.report.Certificate;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.Runs;
import vemref.task.study.Study;
import vemref.task.study.Sweep;

/**
 * Convergence studies, sweeps and the certification. It is immutable: each option gives a new one.
 *
 * <pre>{@code
 * Studies neumann = Studies.create().option(Option.BOUNDARY, BoundaryKind.NEUMANN);
 * Results.Study orders = Tasks.study(neumann, "lshape:voronoi", List.of(8, 16, 32), List.of(1, 2), 3);
 * }</pre>
 */
public final class Studies {
    private final Settings settings;
    private final Progress progress;
    private final Optional<String> reference;

    private Studies(Settings settings, Progress progress, Optional<String> reference) {
        this.settings = settings;
        this.progress = progress;
        this.reference = reference;
    }

    /** With no options yet. */
    public static Studies create() {
        return new Studies(Settings.DEFAULT, Progress.NONE, Optional.empty());
    }

    /** As {@link Vem#option(Option, Object)}. */
    public <V> Studies option(Option<V> option, V value) {
        return new Studies(settings.with(option, value), progress, reference);
    }

    /** As {@link Vem#stabilization}. */
    public Studies stabilization(Stabilization stabilization) {
        return option(Method.CUSTOM, new CustomStabilization(stabilization));
    }

    /** As {@link Vem#massStabilization}. */
    public Studies massStabilization(Stabilization stabilization) {
        return option(Method.CUSTOM_MASS, new CustomStabilization(stabilization));
    }

    /** As {@link Vem#option(String, String)}. */
    public Studies option(String name, String value) {
        return new Studies(settings.with(name, value), progress, reference);
    }

    /** With a listener for the steps of long runs. */
    public Studies progress(Progress listener) {
        return new Studies(settings, listener, reference);
    }

    /**
     * With the exact eigenvalues, without the zeros, that a study measures against.
     *
     * @param known a named domain, formulas such as {@code "2*pi^2;5*pi^2"}, or {@code none} to extrapolate
     */
    public Studies reference(String known) {
        return new Studies(settings, progress, Optional.of(known));
    }

    /**
     * Errors and observed orders on generated meshes, as the command {@code study}.
     *
     * @param meshes DOMAIN:FAMILY, where the domain is a name or a polygon such as {@code "0,0 2,0 1,1.5"}
     * @param count how many eigenvalues above zero
     */
    public Result study(String meshes, List<Integer> sizes, List<Integer> degrees, int count) {
        String[] parts = meshes.split(":", -1);
        if (parts.length != 2) {
            throw new InputException("With --sizes, '" + meshes + "' must be DOMAIN:FAMILY, such as square:voronoi.");
        }
        List<MeshSource> sources = sizes.stream()
                .distinct()
                .map(n -> Vem.onDomain(parts[0], parts[1], n).source())
                .toList();
        var origin = new Origin(meshes, Optional.of("study " + Choices.quoted(meshes)), settings);
        return study(origin.with("--sizes", sizes), sources, degrees, count, Optional.of(parts[0]));
    }

    /** The same on a list of meshes of one domain, each a file or DOMAIN:FAMILY:N; or on one mesh, with several degrees. */
    public Result study(List<String> meshes, List<Integer> degrees, int count) {
        List<MeshSource> sources = meshes.stream().map(MeshSource::named).toList();
        List<Optional<String>> domains = sources.stream()
                .map(source -> source.spec().map(spec -> spec.domain().name()))
                .distinct()
                .toList();
        String arguments = meshes.stream().map(Choices::quoted).collect(Collectors.joining(" "));
        String name = meshes.size() == 1 ? meshes.get(0) : meshes.size() + " meshes";
        Optional<String> domain = domains.size() == 1 ? domains.get(0) : Optional.empty();
        return study(new Origin(name, Optional.of("study " + arguments), settings), sources, degrees, count, domain);
    }

    /**
     * The lowest eigenvalues above zero against a stabilization parameter, as the command {@code sweep}.
     *
     * @param parameter {@code tau} or {@code sigma}
     * @param range such as {@code "0.01..1000"}
     * @param steps how many values are sampled
     */
    public static Result sweep(Vem on, String parameter, String range, int steps, int count) {
        if (!List.of("tau", "sigma").contains(parameter)) {
            throw new InputException("A sweep varies tau or sigma, not '" + parameter + "'.");
        }
        var sweep =
                new Sweep(on.source(), on.settings(), Option.named(parameter), Sweep.Range.parse(range), steps, count);
        return new Result(sweep.run(new Runs(), on.listener()));
    }

    /**
     * Runs the experiments and judges them, as the command {@code certify}. Writing the result gives the report's folder.
     * Options of the method override those of every run.
     *
     * @param chapters the names of those to run; none for all
     * @param tests the record of the unit tests and properties that {@code mvn test} leaves, if they were run
     * @param summary whether the folder also gets a README.md with the orders and a few figures
     */
    public Result certify(List<String> chapters, Optional<Path> tests, boolean summary) {
        return certify(chapters, tests, summary, false);
    }

    /**
     * The same, as {@code certify --thorough} if asked.
     *
     * @param thorough whether the longer studies are run too
     */
    public Result certify(List<String> chapters, Optional<Path> tests, boolean summary, boolean thorough) {
        return new Result(
                Certificate.run(new CertificationRun(settings, thorough, progress), chapters, tests, summary));
    }

    private Result study(
            Origin start, List<MeshSource> meshes, List<Integer> degrees, int count, Optional<String> domain) {
        boolean extrapolates = reference.equals(Optional.of("none"));
        List<KnownEigenvalue> known = reference
                .map(given -> extrapolates ? List.<KnownEigenvalue>of() : Study.given(given, settings, count))
                .or(() -> domain.map(named -> Study.known(named, settings, count)))
                .orElse(List.of());
        var study = new Study(meshes, settings, degrees.stream().distinct().toList(), count, known, !extrapolates);
        Origin origin =
                start.with("--reference", reference).with("-k", study.degrees()).with("--count", count);
        return new Result(study.run(origin, progress));
    }
}
