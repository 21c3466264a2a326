package vemref.mesh.io;

import java.util.Locale;
import java.util.regex.Pattern;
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

/** The formats that are read. The content decides which one a file has; the extension counts only if it does not. */
enum Format {
    MAT("mat"),
    JSON("json"),
    VTU("vtu|vtp"),
    VTK("vtk"),
    FREEFEM(""),
    MEDIT("mesh"),
    GMSH("msh"),
    OVMB("ovmb"),
    OVM("ovm"),
    OFF("off"),
    GEDIM("csv"),
    FVCA6("msh"),
    FVCA5("typ1|typ2"),
    OBJ("obj"),
    NODE_ELE("node|ele|poly|edge|face");

    private final String extensions;

    Format(String extensions) {
        this.extensions = extensions;
    }

    static Format of(SourceFile source) {
        if (MatParser.hasHeader(source.bytes())) {
            return MAT;
        }
        String head = source.head();
        if (head.isBlank()) {
            throw new InputException("The file is empty.");
        }
        String first = Cursor.of(head, 1).peek().toLowerCase(Locale.ROOT);
        String extension = WholeFile.extension(source.path());
        if (first.matches("\\d+(,.*)?") && extension.matches(NODE_ELE.extensions)) {
            return NODE_ELE;
        }
        for (Format format : values()) {
            if (format.fits(source, head, first)) {
                return format;
            }
        }
        ForeignFormat.refuse(source);
        for (Format format : values()) {
            if (!extension.isEmpty() && extension.matches(format.extensions)) {
                return format == GMSH && first.matches("\\d+") ? FREEFEM : format;
            }
        }
        throw new InputException(
                "Neither the content nor the extension is that of a mesh format. These are read:"
                        + " JSON, OFF, OBJ, MAT, Gmsh, VTK, VTU, Triangle, TetGen, Medit, FreeFem, FVCA (typ1, typ2, msh), RF, OVM and GeDiM's CSV.");
    }

    private boolean fits(SourceFile source, String head, String firstWord) {
        return switch (this) {
            case MAT, NODE_ELE -> false;
            case JSON -> firstWord.startsWith("{");
            case VTU -> firstWord.startsWith("<") && head.contains("<VTKFile");
            case VTK -> hasLine(head, "#\\h*vtk\\h+DataFile");
            case FREEFEM -> firstWord.matches("\\d+") && FreeFemReader.fits(source.text());
            case MEDIT -> firstWord.equals("meshversionformatted");
            case GMSH -> firstWord.matches("\\$[a-z].*");
            case OVMB -> firstWord.equals("ovmb");
            case OVM -> firstWord.startsWith("ovm");
            case OFF -> OffReader.isKeyword(firstWord);
            case GEDIM -> hasLine(head, "\"?Id\"?\\h*[;,\\t]\\h*\"?Marker");
            case FVCA6 -> hasLine(head, "(Number of|Nombre de) (control )?volume|Volumes\\h*->");
            case FVCA5 -> firstWord.equals("vertices");
            case OBJ -> hasLine(head, "v\\h+[-+.\\d]");
        };
    }

    private static boolean hasLine(String text, String start) {
        return Pattern.compile("^\\h*+(?:" + start + ")", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE)
                .matcher(text)
                .find();
    }

    /** Parses a file in the format that it has. */
    static MeshDraft read(SourceFile source) {
        return switch (of(source)) {
            case MAT -> MatMesh.parse(MatParser.variables(source.bytes()));
            case JSON -> JsonReader.parse(source);
            case VTU -> VtuReader.parse(source);
            case VTK -> VtkReader.parse(source);
            case GMSH -> GmshReader.parse(source);
            case OVMB -> new OvmbReader(source.binary()).read();
            case OVM -> OvmReader.parse(source.text());
            case OFF -> OffReader.parse(source);
            case GEDIM -> GedimReader.parse(source.path());
            case FVCA6 -> new Fvca6Reader(source.text()).read();
            case FVCA5 -> new Fvca5Reader(source.text()).read();
            case OBJ -> new ObjReader(source.text()).read();
            case FREEFEM -> FreeFemReader.parse(source.text());
            case MEDIT -> MeditReader.parse(source.text());
            case NODE_ELE -> NodeEleReader.parse(source.path());
        };
    }
}
