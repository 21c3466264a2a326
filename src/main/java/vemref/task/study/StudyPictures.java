package vemref.task.study;

import java.util.ArrayList;
import java.util.List;
import vemref.mesh.Mesh;
import vemref.output.Numbers;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/** Pictures of a mesh and of the first eigenfunctions on it. */
public final class StudyPictures {
    private StudyPictures() {}

    /** The mesh, and then the first few eigenfunctions that are not constant. */
    public static List<Figure> of(String name, Mesh mesh, Settings settings, int count) {
        var figures = new ArrayList<>(List.of(MeshPicture.of(mesh).figure(name)));
        figures.addAll(modes(mesh, settings, count));
        return figures;
    }

    /** The eigenfunctions alone. */
    static List<Figure> modes(Mesh mesh, Settings settings, int count) {
        Precision precision =
                settings.precision().isChecked() ? settings.precision().withWorking(30) : settings.precision();
        var task = new Eigenproblem(settings.problem(mesh), count).besideConstants();
        Spectrum spectrum = precision.run(task).result();
        List<Spectrum.Mode> modes = spectrum.modes();
        String symbol = modes.stream().anyMatch(Spectrum.Mode::isConstant) ? "nonzero λ" : "λ";
        var captions = new ArrayList<String>();
        int number = 0;
        for (Spectrum.Mode mode : modes) {
            captions.add(mode.isConstant() ? "" : symbol + ++number + " = " + Numbers.significant(mode.value(), 6));
        }
        return FunctionPictures.of(spectrum.functions(), captions).stream()
                .filter(figure -> !figure.caption().isEmpty())
                .limit(count)
                .toList();
    }
}
