package vemref.mesh.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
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
import vemref.mesh.io.fem.MeditReader;
import vemref.mesh.io.fem.NodeEleReader;
import vemref.mesh.io.gmsh.GmshReader;
import vemref.mesh.io.json.JsonReader;
import vemref.mesh.io.mat.MatMesh;
import vemref.mesh.io.polytopal.FvcaReader;
import vemref.mesh.io.polytopal.GedimReader;
import vemref.mesh.io.polytopal.ObjReader;
import vemref.mesh.io.polytopal.OffReader;
import vemref.mesh.io.polytopal.OvmReader;
import vemref.mesh.io.vtk.VtkReader;
import vemref.mesh.io.vtk.VtuReader;
import vemref.output.Templates;

/** A format that is read, with the pattern of its extensions and the test that recognises its content. */
record Format(String extensions, Predicate<SourceFile> fits, Function<SourceFile, MeshDraft> reader) {
    private static final int FOREIGN_HEAD_BYTES = 2048;
    private static final Predicate<SourceFile> COUNT = firstWord("\\d+(,.*)?");
    private static final Predicate<SourceFile> FVCA6 = line("(Number of|Nombre de) (control )?volume|Volumes\\h*->");
    private static final String TRIANGLE_FILES = "node|ele|poly|edge|face";

    /** The formats in the order in which they are tried. */
    private static final List<Format> ALL = List.of(
            new Format("mat", in -> MatParser.hasHeader(in.bytes()), MatMesh::parse),
            new Format(TRIANGLE_FILES, COUNT.and(named(TRIANGLE_FILES)), in -> new NodeEleReader(in.path()).read()),
            new Format("json", firstWord("\\{.*"), JsonReader::parse),
            new Format("vtu|vtp", firstWord("<.*").and(line(".*<VTKFile")), in -> new VtuReader(in).read()),
            new Format("vtk", line("#\\h*vtk\\h+DataFile"), in -> new VtkReader(in).read()),
            new Format("", COUNT.and(in -> new MeditReader(in).isFreeFem()), in -> new MeditReader(in).freeFem()),
            new Format("mesh", firstWord("MeshVersionFormatted"), in -> new MeditReader(in).medit()),
            new Format("msh", firstWord("\\$[a-z].*"), GmshReader::parse),
            new Format("ovmb", firstWord("OVMB"), in -> new OvmReader(in.binary()).binary()),
            new Format("ovm", firstWord("OVM.*"), in -> new OvmReader(in.text()).text()),
            new Format("off", firstWord(OffReader.KEYWORD.pattern()), in -> new OffReader(in).read()),
            new Format("csv", line("\"?Id\"?\\h*[;,\\t]\\h*\"?Marker"), in -> new GedimReader().read(in.path())),
            new Format("msh", FVCA6, in -> new FvcaReader(in.text(), 3).read()),
            new Format("typ1|typ2", firstWord("vertices"), in -> new FvcaReader(in.text(), 2).read()),
            new Format("obj", line("v\\h+[-+.\\d]"), in -> new ObjReader(in.text()).read()));

    /** Parses a file in the format that its content shows or, failing that, its extension. */
    static MeshDraft read(SourceFile source) {
        if (source.head().isBlank()) {
            throw new InputException("The file is empty.");
        }
        for (Format format : ALL) {
            if (format.fits.test(source)) {
                return format.reader.apply(source);
            }
        }
        refuseForeign(source);
        if (COUNT.and(named("msh")).test(source)) {
            return new MeditReader(source).freeFem();
        }
        for (Format format : ALL) {
            if (named(format.extensions).test(source)) {
                return format.reader.apply(source);
            }
        }
        throw new InputException("Neither the content nor the extension is that of a mesh format. These are read: JSON,"
                + " OFF, OBJ, MAT, Gmsh, VTK, VTU, Triangle, TetGen, Medit, FreeFem, FVCA (typ1, typ2, msh), RF, OVM"
                + " and GeDiM's CSV.");
    }

    /** Refuses the formats that {@code foreign-formats.tsv} recognises, again by the content before the extension. */
    private static void refuseForeign(SourceFile source) {
        int length = Math.min(FOREIGN_HEAD_BYTES, source.bytes().length);
        String head = new String(source.bytes(), 0, length, StandardCharsets.ISO_8859_1);
        String table = Templates.resource(Format.class, "foreign-formats.tsv");
        var rows = table.lines().skip(1).map(row -> row.split("\t", -1)).toList();
        Predicate<String> inHead = mark ->
                !mark.isEmpty() && Pattern.compile("(?m)" + mark).matcher(head).find();
        Stream<String[]> byContent = rows.stream().filter(row -> inHead.test(row[2]));
        Stream<String[]> byName = rows.stream().filter(row -> named(row[1]).test(source));
        Stream.concat(byContent, byName).findFirst().ifPresent(row -> {
            throw new InputException(row[0] + " files are not read. Convert this one with: "
                    + row[3].replace("FILE", source.path().toString()));
        });
    }

    private static Predicate<SourceFile> named(String extensions) {
        return source ->
                !extensions.isEmpty() && WholeFile.extension(source.path()).matches(extensions);
    }

    private static Predicate<SourceFile> firstWord(String pattern) {
        return source -> Cursor.of(source.head(), 1).peek().matches("(?is)" + pattern);
    }

    private static Predicate<SourceFile> line(String start) {
        return source ->
                Pattern.compile("(?im)^\\h*+(?:" + start + ")").asPredicate().test(source.head());
    }
}
