package vemref.task.modes;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.mesh.io.MeshFiles;
import vemref.mesh.io.vtk.VtuGrid;
import vemref.mesh.io.vtk.VtuWriter;
import vemref.output.Numbers;
import vemref.output.Page;
import vemref.output.Table;
import vemref.problem.assembly.Functions;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.Subdivision;
import vemref.task.picture.Subdivision.Part;
import vemref.task.picture.geometry.PicturePoint;

/** Writes modes or a solution for ParaView, for MATLAB or for the eye. The formats are in spec/pictures.md. */
public final class FunctionFiles {
    private static final List<String> EXTENSIONS = List.of("html", "svg", "vtu", "mat");
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final int CAPTION_DIGITS = 8;

    private FunctionFiles() {}

    /** Refuses a file name whose extension is not one of the formats, so that a caller can ask before computing. */
    public static void requireKnown(Path file) {
        if (!EXTENSIONS.contains(WholeFile.extension(file))) {
            throw new InputException("Cannot write " + file + ": its extension names no format. Use .html or .svg for"
                    + " pictures, .vtu for ParaView, .mat for MATLAB, or .json for the numbers alone.");
        }
    }

    /**
     * Writes the functions in the format that the extension names.
     *
     * @param names one for each function
     * @param eigenvalues one for each function, or none
     * @param summary shown on the page, like the warnings
     */
    public static void write(
            Path file,
            Functions functions,
            String title,
            List<String> names,
            List<BigDecimal> eigenvalues,
            Table summary,
            List<String> warnings) {
        Consumer<Page> top = page -> {
            new Origin(title, "").open(page, warnings);
            page.opening().table(summary);
            page.section("mesh", "The mesh").figures(PartPictures.of(functions.mesh()));
        };
        write(file, functions, title, names, eigenvalues, top, Optional.empty());
    }

