package vemref.task.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.output.Numbers;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/** Pictures of a mesh and of the first eigenfunctions on it. */
public final class StudyPictures {
    private StudyPictures() {}

    /** The mesh, and then so many eigenfunctions that are not constant. */
    public static List<Figure> of(String name, Mesh mesh, Settings settings, int count) {
        int zeros = settings.allNeumann() ? 1 : 0;
        Spectrum spectrum = (settings.precision().isChecked()
                        ? settings.precision().withWorking(30)
                        : settings.precision())
                .run(new Eigenproblem(settings.problem(mesh), count + zeros))
                .result();
        List<String> titles = IntStream.range(0, spectrum.modes().size())
                .mapToObj(i -> "λ" + (i + 1 - zeros) + " = "
                        + Numbers.significant(spectrum.values().get(i), 6))
                .toList();
        var figures = new ArrayList<>(List.of(MeshPicture.of(mesh).figure(name)));
        FunctionPictures.of(spectrum.functions(), titles).stream().skip(zeros).forEach(figures::add);
        return figures;
    }
}
