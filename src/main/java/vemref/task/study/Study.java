package vemref.task.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.ResourceBundle;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.formula.Formula;
import vemref.mesh.generate.Domain;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.option.Option;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;
import vemref.task.known.KnownEigenvalue;

/**
 * The convergence of the lowest eigenvalues on a sequence of meshes, for some degrees, or on one mesh with the degree.
 *
 * @param count how many eigenvalues, without the exact zeros
 * @param known the continuous problem's, as far as they are known
 * @param computesLimits whether {@code reference} is asked for the others
 */
public record Study(
        List<MeshSource> meshes,
        Settings settings,
        List<Integer> degrees,
        int count,
        List<KnownEigenvalue> known,
        boolean computesLimits) {

    /**
     * One eigenvalue under one degree.
     *
     * @param eigenvalue from 1, with the zeros left out
     * @param limit empty if none is known and the data support none
     * @param series an error for each run, or none without a limit
     */
    public record Curve(int k, int eigenvalue, List<Runs.Run> runs, Optional<Limit> limit, Series series) {
        /** The observed order. Without a limit, it is that of the differences between the meshes. */
        public OptionalDouble order() {
            return limit.isPresent() ? series.order() : new Extrapolation(runs, eigenvalue - 1).order();
        }

        /** Such as "λ2", or "nonzero λ2" where {@code eigen} would number it otherwise. */
        String symbol() {
            return (runs.stream().anyMatch(run -> run.zeros() > 0) ? "nonzero λ" : "λ") + eigenvalue;
        }

        boolean has(Limit.Kind kind) {
            return limit.filter(found -> found.kind() == kind).isPresent();
        }

        /** The error on the run with this index; empty without a limit. */
        Optional<ErrorSample> error(int run) {
            return limit.map(any -> series.points().get(run));
        }

        BigDecimal value(int run) {
            return runs.get(run).value(eigenvalue - 1);
        }
    }

    /** A note, warning or refusal of {@code study} or {@code sweep}, from the resource {@code messages.properties}. */
    static String message(String key, Object... arguments) {
        String format = ResourceBundle.getBundle("vemref.task.study.messages").getString(key);
        return String.format(Locale.ROOT, format, arguments);
    }

    /** Refuses what would fail only after minutes. */
    public Study {
        if (meshes.isEmpty() || (meshes.size() == 1 && degrees.size() == 1)) {
            throw new InputException(message("oneRun"));
        }
        if (degrees.isEmpty()) {
            throw new InputException("A study needs at least one degree, as in -k 1,2.");
        }
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
        degrees.forEach(k -> settings.with(Option.K, k).method());
        settings.precision();
    }

    /** The known eigenvalues above zero of a named domain. */
    public static List<KnownEigenvalue> known(String domain, Settings settings, int count) {
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
        return KnownEigenvalue.of(domain, settings, count + 1).stream()
                .filter(value -> !value.isZero())
                .limit(count)
                .toList();
    }

    /** The eigenvalues that a user names: those of a domain, or formulas between semicolons. */
    public static List<KnownEigenvalue> given(String text, Settings settings, int count) {
        if (Domain.names().contains(text)) {
            return known(text, settings, count);
        }
        var given = new ArrayList<KnownEigenvalue>();
        for (String formula : text.split(";", -1)) {
            var reference = new KnownEigenvalue(formula, OptionalInt.empty(), "given");
            if (!Formula.parse(formula).isConstant() || reference.isZero()) {
                throw new InputException(message("badReference", formula));
            }
            given.add(reference);
        }
        return given;
    }

    /** Whether it follows the degree on one mesh. */
    public boolean isOfDegrees() {
        return meshes.size() == 1;
    }

    /** Whether the meshes replace curved sides by straight edges. */
    public boolean isCurved() {
        return meshes.stream().anyMatch(MeshSource::isCurved);
    }

    /** The order for a smooth eigenfunction. Straight edges in place of a curve limit it to 2. */
    public int predictedOrder(int k) {
        return isCurved() ? 2 : 2 * k;
    }

    /** Runs it. A curve lacks the meshes that have fewer eigenvalues than its number. */
    public StudyOutput run(Origin origin, Progress progress) {
        var runs = new Runs();
        requireOneDomain(runs);
        var warnings = new ArrayList<String>();
        for (int k : degrees) {
            for (MeshSource mesh : meshes) {
                runs.warnings(mesh, settings.with(Option.K, k)).stream()
                        // The study's own notes explain the straight edges.
                        .filter(warning -> !warning.equals(CurvedOutline.STRAIGHT_EDGES))
                        .forEach(warning -> warnings.add(mesh.name() + ": " + warning));
            }
        }
        warnings.forEach(progress::warn);
        var byDegree = new LinkedHashMap<Integer, List<Runs.Run>>();
        int done = 0;
        for (int k : degrees) {
            var levels = new ArrayList<Runs.Run>();
            for (MeshSource mesh : meshes) {
                progress.report(mesh.name() + " -k " + k, done++, degrees.size() * meshes.size());
                levels.add(runs.lowest(mesh, settings.with(Option.K, k), count));
            }
            levels.sort(Comparator.comparingDouble(run -> -run.h()));
            IntStream.range(1, levels.size()).forEach(i -> requireFiner(levels.get(i - 1), levels.get(i)));
            byDegree.put(k, levels);
        }
        boolean computes = computesLimits && known.size() < count;
        List<Runs.Run> solved = byDegree.values().stream().flatMap(List::stream).toList();
        List<Optional<Limit>> computed =
                computes ? ReferenceLimits.of(this, runs, solved, progress, warnings::add) : List.of();
        var curves = new ArrayList<Curve>();
        byDegree.forEach((k, all) -> {
            for (int i = 0; i < count; i++) {
                int index = i;
                List<Runs.Run> levels = Lists.filter(all, run -> run.modes().size() > index);
                if (levels.isEmpty()) {
                    break;
                }
                curves.add(curve(k, i, levels, i < computed.size() ? computed.get(i) : Optional.empty()));
            }
        });
        return new StudyOutput(origin, this, curves, warnings, runs);
    }

    private Curve curve(int k, int index, List<Runs.Run> levels, Optional<Limit> computed) {
        int digits = levels.get(levels.size() - 1).digits();
        Optional<Limit> limit = index < known.size()
                ? Optional.of(Limit.of(known.get(index), digits))
                : computed.or(() -> new Extrapolation(levels, index).limit(predictedOrder(k)));
        var errors = new ArrayList<ErrorSample>();
        limit.ifPresent(
                to -> levels.forEach(run -> errors.add(ErrorSample.of(run, index, to.value(), to.resolution()))));
        return new Curve(k, index + 1, levels, limit, new Series(errors));
    }

    /** Meshes of a curved domain differ in their measure, so only named domains and dimensions can be told apart. */
    private void requireOneDomain(Runs runs) {
        var domains = meshes.stream().flatMap(mesh -> mesh.spec().stream()).map(MeshSpec::domain);
        var dimensions = meshes.stream().map(mesh -> runs.mesh(mesh, settings).dimension());
        if (domains.distinct().count() > 1 || dimensions.distinct().count() > 1) {
            throw new InputException("The meshes of a study must all cover one domain.");
        }
    }

    private static void requireFiner(Runs.Run coarse, Runs.Run fine) {
        if (fine.h() > (1 - 1e-6) * coarse.h()) {
            throw new InputException(message("sameSize", coarse.mesh(), fine.mesh()));
        }
    }
}
