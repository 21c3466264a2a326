package vemref.task.prove;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import vemref.files.WholeFile;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Output;
import vemref.output.Page;
import vemref.problem.options.Origin;
import vemref.task.modes.ProblemSummary;
import vemref.task.picture.MeshPicture;

/** What {@code prove} shows, for bounds of so many digits. */
public record ProveOutput(Origin origin, Proof proof, int digitsAskedFor) implements Output {
    /** The digits that all the bounds give, up to those that were asked for. */
    public int digits() {
        return Proof.digits(proof.lower(), proof.upper(), digitsAskedFor);
    }

    @Override
    public Map<String, Object> fields() {
        return new JsonObject()
                .with("lower", proof.lower())
                .with("upper", proof.upper())
                .with("digits", digits())
                .with("digitsAskedFor", digitsAskedFor)
                .withIfPresent("reason", proof.obstacle())
                .with("statement", String.join(" ", theorem().paragraphs()))
                .withAll(new ProblemSummary(proof.problem()).fields())
                .with("warnings", warnings())
                .withAll(origin.fields());
    }

    @Override
    public String text() {
        return origin + "\n" + theorem().text() + "\n" + verdict() + "\n";
    }

    @Override
    public List<String> warnings() {
        var warnings = new ArrayList<>(proof.problem().mesh().warnings());
        warnings.addAll(proof.problem().boundary().warnings());
        warnings.addAll(proof.problem().equation().warnings());
        theorem().overlap().ifPresent(warnings::add);
        proof.obstacle().ifPresent(reason -> warnings.add("The bounds give only " + digits() + " of the " + digitsAskedFor + " digits. " + reason));
        return warnings;
    }

    @Override
    public boolean passed() {
        return proof.obstacle().isEmpty();
    }

    @Override
    public Formats formats() {
        return new Formats().json(this).page(this::page).text("tex", theorem()::latex).text("proof", proof::text).text("txt", proof::text).with(this::compress, "gz");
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
        theorem().paragraphs().forEach(section::paragraph);
        section.table(theorem().bounds());
        page.section("domain", "The domain").figures(List.of(MeshPicture.of(proof.problem().mesh()).figure("The domain as it was given, with its regions tinted")));
        return page;
    }

    private StatedTheorem theorem() {
        return new StatedTheorem(proof.statement(), proof.lower(), proof.upper());
    }

    private String verdict() {
        return "These bounds are proved: the checker has accepted their proof in exact arithmetic. They give " + digits() + " digits.";
    }
}
