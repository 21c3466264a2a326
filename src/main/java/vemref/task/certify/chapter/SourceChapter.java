package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.formula.Formula;
import vemref.output.Numbers;
import vemref.output.Outcome;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.problem.source.SourceProblem;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.experiment.Sources;
import vemref.task.certify.order.OrderStudy;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/** The source problem and the patch test. */
public record SourceChapter(CertificationRun run, Sources results) implements Chapter {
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
        return ResultTables.fields(List.of(patches()));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                Text.marked("The solution is sin πx sin 2πy. The `projected` load is ∫ Π⁰f v, and the `stabilized` one"
                        + " is the stabilized mass matrix times the degrees of freedom of f. The last study has a diffusion tensor, which"
                        + " tells a consistent method from one that is not: with `--consistency elliptic` it fails."));
        String mesh = "square:voronoi:8";
        var task = new SourceProblem(
                run.problem(mesh, Settings.DEFAULT), Formula.parse(Sources.SOURCE), Optional.empty(), false);
        var figures = new ArrayList<>(List.of(MeshPicture.of(run.mesh(mesh)).figure(mesh)));
        figures.addAll(
                FunctionPictures.of(Precision.DOUBLE.run(task).result().solution(), List.of("The solution for k = 2")));
        section.figures(figures);
        OrderTables.draw(section, results.orders(), "relative error");
        Section patch = section.section("patch", "The patch test");
        patch.paragraph(
                "A polynomial solution of degree k must come out exactly, so its error must follow the arithmetic: it may"
                        + " lose " + Sources.PATCH_LOSS
                        + " of the working digits to the condition number of the stiffness matrix. As a control, a solution of degree k + 1 must not come out exactly.");
        patch.table(patches());
        patch.details(Text.plain("Commands"))
                .command(results.patches().stream().map(Sources.Patch::command).collect(Collectors.joining("\n")));
    }

    private Table patches() {
        return ResultTables.of(
                "The patch test",
                List.of("mesh", "options", "digits", "relative error", "verdict"),
                results.patches(),
                patch -> List.of(
                        patch.mesh(),
                        patch.options().toString(),
                        "" + patch.digits(),
                        Numbers.scientific(patch.error(), 2),
                        Outcome.of(patch.isExact()).toString()));
    }
}
