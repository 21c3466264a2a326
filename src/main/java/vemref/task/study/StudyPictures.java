package vemref.task.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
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

    /** The mesh, and then so many eigenfunctions that are not constant. */
    public static List<Figure> of(String name, Mesh mesh, Settings settings, int count) {
        Precision precision = settings.precision();
        Spectrum spectrum = (precision.isChecked() ? precision.withWorking(30) : precision)
                .run(new Eigenproblem(settings.problem(mesh), Math.max(1, count)).besideConstants())
                .result();
        int[] nonzero = IntStream.range(0, spectrum.modes().size())
                .filter(i -> !spectrum.modes().get(i).isConstant())
                .limit(count)
                .toArray();
        var figures = new ArrayList<>(List.of(MeshPicture.of(mesh).figure(name)));

        var titles = new ArrayList<>(Collections.nCopies(spectrum.modes().size(), ""));
        for (int i = 0; i < nonzero.length; i++) {
            titles.set(
                    nonzero[i],
                    (nonzero.length < spectrum.modes().size() ? "nonzero λ" : "λ") + (i + 1) + " = "
                            + Numbers.significant(spectrum.values().get(nonzero[i]), 6));
        }
        IntStream.of(nonzero)
                .mapToObj(FunctionPictures.of(spectrum.functions(), titles)::get)
                .forEach(figures::add);
        return figures;
    }
}
