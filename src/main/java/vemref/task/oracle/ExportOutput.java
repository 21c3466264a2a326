package vemref.task.oracle;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import vemref.base.InputException;
import vemref.base.Parallel;
import vemref.files.WholeFile;
import vemref.mesh.io.MeshFiles;
import vemref.output.Json;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Table;
import vemref.problem.Problem;
import vemref.problem.assembly.Numbering;
import vemref.problem.global.GlobalPencil;
import vemref.problem.options.Origin;
import vemref.problem.precision.Precision;

/** What {@code export} shows, and the folder that it writes. */
public record ExportOutput(
        Origin origin, Problem problem, Precision precision, Precision.Outcome<ExportTask.Assembled> outcome)
        implements Output {
    private static final int FORMAT_VERSION = 1;
    private static final List<List<String>> FILES = List.of(
            List.of("A.mtx", "the stiffness matrix, Matrix Market"),
            List.of("B.mtx", "the mass matrix, Matrix Market"),
            List.of("A.petsc", "the stiffness matrix, PETSc binary, in double"),
            List.of("B.petsc", "the mass matrix, PETSc binary, in double"),
            List.of("unknowns.tsv", "what each row stands for"),
            List.of("mesh.json", "the mesh whose numbers that table uses"),
            List.of("export.json", "the method, and the number of zero eigenvalues"));

    public GlobalPencil<?> pencil() {
        return outcome.result().pencil();
    }

    @Override
    public JsonObject fields() {
        return new JsonObject()
                .with("formatVersion", FORMAT_VERSION)
                .with("unknowns", pencil().stiffness().size())
                .with("lowerEntries", pencil().stiffness().lowerEntries())
                .with("zeroEigenvalues", pencil().kernel().columns())
                .with("massIsStabilized", problem.method().hasStabilizedMass())
                .withAll(origin.fields())
                .with("method", problem.method().fields())
                .withAll(outcome.fields())
                .with("globalStiffness", "A.mtx")
                .with("globalMass", "B.mtx")
                .with("files", FILES, file -> file.get(0))
                .with("warnings", warnings());
    }

    @Override
    public String text() {
        String singular = problem.hasDefiniteMass()
                ? ""
                : "\nB may be singular, so use a shift-and-invert solver, which does not factorize B.\n";
        return origin.mesh() + " " + problem.method() + ": "
                + Numbers.counted(pencil().stiffness().size(), "unknown") + ", "
                + pencil().stiffness().lowerEntries() + " entries in each lower triangle\n" + outcome.description()
                + "\n\n" + new Table("", List.of("file", "holds"), FILES).text() + singular;
    }

    @Override
    public List<String> warnings() {
        return problem.warnings(precision.digitsAskedFor());
    }

    /** Writes the files into a folder. The summary goes first and comes back last, so it marks a complete set. */
    @Override
    public void write(Path folder) {
        Path summary = folder.resolve("export.json");
        if ((Files.exists(folder) && !Files.isDirectory(folder))
                || (Files.isRegularFile(summary) && !summary.toFile().delete())) {
            throw new InputException("Cannot export to " + folder + ": it must be a writable folder, or not exist.");
        }
        String method = problem.method().toString();
        List<Runnable> writers = List.of(
                () -> SparseFiles.writeMatrixMarket(
                        folder.resolve("A.mtx"), pencil().stiffness(), precision, "vem stiffness matrix, " + method),
                () -> SparseFiles.writeMatrixMarket(
                        folder.resolve("B.mtx"), pencil().mass(), precision, "vem mass matrix, " + method),
                () -> {
                    SparseFiles.writePetsc(folder.resolve("A.petsc"), pencil().stiffness());
                    SparseFiles.writePetsc(folder.resolve("B.petsc"), pencil().mass());
                },
                () -> writeUnknowns(folder.resolve("unknowns.tsv")),
                () -> MeshFiles.write(problem.mesh(), folder.resolve("mesh.json")));
        Parallel.run(writers.size(), i -> writers.get(i).run());
        WholeFile.write(summary, Json.of(fields()) + "\n");
    }

    private void writeUnknowns(Path file) {
        WholeFile.writeText(file, out -> {
            out.accept("row\tkind\tpiece\tindex\tvertices\n");
            int row = 1;
            for (Numbering.Unknown unknown : outcome.result().numbering().describe()) {
                String vertices =
                        unknown.dof().vertices().stream().map(Object::toString).collect(Collectors.joining(","));
                out.accept(row++ + "\t" + DofNames.kind(unknown.dof()) + "\t" + unknown.piece() + "\t"
                        + unknown.dof().index() + "\t" + vertices + "\n");
            }
        });
    }
}
