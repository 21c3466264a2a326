package vemref.mesh.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.files.SourceFile;
import vemref.files.WholeFile;

/**
 * A format that is known but not read.
 *
 * @param mark a pattern that is found near the start of such a file
 * @param command converts the file FILE
 */
record ForeignFormat(String name, String extensions, String mark, String command) {
    private static final int HEAD_BYTES = 2048;
    private static final String NO_MARK = "(?!)";
    private static final String MESHIO = "meshio convert FILE mesh.vtu";
    private static final String GMSH = "gmsh -0 FILE -o mesh.msh";

    private static final List<ForeignFormat> KNOWN = List.of(
            new ForeignFormat("ANSYS Fluent", "cas", "\\A\\s*\\(\\d+\\s", "meshio convert -i ansys FILE mesh.vtu"),
            new ForeignFormat(
                    "ANSYS Mechanical",
                    "cdb",
                    "^(/COM,\\s*ANSYS|/PREP7|NBLOCK,)",
                    "python3 -c \"import mapdl_archive as m; m.Archive('FILE').grid.save('mesh.vtu')\""),
            new ForeignFormat("XDMF", "xdmf|xmf", "<Xdmf", MESHIO),
            new ForeignFormat("Abaqus", "inp", "(?i)^\\*(Heading|Part|Node)\\h*(,|$)", MESHIO),
            new ForeignFormat("STL", "stl", "\\A\\s*solid\\b.*\\s+facet\\s", MESHIO),
            new ForeignFormat("PLY", "ply", "\\Aply\\s+(format|comment)", MESHIO),
            new ForeignFormat("binary Medit", "meshb", NO_MARK, MESHIO),
            new ForeignFormat("Nastran", "bdf|nas|fem", "^(BEGIN BULK|GRID[*, ])", GMSH),
            new ForeignFormat("I-DEAS universal", "unv", "\\A\\s*-1\\s+(2411|151|164)\\s", GMSH),
            new ForeignFormat("SU2", "su2", "^NDIME\\h*=", MESHIO),
            new ForeignFormat("Netgen", "vol", "^mesh3d\\s", MESHIO),
            new ForeignFormat("DOLFIN XML", "", "<dolfin", MESHIO),
            new ForeignFormat("Exodus", "e|exo|ex2", NO_MARK, MESHIO),
            new ForeignFormat("MED", "med", NO_MARK, MESHIO),
            new ForeignFormat("CGNS", "cgns", NO_MARK, GMSH),
            new ForeignFormat("HDF5", "h5", NO_MARK, "meshio convert NAME.xdmf mesh.vtu"),
            new ForeignFormat(
                    "MFEM", "", "\\AMFEM ", "python3 -c \"import mfem.ser as m; m.Mesh('FILE').PrintVTK('mesh.vtk')\""),
            new ForeignFormat("Gmsh script or CAD", "geo|step|stp|iges|igs|brep", NO_MARK, "gmsh -3 FILE -o mesh.msh"));

    /** Refuses a file whose content or, failing that, whose extension is of one of these formats. */
    static void refuse(SourceFile source) {
        String head =
                new String(source.bytes(), 0, Math.min(HEAD_BYTES, source.bytes().length), StandardCharsets.ISO_8859_1);
        String extension = WholeFile.extension(source.path());
        KNOWN.stream()
                .filter(format -> Pattern.compile(format.mark, Pattern.MULTILINE)
                        .matcher(head)
                        .find())
                .findFirst()
                .or(() -> KNOWN.stream()
                        .filter(format -> !extension.isEmpty() && extension.matches(format.extensions))
                        .findFirst())
                .ifPresent(format -> {
                    throw new InputException(format.name + " files are not read. Convert this one with: "
                            + format.command.replace("FILE", source.path().toString()));
                });
    }
}
