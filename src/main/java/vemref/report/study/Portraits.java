package vemref.report.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.problem.Eigenproblem;
import vemref.problem.Precision;
import vemref.problem.Settings;
import vemref.problem.Spectrum;
import vemref.report.Numbers;
import vemref.report.picture.FunctionPictures;
import vemref.report.picture.MeshPicture;
import vemref.report.svg.Figure;

/** Pictures of a mesh and of the first eigenfunctions on it. */
public final class Portraits {
    private Portraits() {}

    /** The mesh, and then so many eigenfunctions that are not constant. */
    public static List<Figure> of(String name, Mesh mesh, Settings settings, int count) {
        int zeros = settings.allNeumann() ? 1 : 0;
        Spectrum spectrum = (settings.precision().isChecked() ? Precision.working(30) : settings.precision())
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
