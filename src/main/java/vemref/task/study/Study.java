package vemref.task.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.formula.Formula;
import vemref.mesh.generate.Domain;
import vemref.mesh.generate.MeshSpec;
import vemref.option.Option;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.known.KnownEigenvalue;

/**
 * The convergence of the lowest eigenvalues on a sequence of meshes, for some degrees.
 *
 * @param count how many eigenvalues above zero
 * @param known the continuous problem's eigenvalues above zero, as far as they are known
 */
public record Study(
        List<MeshSource> meshes, Settings settings, List<Integer> degrees, int count, List<KnownEigenvalue> known) {
    /** What the errors are measured against. */
    public enum Limit {
        KNOWN,
        EXTRAPOLATED,
        FINEST
    }

    /**
     * One eigenvalue under one degree.
     *
     * @param eigenvalue from 1, with the zeros left out
     * @param runs one for each point
     */
    public record Curve(int k, int eigenvalue, List<Runs.Run> runs, Limit kind, BigDecimal limit, Series series) {
        /** The computed eigenvalues. */
        public List<BigDecimal> values() {
            return runs.stream()
                    .map(run -> run.modes().get(eigenvalue - 1).value())
                    .toList();
        }
    }

    /** Refuses what would fail only after minutes. */
    public Study {
        if (meshes.size() < 2) {
            throw new InputException("A study needs two meshes or more, as in square:voronoi --sizes 8,16,32.");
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
        return KnownEigenvalue.of(
                        domain, settings, Limits.require("The count of eigenvalues", count, 1, Limits.SIZE) + 1)
                .stream()
                .filter(reference -> reference.value(1).signum() != 0)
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
            if (!Formula.parse(formula).isConstant() || reference.value(1).signum() <= 0) {
                throw new InputException("The reference '" + formula + "' must be a positive number, such as 2*pi^2.");
            }
            given.add(reference);
        }
        return given;
    }

    /** The curves, by degree and then by eigenvalue. One lacks the meshes that have fewer eigenvalues than its number. */
    public List<Curve> run(Runs runs, Progress progress) {
        requireOneDomain(runs);
        var curves = new ArrayList<Curve>();
        int done = 0;
        for (int k : degrees) {
            var levels = new ArrayList<Runs.Run>();
            for (MeshSource mesh : meshes) {
                progress.report(mesh.name() + " -k " + k, done++, degrees.size() * meshes.size());
                levels.add(runs.lowest(mesh, settings.with(Option.K, k), count));
            }
            levels.sort(Comparator.comparingDouble(run -> -run.h()));
            requireDistinctSizes(levels);
            int found =
                    levels.stream().mapToInt(run -> run.modes().size()).max().orElse(0);
            IntStream.range(0, found).forEach(index -> curves.add(curve(k, index, levels)));
        }
        return curves;
    }

    private Curve curve(int k, int index, List<Runs.Run> all) {
        List<Runs.Run> levels =
                all.stream().filter(run -> run.modes().size() > index).toList();
        Runs.Run finest = levels.get(levels.size() - 1);
        if (index < known.size()) {
            KnownEigenvalue reference = known.get(index);
            var series = new Series(levels.stream()
                    .map(run -> ErrorSample.of(run, index, reference))
                    .toList());
            return new Curve(k, index + 1, levels, Limit.KNOWN, reference.value(finest.digits()), series);
        }
        Optional<BigDecimal> estimate = Extrapolation.limit(levels, index);
        BigDecimal limit = estimate.orElse(finest.modes().get(index).value());
        var series = new Series(levels.stream()
                .map(run -> ErrorSample.of(run, index, limit, ErrorSample.roundOff(finest, index)))
                .toList());
        return new Curve(k, index + 1, levels, estimate.isPresent() ? Limit.EXTRAPOLATED : Limit.FINEST, limit, series);
    }

    /** Meshes of a curved domain differ in their measure, so only named domains and dimensions can be told apart. */
    private void requireOneDomain(Runs runs) {
        long domains = meshes.stream()
                .flatMap(mesh -> mesh.spec().stream())
                .map(MeshSpec::domain)
                .distinct()
                .count();
        if (domains > 1
                || meshes.stream()
                                .map(mesh -> runs.mesh(mesh, settings).dimension())
                                .distinct()
                                .count()
                        > 1) {
            throw new InputException("The meshes of a study must all cover one domain.");
        }
    }

    private static void requireDistinctSizes(List<Runs.Run> levels) {
        for (int i = 1; i < levels.size(); i++) {
            if (levels.get(i).h() > (1 - 1e-6) * levels.get(i - 1).h()) {
                throw new InputException(
                        levels.get(i - 1).mesh() + " and " + levels.get(i).mesh()
                                + " have cells of the same mean size. A study needs meshes of different sizes.");
            }
        }
    }
}
