package vemref.task.study;

import java.math.BigDecimal;
import java.util.List;
import vemref.mesh.Mesh;
import vemref.mesh.generate.Family;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.regularity.Regularity;
import vemref.problem.assembly.Enlargements;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/** Makes each mesh once and solves each eigenproblem once. It keeps eigenvalues, but no matrices or vectors. */
public final class Runs {
    /**
     * The lowest eigenvalues on one mesh.
     *
     * @param h 1/N on a generated mesh, 2^−N on a graded one, and else the d-th root of the cells' mean measure
     * @param modes with the zeros left out
     * @param zeros how many were left out
     * @param digits how many digits of them are worth printing
     */
    public record Run(
            String mesh,
            double h,
            int unknowns,
            List<Spectrum.Mode> modes,
            int zeros,
            int digits,
            Enlargements enlargements) {
        /** The eigenvalue with this index, from 0. */
        public BigDecimal value(int index) {
            return modes.get(index).value();
        }
    }

    private final Memo<Mesh> meshes = new Memo<>();
    private final Memo<Run> runs = new Memo<>();

    public Mesh mesh(MeshSource source, Settings settings) {
        return meshes.get(() -> source.load(settings), source.name(), settings.seed());
    }

    /** What is doubtful about a mesh and the problem on it. This is known before anything is solved. */
    public List<String> warnings(MeshSource source, Settings settings) {
        return settings.problem(mesh(source, settings))
                .warnings(settings.precision().digitsAskedFor());
    }

    /** So many eigenvalues without the zeros of the constants, or all that are finite. */
    public Run lowest(MeshSource source, Settings settings, int count) {
        return runs.get(() -> solve(source, settings, count), source.name(), settings.toString(), count);
    }

    private Run solve(MeshSource source, Settings settings, int count) {
        Precision precision = settings.precision();
        Mesh mesh = mesh(source, settings);
        var outcome = precision.run(new Eigenproblem(settings.problem(mesh), count).besideConstants());
        Spectrum spectrum = outcome.result();
        List<Spectrum.Mode> modes = Lists.filter(spectrum.modes(), mode -> !mode.isConstant());
        int digits = precision.isChecked()
                ? precision.digitsAskedFor().orElseThrow()
                : outcome.arithmetic().digits() + 2;
        return new Run(
                source.name(),
                size(source, mesh),
                spectrum.unknowns(),
                modes.stream().limit(count).toList(),
                spectrum.modes().size() - modes.size(),
                digits,
                spectrum.functions().enlargements());
    }

    private static double size(MeshSource source, Mesh mesh) {
        if (source.spec().isEmpty()) {
            return Math.pow(Regularity.of(mesh).measure().doubleValue() / mesh.cellCount(), 1.0 / mesh.dimension());
        }
        MeshSpec spec = source.spec().get();
        return spec.family() == Family.GRADED ? Math.scalb(1.0, (int) -spec.n()) : 1.0 / spec.n();
    }
}