    /**
     * The same with the error estimate of each cell, if there is one.
     *
     * @param summary fills the top of a page, and adds the section that follows the functions
     */
    static void write(
            Path file,
            Functions functions,
            String title,
            List<String> names,
            List<BigDecimal> eigenvalues,
            Consumer<Page> summary,
            Optional<EstimateOutput> estimate) {
        requireKnown(file);
        List<double[]> byCell = estimate.stream().map(EstimateOutput::byCell).toList();
        List<String> captions = IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (eigenvalues.isEmpty() ? "" : ": λ = " + rounded(eigenvalues.get(i))))
                .toList();
        String heading = eigenvalues.isEmpty() && !names.isEmpty() ? "Solution" : "Eigenfunctions";
        switch (WholeFile.extension(file)) {
            case "html" -> {
                Page page = page(heading, functions, title, captions, summary);
                estimate.ifPresent(found -> page.section("estimate", "The error estimate")
                        .paragraph(found.text())
                        .figures(List.of(found.picture())));
                page.write(file);
            }
            case "svg" ->
                WholeFile.write(
                        file,
                        FunctionPictures.sheet(
                                functions,
                                byCell,
                                Stream.concat(captions.stream(), Stream.of("estimate η²"))
                                        .toList(),
                                title));
            case "vtu" -> writeVtu(file, functions, names, byCell);
            default -> writeMat(file, functions, names, eigenvalues, byCell);
        }
    }

    private static String rounded(BigDecimal value) {
        return Numbers.significant(value, Math.min(CAPTION_DIGITS, value.precision()));
    }

    private static Page page(
            String heading, Functions functions, String title, List<String> captions, Consumer<Page> summary) {
        var page = new Page(heading);
        page.opening().paragraph(title);
        summary.accept(page);
        page.opening()
                .paragraph("The colours show, in each cell, the polynomial of degree "
                        + (functions.degree() - (functions.flux().isEmpty() ? 0 : 1))
                        + " onto which the function projects. Dark lines mark where it changes sign."
                        + (functions.mesh().dimension() == 3
                                ? " Each picture shows four slices, seen from above."
                                : ""))
                .figures(FunctionPictures.of(functions, captions));
        List<Functions> flux = functions.flux();
        for (int axis = 0; axis < flux.size(); axis++) {
            page.section("flux-" + AXES.get(axis), "The flux along " + AXES.get(axis))
                    .figures(FunctionPictures.of(flux.get(axis), captions));
        }
        return page;
    }

    private static void writeVtu(Path file, Functions functions, List<String> names, List<double[]> estimate) {
        var fine = new Subdivision(functions);
        var grid = new VtuGrid();
        fine.points().forEach(point -> grid.addPoint(point.x(), point.y(), point.z()));
        for (Part part : fine.parts()) {
            int[] corners = array(part.simplex());
            switch (corners.length) {
                case 3 -> grid.addPolygon(corners);
                case 4 -> grid.addTetrahedron(corners[0], corners[1], corners[2], corners[3]);
                default ->
                    grid.addPolyhedron(
                            part.faces().stream().map(FunctionFiles::array).toArray(int[][]::new));
            }
        }
        // Without spaces a name can be used in ParaView's calculator, and converted to legacy VTK.
        IntStream.range(0, names.size())
                .forEach(i -> grid.pointData(names.get(i).replace(' ', '_'), fine.values(i)));
        List<Functions> flux = functions.flux();
        for (int axis = 0; axis < flux.size(); axis++) {
            var component = new Subdivision(flux.get(axis));
            for (int i = 0; i < names.size(); i++) {
                grid.pointData(names.get(i).replace(' ', '_') + "_flux_" + AXES.get(axis), component.values(i));
            }
        }
        grid.cellData("cell", fine.parts().stream().mapToInt(Part::cell).toArray());
        grid.cellData(
                "region",
                fine.parts().stream()
                        .mapToInt(part -> functions.mesh().region(part.cell()))
                        .toArray());
        estimate.forEach(byCell -> grid.cellData(
                "estimate",
                fine.parts().stream().mapToDouble(part -> byCell[part.cell()]).toArray()));
        VtuWriter.write(file, grid);
    }

    private static void writeMat(
            Path file, Functions functions, List<String> names, List<BigDecimal> eigenvalues, List<double[]> estimate) {
        Mesh mesh = functions.mesh();
        int d = mesh.dimension();
        var fine = new Subdivision(functions);
        List<PicturePoint> points = fine.points();
        List<Part> simplices =
                fine.parts().stream().filter(part -> part.faces().isEmpty()).toList();
        Map<String, MatValue> variables = MeshFiles.matVariables(mesh);
        variables.put("names", texts(names));
        if (!eigenvalues.isEmpty()) {
            variables.put(
                    "eigenvalues",
                    MatValue.Numbers.of(
                            eigenvalues.size(), 1, (i, j) -> eigenvalues.get(i).doubleValue()));
            variables.put(
                    "eigenvalueDigits",
                    texts(eigenvalues.stream().map(Numbers::plain).toList()));
        }
        variables.put("vertexValues", columns(mesh.vertexCount(), functions.count(), functions::atVertices));
        variables.put(
                "points",
                MatValue.Numbers.of(points.size(), d, (i, axis) -> points.get(i).get(axis)));
        variables.put("values", columns(points.size(), functions.count(), fine::values));
        List<Functions> flux = functions.flux();
        for (int axis = 0; axis < flux.size(); axis++) {
            variables.put(
                    "flux" + AXES.get(axis).toUpperCase(Locale.ROOT),
                    columns(points.size(), functions.count(), new Subdivision(flux.get(axis))::values));
        }
        variables.put(
                "simplices",
                MatValue.Numbers.of(
                        simplices.size(),
                        d + 1,
                        (i, j) -> simplices.get(i).simplex().get(j) + 1));
        variables.put(
                "simplexCells",
                MatValue.Numbers.of(
                        simplices.size(), 1, (i, j) -> simplices.get(i).cell() + 1));
        estimate.forEach(byCell -> variables.put("estimate", columns(byCell.length, 1, unused -> byCell)));
        MatFile.write(file, variables);
    }

    private static MatValue columns(int rows, int count, IntFunction<double[]> column) {
        List<double[]> columns = IntStream.range(0, count).mapToObj(column).toList();
        return MatValue.Numbers.of(rows, count, (i, j) -> columns.get(j)[i]);
    }

    private static MatValue texts(List<String> texts) {
        return new MatValue.Cells(
                texts.stream().<MatValue>map(MatValue.Text::new).toList());
    }

    private static int[] array(List<Integer> indices) {
        return indices.stream().mapToInt(Integer::intValue).toArray();
    }
}
