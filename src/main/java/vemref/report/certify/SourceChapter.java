package vemref.report.certify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.formula.Formula;
import vemref.problem.Precision;
import vemref.problem.SourceProblem;
import vemref.report.Numbers;
import vemref.report.Section;
import vemref.report.Table;
import vemref.report.Text;
import vemref.report.Verdict;
import vemref.report.picture.FunctionPictures;
import vemref.report.picture.MeshPicture;
import vemref.verify.certify.Claim;
import vemref.verify.certify.Lab;
import vemref.verify.certify.OrderStudy;
import vemref.verify.certify.Sources;

/** The source problem and the patch test. */
record SourceChapter(Lab lab, Sources results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public List<OrderStudy.Result> orders() {
        return results.orders();
    }

    @Override
    public Map<String, Object> fields() {
        return Tables.fields(List.of(patches()));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                Text.marked("The solution is sin πx sin 2πy. The `projected` load is ∫ Π⁰f v, and the `stabilized` one"
                        + " is the stabilized mass matrix times the degrees of freedom of f. The last study has a diffusion tensor, which"
                        + " tells a consistent method from one that is not: with `--consistency elliptic` it fails."));
        String mesh = "square:voronoi:8";
        var task = new SourceProblem(lab.problem(mesh, ""), Formula.parse(Sources.SOURCE), Optional.empty(), false);
        var figures = new ArrayList<>(List.of(MeshPicture.of(lab.mesh(mesh)).figure(mesh)));
        figures.addAll(
                FunctionPictures.of(Precision.DOUBLE.run(task).result().solution(), List.of("The solution for k = 2")));
        section.figures(figures);
        Orders.draw(section, results.orders(), "relative error");
        Section patch = section.section("patch", "The patch test");
        patch.paragraph(
                "A polynomial solution of degree k must come out exactly, so its error must follow the arithmetic: it may"
                        + " lose " + Sources.PATCH_LOSS
                        + " of the working digits to the condition number of the stiffness matrix.");
        patch.table(patches());
        patch.details(Text.plain("Commands"))
                .command(results.patches().stream().map(Sources.Patch::command).collect(Collectors.joining("\n")));
    }

    private Table patches() {
        return Tables.of(
                "The patch test",
                List.of("mesh", "options", "digits", "relative error", "verdict"),
                results.patches(),
                patch -> List.of(
                        patch.mesh(),
                        patch.options(),
                        "" + patch.digits(),
                        Numbers.scientific(patch.error(), 2),
                        Verdict.of(patch.isExact()).toString()));
    }
}
