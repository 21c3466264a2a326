package vemref.mesh.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.files.InputBytes;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.files.SourceFile;
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.io.common.MeshText;
import vemref.mesh.io.json.JsonWriter;
import vemref.mesh.io.mat.MatMeshWriter;
import vemref.mesh.io.polytopal.GedimReader;
import vemref.mesh.io.vtk.VtuGrid;
import vemref.mesh.io.vtk.VtuWriter;
import vemref.number.Rational;

/** Reads and writes meshes. {@code spec/mesh-files.md} describes the formats. */
public final class MeshFiles {
    private MeshFiles() {}

    /** The validated mesh of a file in any known format, or of a folder with GeDiM's tables. */
    public static Mesh read(Path file) {
        return reader(file).apply(Optional.empty());
    }

    /** The same, after boundary vertices that lie within the tolerance of each other or of an edge are joined. */
    public static Mesh read(Path file, Rational weld) {
        return reader(file).apply(Optional.of(weld));
    }

    /** Gives the file's mesh for a welding tolerance or none, as often as asked: standard input is kept. */
    public static Function<Optional<Rational>, Mesh> reader(Path file) {
        Supplier<SourceFile> once = () -> new SourceFile(file);
        Supplier<SourceFile> source = InputBytes.isStandardInput(file) ? new Lazy<>(once)::get : once;
        return weld -> read(file, source, weld);
    }

    private static Mesh read(Path file, Supplier<SourceFile> source, Optional<Rational> weld) {
        try {
            MeshDraft draft = Files.isDirectory(file) ? GedimReader.parse(file) : parse(source.get());
            return weld.map(draft::build).orElseGet(draft::build);
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            if (message.contains(file + ":") || message.contains(file + " ")) {
                throw e;
            }
            throw new InputException(file + (message.matches("(?s)(line|byte) .*") ? ", " : ": ") + message, e);
        } catch (OutOfMemoryError e) {
            // Sizes are checked beforehand, but by estimates for ordinary files. What was built so far is garbage now.
            throw new InputException(
                    file
                            + ": the mesh does not fit in memory. Give Java more with -Xmx (for ./vem, in VEM_JAVA_OPTIONS).",
                    e);
        }
    }

    private static MeshDraft parse(SourceFile source) {
        return Format.of(source).parse(source);
    }

    /** Writes the mesh in the format that the extension names: json, off, vtu or mat. */
    public static void write(Mesh mesh, Path file) {
        switch (WholeFile.extension(file)) {
            case "json" -> WholeFile.write(file, out -> JsonWriter.write(mesh, out));
            case "off" -> WholeFile.write(file, MeshText.off(mesh));
            case "vtu" -> VtuWriter.write(file, vtuGrid(mesh), MeshText.points(mesh));
            case "mat" -> MatFile.write(file, matVariables(mesh));
            default ->
                throw new InputException(
                        "Cannot write a mesh to " + file + ": end the name in .json, .off, .vtu or .mat.");
        }
    }

    private static VtuGrid vtuGrid(Mesh mesh) {
        var grid = new VtuGrid();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            double z = mesh.dimension() == 3 ? mesh.approximate(vertex, 2) : 0;
            grid.addPoint(mesh.approximate(vertex, 0), mesh.approximate(vertex, 1), z);
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.dimension() == 2) {
                grid.addPolygon(mesh.cellVertices().list(cell));
            } else {
                grid.addPolyhedron(MeshLists.outwardFaces(mesh, cell));
            }
        }
        grid.cellData("region", MeshLists.regions(mesh));
        grid.groups(mesh);
        return grid;
    }

    /** The mesh and its groups as the variables of mVEM's layout, in a map to which more may be added. */
    public static Map<String, MatValue> matVariables(Mesh mesh) {
        return MatMeshWriter.variables(mesh);
    }
}
