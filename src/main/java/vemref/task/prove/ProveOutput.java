package vemref.task.prove;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import vemref.base.Progress;
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.option.Option;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;
import vemref.task.modes.ProblemSummary;
import vemref.task.picture.MeshPicture;
import vemref.task.reference.Reference;

/** What {@code prove} shows, for bounds of so many digits. */
public record ProveOutput(Origin origin, Proof proof, List<String> warnings) implements Output {
    /** Proves the bounds for a request. The geometry is loaded only if the options are of a kind that the theorems cover. */
    public static ProveOutput of(
            Origin origin, MeshSource source, Supplier<Mesh> geometry, int count, Progress progress) {
        ProofDomain.require(!source.isCurved(), "curved sides. Use reference");
        ProofDomain.require(!origin.settings().gives(Option.AT), "values at points. Use reference");
        int digits = Reference.digits(origin.settings());
        Proof proof = Proof.of(geometry.get(), origin.settings(), digits, count, progress);
        var warnings = new ArrayList<>(proof.problem().inputWarnings());
        warnings.addAll(proof.theorem().warnings());
        String shortfall = "The bounds give only " + proof.digits() + " of the " + digits + " digits. ";
        proof.obstacle().ifPresent(reason -> warnings.add(shortfall + reason));
        return new ProveOutput(origin, proof, warnings);
    }

    @Override
    public Map<String, Object> fields() {
        return new JsonObject()
                .with("lower", proof.lower())
                .with("upper", proof.upper())
                .with("digits", proof.digits())
                .with("digitsAskedFor", Reference.digits(origin.settings()))
                .withIfPresent("reason", proof.obstacle())
                .with("statement", String.join(" ", proof.theorem().paragraphs()))
                .withAll(new ProblemSummary(proof.problem()).fields())
                .with("warnings", warnings())
                .withAll(origin.fields());
    }

    @Override
    public String text() {
        return origin + "\n" + proof.theorem().text() + "\n" + verdict() + "\n";
    }

    @Override
    public boolean passed() {
        return proof.obstacle().isEmpty();
    }

    @Override
    public void write(Path file) {
        new Formats()
                .text(WholeFile.extension(file), proof::text)
                .with(this::compress, "gz")
                .json(this)
                .page(this::page)
                .text("tex", proof.theorem()::latex)
                .write(file);
    }

    private void compress(Path file) {
        WholeFile.write(file, out -> {
            try (OutputStream packed = new GZIPOutputStream(out, 1 << 16)) {
                packed.write(proof.text().getBytes(StandardCharsets.US_ASCII));
            }
        });
    }

    private Page page() {
        Page page = origin.page("Proved bounds of eigenvalues", List.of(verdict()), warnings());
        var section = page.section("theorem", "Theorem");
        proof.theorem().paragraphs().forEach(section::paragraph);
        section.table(proof.theorem().table());
        page.section("domain", "The domain")
                .figures(List.of(MeshPicture.of(proof.problem().mesh())
                        .figure("The domain as it was given, with its regions tinted")));
        return page;
    }

    private String verdict() {
        return "These bounds are proved: the checker has accepted their proof in exact arithmetic. They give "
                + Numbers.counted(proof.digits(), "digit") + ".";
    }
}
