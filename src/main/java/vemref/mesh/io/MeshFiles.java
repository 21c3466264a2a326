package vemref.mesh.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.files.InputBytes;
import vemref.files.MatFile;
import vemref.files.SourceFile;
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.io.json.JsonWriter;
import vemref.mesh.io.mat.MatMeshWriter;
import vemref.mesh.io.polytopal.GedimReader;
import vemref.mesh.io.vtk.VtuGrid;
import vemref.number.Rational;
import vemref.output.Formats;

/** Reads and writes meshes. {@code spec/mesh-files.md} describes the formats. */
public final class MeshFiles {
    private MeshFiles() {}

    /** The validated mesh of a file in any known format, or of a folder with GeDiM's tables. */
    public static Mesh read(Path file) {
        return reader(file).apply(Optional.empty());
    }

    /** Gives the file's mesh for a welding tolerance or none, as often as asked: standard input is kept. */
    public static Function<Optional<Rational>, Mesh> reader(Path file) {
        Supplier<SourceFile> once = () -> new SourceFile(file);
        Supplier<SourceFile> source = InputBytes.isStandardInput(file) ? new Lazy<>(once)::get : once;
        return weld -> read(file, source, weld);
    }

    private static Mesh read(Path file, Supplier<SourceFile> source, Optional<Rational> weld) {
        try {
            MeshDraft draft = Files.isDirectory(file) ? new GedimReader().read(file) : Format.read(source.get());
            return weld.map(draft::build).orElseGet(draft::build);
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            if (message.startsWith(file + ",") || message.contains(file + ":") || message.contains(file + " ")) {
                throw e;
            }
            throw new InputException(file + (message.matches("(?s)(line|byte) .*") ? ", " : ": ") + message, e);
        } catch (OutOfMemoryError e) {
            // Sizes are checked beforehand, but by estimates for ordinary files. What was built so far is garbage now.
            String advice = "Give Java more with -Xmx (for ./vem, in VEM_JAVA_OPTIONS).";
            throw new InputException(file + ": the mesh does not fit in memory. " + advice, e);
        }
    }

    /** Writes the mesh in the format that the extension names: json, off, vtu or mat. */
    public static void write(Mesh mesh, Path file) {
        formats(mesh).write(file);
    }

    /** The formats in which a mesh can be written. */
    public static Formats formats(Mesh mesh) {
        return new Formats()
                .with(file -> WholeFile.writeText(file, out -> new JsonWriter(mesh, out).document()), "json")
                .text("off", () -> off(mesh))
                .with(file -> VtuGrid.of(mesh).write(file), "vtu")
                .with(file -> MatFile.write(file, MatMeshWriter.variables(mesh)), "mat");
    }

    private static String off(Mesh mesh) {
        if (mesh.dimension() != 2) {
            throw new InputException("OFF holds polygons, not polyhedra. Write a 3D mesh as .json, .vtu or .mat.");
        }
        var text = new StringBuilder("OFF\n" + mesh.vertexCount() + " " + mesh.cellCount() + " " + mesh.edgeCount());
        text.append('\n').append(MeshLists.decimalPoints(mesh));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            text.append(mesh.cellVertices().length(cell));
            for (int vertex : mesh.cellVertices().list(cell)) {
                text.append(' ').append(vertex);
            }
            text.append('\n');
        }
        return text.toString();
    }
}
