package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.option.Option;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.problem.source.SourceProblem;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.order.SourceErrors;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;
import vemref.task.study.Lists;

/** The patch tests of the source problem, and their controls, whose solutions have one degree more. */
public record Sources(List<Patch> patches, List<Patch> controls, List<Figure> portraits) implements Experiment {
    /**
     * The digits that a patch test may lose: those of the condition number of A, which is about N² k⁴ ≈ 1000 on its small
     * meshes. An inconsistent method loses all but two or three, at any precision.
     */
    private static final int PATCH_LOSS = 3;

    /** A polynomial of degree k + 1 is not reproduced. On these coarse meshes its error is at least this. */
    private static final double LEAST_CONTROL_ERROR = 1e-6;

    /**
     * One patch test.
     *
     * @param digits of the arithmetic
     * @param error the greater of the relative errors in H¹ and L²
     */
    public record Patch(String mesh, Settings options, int digits, BigDecimal error, SourceErrors problem) {
        public boolean isExact() {
            return error.compareTo(BigDecimal.ONE.scaleByPowerOfTen(PATCH_LOSS - digits)) <= 0;
        }
    }

    public static Sources run(CertificationRun run) {
        List<Case> cases = Case.read("cases/patches", run.isThorough());
        List<Case> inDouble = Lists.filter(cases, test -> !test.options().gives(Option.PRECISION));
        List<Patch> patches = run.map("patch test", cases, test -> patch(run, test, 0));
        return new Sources(patches, run.map("patch test", inDouble, test -> patch(run, test, 1)), portraits(run));
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        patches.forEach(p -> claims.add(Claim.of("patch", p.isExact(), p.mesh, p.options, p.error, p.digits)));
        claims.add(Claim.ofAll("patchControl", controls, control -> control.error.doubleValue() > LEAST_CONTROL_ERROR));
        return claims;
    }

    /** The solution is (1 + a · x)ᵖ with p = k + excess. Its source is −p (p − 1) (aᵀ K a) (1 + a · x)^(p−2). */
    private static Patch patch(CertificationRun run, Case test, int excess) {
        int p = test.setup().k() + excess;
        boolean solid = run.mesh(test.mesh()).dimension() == 3;
        String linear = solid ? "(1+x+2*y+3*z)" : "(1+x+2*y)";
        int aKa = solid ? 14 : test.options().gives(Option.DIFFUSION) ? 8 : 5;
        String source = p == 1 ? "0" : "0-" + p * (p - 1) * aKa + "*" + linear + "^" + (p - 2);
        var problem = new SourceErrors(source, linear + "^" + p);
        Settings settings = run.settings(test.options());
        Arithmetic<?> ar = settings.precision().arithmetic();
        var errors = problem.in(ar, settings.problem(run.mesh(test.mesh())), settings);
        return new Patch(test.mesh(), test.options(), ar.digits(), Collections.max(errors.values()), problem);
    }

    /** Pictures of a mesh, and of the solution whose orders the chapter measures. */
    private static List<Figure> portraits(CertificationRun run) {
        String mesh = "square:voronoi:8";
        Formula source = Formula.parse("5*pi^2*sin(pi*x)*sin(2*pi*y)");
        var task = new SourceProblem(run.problem(mesh, Settings.DEFAULT), source, Optional.empty(), false);
        var solution =
                FunctionPictures.of(Precision.DOUBLE.run(task).result().solution(), List.of("The solution for k = 2"));
        return List.of(MeshPicture.of(run.mesh(mesh)).figure(mesh), solution.get(0));
    }
}
