package vemref.task.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
import vemref.output.svg.Figure;
import vemref.output.svg.Svg;
import vemref.problem.assembly.Functions;

/**
 * Functions in colour, with their nodal lines. Each pixel shows the polynomial Π⁰u_h of the cell that it lies in. A
 * function in 3D is shown on four slices.
 */
public final class FunctionPictures {
    private static final double WIDTH = Panels.WIDTH;
    private static final double TITLE_HEIGHT = 20;
    private static final double PIXELS_PER_UNIT = 0.75;
    /** A nodal domain must exceed the projection's error, taken to lie between these shares of the amplitude. */
    private static final double LEAST_FLOOR = 0.02;

    private static final double GREATEST_FLOOR = 0.25;
    /** On a finer mesh the projection's error is judged from so many cells. */
    private static final int MOST_CELLS_PROBED = 500;

    private final int count;
    private final Panels panels;
    private final Raster raster;
    /** By slice and then by function. */
    private final List<List<double[]>> samples;

    private final double[] projectionErrors;

    private FunctionPictures(Functions functions) {
        count = functions.count();
        panels = new Panels(functions.mesh());
        raster = Raster.over(panels.view, PIXELS_PER_UNIT);
        Limits.requireMemory("Drawing " + count + " functions", 32.0 * count * WIDTH * WIDTH);
        samples = panels.slices.stream()
                .map(slice -> raster.sample(functions, slice))
                .toList();
        projectionErrors = projectionErrors(functions);
    }

    /** One figure for each function, with the given captions. */
    public static List<Figure> of(Functions functions, List<String> captions) {
        var pictures = new FunctionPictures(functions);
        return Parallel.map(pictures.count, f -> pictures.panels.figure(captions.get(f), svg -> pictures.draw(svg, f)));
    }

    /** One SVG file with all functions, and then {@linkplain CellPicture pictures of numbers by cell}, each under its title. */
    public static String sheet(Functions functions, List<double[]> byCell, List<String> titles, String description) {
        var pictures = new FunctionPictures(functions);
        int count = pictures.count + byCell.size();
        int columns = count == 4 ? 2 : Math.max(1, Math.min(3, count));
        double height = TITLE_HEIGHT + pictures.panels.height();
        var svg = new Svg();
        IntStream.range(0, count).forEach(function -> {
            int row = function / columns;
            svg.shifted(function % columns * WIDTH, row * height + TITLE_HEIGHT, () -> {
                String title = Svg.fit(titles.get(function), WIDTH * 0.8);
                svg.group(() -> svg.text(WIDTH / 2, 2, "middle", title), "font-size", 15);
                if (function < pictures.count) {
                    pictures.draw(svg, function);
                } else {
                    CellPicture.draw(svg, pictures.panels, byCell.get(function - pictures.count));
                }
            });
        });
        int rows = (count + columns - 1) / columns;
        return svg.finish(columns * WIDTH, rows * height, description);
    }

    /** For each function the greatest |Π⁰u_h − u_h| at a vertex, where both are known. */
    private static double[] projectionErrors(Functions functions) {
        Mesh mesh = functions.mesh();
        var exact = new double[functions.count()][];
        Arrays.setAll(exact, functions::atVertices);
        var errors = new double[functions.count()];
        for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MOST_CELLS_PROBED) {
            int[] vertices = mesh.cellVertices().list(cell);
            double[][] projected =
                    Subdivision.valuesAt(functions, cell, List.of(mesh.points().rounded(vertices)));
            for (int f = 0; f < errors.length; f++) {
                for (int i = 0; i < vertices.length; i++) {
                    errors[f] = Math.max(errors[f], Math.abs(projected[f][i] - exact[f][vertices[i]]));
                }
            }
        }
        return errors;
    }

    private void draw(Svg svg, int function) {
        List<double[]> bySlice =
                samples.stream().map(slice -> slice.get(function)).toList();
        var scale = ColourScale.of(bySlice);
        double error = Math.max(LEAST_FLOOR * scale.amplitude(), projectionErrors[function]);
        double floor = Math.min(GREATEST_FLOOR * scale.amplitude(), error);
        List<double[]> values = bySlice.stream().map(raster::spread).toList();
        panels.draw(svg, raster, scale, values, u -> NodalLines.of(raster, u, floor), w -> scale.drawBar(svg, w));
    }
}
