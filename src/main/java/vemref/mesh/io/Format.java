package vemref.mesh.io;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.MatParser;
import vemref.files.SourceFile;
import vemref.files.WholeFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.fem.FreeFemReader;
import vemref.mesh.io.fem.MeditReader;
import vemref.mesh.io.fem.NodeEleReader;
import vemref.mesh.io.gmsh.GmshReader;
import vemref.mesh.io.json.JsonReader;
import vemref.mesh.io.mat.MatMesh;
import vemref.mesh.io.polytopal.Fvca5Reader;
import vemref.mesh.io.polytopal.Fvca6Reader;
import vemref.mesh.io.polytopal.GedimReader;
import vemref.mesh.io.polytopal.ObjReader;
import vemref.mesh.io.polytopal.OffReader;
import vemref.mesh.io.polytopal.OvmReader;
import vemref.mesh.io.polytopal.OvmbReader;
import vemref.mesh.io.vtk.VtkReader;
import vemref.mesh.io.vtk.VtuReader;

/** The formats that are read, in the order in which they are tried. A format is told by its content, and then by its extension. */
enum Format {
    JSON("json", firstWord("\\{.*"), JsonReader::parse),
    VTU("vtu|vtp", firstWord("<.*").and(line(".*<VTKFile")), VtuReader::parse),
    VTK("vtk", line("#\\h*vtk\\h+DataFile"), VtkReader::parse),
    FREEFEM("", firstWord("\\d+").and(in -> FreeFemReader.fits(in.text())), in -> FreeFemReader.parse(in.text())),
    MEDIT("mesh", firstWord("MeshVersionFormatted"), in -> MeditReader.parse(in.text())),
    GMSH("msh", firstWord("\\$[a-z].*"), GmshReader::parse),
    OVMB("ovmb", firstWord("OVMB"), in -> new OvmbReader(in.binary()).read()),
    OVM("ovm", firstWord("OVM.*"), in -> OvmReader.parse(in.text())),
    OFF("off", firstWord(OffReader.KEYWORD.pattern()), OffReader::parse),
    GEDIM("csv", line("\"?Id\"?\\h*[;,\\t]\\h*\"?Marker"), in -> GedimReader.parse(in.path())),
    FVCA6(
            "msh",
            line("(Number of|Nombre de) (control )?volume|Volumes\\h*->"),
            in -> new Fvca6Reader(in.text()).read()),
    FVCA5("typ1|typ2", firstWord("vertices"), in -> new Fvca5Reader(in.text()).read()),
    OBJ("obj", line("v\\h+[-+.\\d]"), in -> new ObjReader(in.text()).read()),
    MAT("mat", in -> false, in -> MatMesh.parse(MatParser.variables(in.bytes()))),
    NODE_ELE("node|ele|poly|edge|face", in -> false, in -> NodeEleReader.parse(in.path()));

    private final String extensions;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final Predicate<SourceFile> fits;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<SourceFile, MeshDraft> reader;

    Format(String extensions, Predicate<SourceFile> fits, Function<SourceFile, MeshDraft> reader) {
        this.extensions = extensions;
        this.fits = fits;
        this.reader = reader;
    }

    /** Parses a file in the format that it has. */
    static MeshDraft read(SourceFile source) {
        return of(source).reader.apply(source);
    }

    private static Format of(SourceFile source) {
        if (MatParser.hasHeader(source.bytes())) {
            return MAT;
        }
        if (source.head().isBlank()) {
            throw new InputException("The file is empty.");
        }
        String extension = WholeFile.extension(source.path());
        boolean counts = firstWord("\\d+(,.*)?").test(source);
        if (counts && extension.matches(NODE_ELE.extensions)) {
            return NODE_ELE;
        }
        return Stream.of(values())
                .filter(format -> format.fits.test(source))
                .findFirst()
                .orElseGet(() -> {
                    ForeignFormat.refuse(source);
                    return counts && extension.equals("msh") ? FREEFEM : named(extension);
                });
    }

    private static Format named(String extension) {
        return Stream.of(values())
                .filter(format -> !extension.isEmpty() && extension.matches(format.extensions))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "Neither the content nor the extension is that of a mesh format. These are read: JSON, OFF, OBJ, MAT, Gmsh, VTK, VTU, Triangle, TetGen, Medit, FreeFem, FVCA (typ1, typ2, msh), RF, OVM and GeDiM's CSV."));
    }

    private static Predicate<SourceFile> firstWord(String pattern) {
        return source -> Cursor.of(source.head(), 1).peek().matches("(?is)" + pattern);
    }

    private static Predicate<SourceFile> line(String start) {
        return source -> Pattern.compile("(?im)^\\h*+(?:" + start + ")")
                .matcher(source.head())
                .find();
    }
}
