package vemref.task.modes;

import static vemref.files.MatValue.matrix;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.files.MatValue.Text;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.io.mat.MatMeshWriter;
import vemref.mesh.io.vtk.VtuGrid;
import vemref.output.Formats;
import vemref.output.Numbers;
import vemref.output.Page;
import vemref.problem.assembly.Functions;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.Subdivision;
import vemref.task.picture.Subdivision.Subcell;

/**
 * Writes modes or a solution as pictures, for ParaView or for MATLAB. The formats are in spec/pictures.md.
 *
 * @param names one for each function
 * @param eigenvalues one for each function, or none
 */
public record FunctionFiles(
        Functions functions,
        String title,
        List<String> names,
        List<BigDecimal> eigenvalues,
        Optional<EstimateOutput> estimate) {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final int CAPTION_DIGITS = 8;

    /** The formats {@code .svg}, {@code .vtu} and {@code .mat}. */
    public Formats formats() {
        List<String> captions =
                Stream.concat(captions().stream(), Stream.of("estimate η²")).toList();
        return new Formats()
                .text("svg", () -> FunctionPictures.sheet(functions, byCell(), captions, title))
                .with(this::writeVtu, "vtu")
                .with(this::writeMat, "mat");
    }

    /** Adds the pictures of the functions, of their fluxes and of the estimate to a page, and returns it. */
    Page drawnOn(Page page) {
        int degree = functions.degree() - (fluxes().isEmpty() ? 0 : 1);
        String slices = functions.mesh().dimension() == 3 ? " Each picture shows four slices, seen from above." : "";
        String legend = "The colours show, in each cell, the polynomial of degree " + degree
                + " onto which the function projects. Dark lines mark where it changes sign." + slices;
        page.opening().paragraph(legend).figures(FunctionPictures.of(functions, captions()));
        fluxes().forEach((axis, flux) ->
                page.section("flux-" + axis, "The flux along " + axis).figures(FunctionPictures.of(flux, captions())));
        estimate.ifPresent(found -> page.section("estimate", "The error estimate")
                .paragraph(found.text())
                .figures(List.of(found.picture())));
        return page;
    }

    private List<String> captions() {
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (eigenvalues.isEmpty() ? "" : ": λ = " + rounded(eigenvalues.get(i))))
                .toList();
    }

    private static String rounded(BigDecimal value) {
        return Numbers.significant(value, Math.min(CAPTION_DIGITS, value.precision()));
    }

    private List<double[]> byCell() {
        return estimate.stream().map(EstimateOutput::byCell).toList();
    }

    private void writeVtu(Path file) {
        var fine = new Subdivision(functions);
        var grid = new VtuGrid(fine.points());
        for (Subcell part : fine.subcells()) {
            if (part.faces().length == 0) {
                grid.addSimplex(part.simplex());
            } else {
                grid.addPolyhedron(part.faces());
            }
        }
        // Without spaces a name can be used in ParaView's calculator, and converted to legacy VTK.
        Map<String, Subdivision> parts = new LinkedHashMap<>(Map.of("", fine));
        fluxes().forEach((axis, flux) -> parts.put("_flux_" + axis, new Subdivision(flux)));
        parts.forEach((suffix, part) -> {
            for (int i = 0; i < names.size(); i++) {
                grid.pointData(names.get(i).replace(' ', '_') + suffix, part.values(i));
            }
        });
        int[] cells = fine.subcells().stream().mapToInt(Subcell::cell).toArray();
        grid.cellData("cell", cells);
        grid.cellData(
                "region", IntStream.of(cells).map(functions.mesh()::region).toArray());
        byCell().forEach(eta -> grid.cellData(
                "estimate", IntStream.of(cells).mapToDouble(cell -> eta[cell]).toArray()));
        grid.write(file);
    }

    private void writeMat(Path file) {
        Mesh mesh = functions.mesh();
        int d = mesh.dimension();
        var fine = new Subdivision(functions);
        List<Vector3> points = fine.points();
        List<Subcell> simplices = fine.subcells().stream()
                .filter(part -> part.faces().length == 0)
                .toList();
        Map<String, MatValue> variables = MatMeshWriter.variables(mesh);
        variables.put("names", MatValue.cells(names, Text::new));
        if (!eigenvalues.isEmpty()) {
            double[] values =
                    eigenvalues.stream().mapToDouble(BigDecimal::doubleValue).toArray();
            variables.put("eigenvalues", MatValue.Numbers.column(values));
            variables.put("eigenvalueDigits", MatValue.cells(eigenvalues, value -> new Text(Numbers.plain(value))));
        }
        variables.put("vertexValues", columns(mesh.vertexCount(), functions::atVertices));
        variables.put(
                "points", matrix(points.size(), d, (i, axis) -> points.get(i).get(axis)));
        variables.put("values", columns(points.size(), fine::values));
        fluxes().forEach((axis, flux) -> variables.put(
                "flux" + axis.toUpperCase(Locale.ROOT), columns(points.size(), new Subdivision(flux)::values)));
        int n = simplices.size();
        variables.put("simplices", matrix(n, d + 1, (i, j) -> simplices.get(i).simplex()[j] + 1));
        variables.put("simplexCells", matrix(n, 1, (i, j) -> simplices.get(i).cell() + 1));
        byCell().forEach(byCell -> variables.put("estimate", MatValue.Numbers.column(byCell)));
        MatFile.write(file, variables);
    }

    private MatValue columns(int rows, IntFunction<double[]> column) {
        List<double[]> columns =
                IntStream.range(0, names.size()).mapToObj(column).toList();
        return matrix(rows, columns.size(), (i, j) -> columns.get(j)[i]);
    }

    /** The components of the mixed form's fluxes, by the name of the axis. */
    private Map<String, Functions> fluxes() {
        var fluxes = new LinkedHashMap<String, Functions>();
        functions.flux().forEach(component -> fluxes.put(AXES.get(fluxes.size()), component));
        return fluxes;
    }
}
