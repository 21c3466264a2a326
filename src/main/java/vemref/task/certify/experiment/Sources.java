package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.option.Choices;
import vemref.option.Load;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.problem.source.SourceProblem;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.SourceErrors;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/** The patch tests of the source problem, and their controls, whose solutions have one degree more. */
public record Sources(List<Patch> patches, List<Patch> controls, List<Figure> portraits) implements Experiment {
    /**
     * The digits that a patch test may lose: those of the condition number of A, which is about N² k⁴ ≈ 1000 on its small
     * meshes. An inconsistent method loses all but two or three, at any precision.
     */
    private static final int PATCH_LOSS = 3;

    /** A polynomial of degree k + 1 is not reproduced. On these coarse meshes its error is at least this. */
    private static final double LEAST_CONTROL_ERROR = 1e-6;

    private static final List<Choices> LOADS =
            List.of(Choices.of(Option.LOAD, Load.PROJECTED), Choices.of(Option.LOAD, Load.STABILIZED));
    /** For K = (2, 1/2; 1/2, 1), under which the form with Π∇ is inconsistent from k = 3 on. */
    private static final Choices TENSOR = Choices.of(Option.DIFFUSION, "2,0.5;0.5,1");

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

    private record PatchCase(String mesh, int k, Choices options) {}

    public static Sources run(CertificationRun run) {
        List<PatchCase> inDouble = patchCases().stream()
                .filter(test -> !test.options.has(Option.PRECISION))
                .toList();
        return new Sources(
                run.map("patch test", patchCases(), test -> patch(run, test, test.k)),
                run.map("patch test", inDouble, test -> patch(run, test, test.k + 1)),
                portraits(run));
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (Patch patch : patches) {
            String text = "Patch test on " + patch.mesh + " " + patch.options;
            String evidence = "The relative error is %.1e at %d digits.";
            claims.add(Claim.of("C4", text, patch.isExact(), evidence, patch.error, patch.digits));
        }
        String text = "The patch test tells a solution of degree k + 1 from one of degree k";
        String evidence = "such solutions have an error above " + Numbers.scientific(LEAST_CONTROL_ERROR, 1) + ".";
        claims.add(Claim.ofAll("C4", text, controls, c -> c.error.doubleValue() > LEAST_CONTROL_ERROR, evidence));
        return claims;
    }

    private static List<PatchCase> patchCases() {
        var cases = new ArrayList<PatchCase>();
        for (Choices precision : List.of(Choices.NONE, Setup.EXTENDED)) {
            for (Choices load : LOADS) {
                IntStream.rangeClosed(1, 4)
                        .forEach(k -> cases.add(new PatchCase("square:web:2", k, load.with(precision))));
            }
            cases.add(new PatchCase("square:voronoi:3", 3, TENSOR.with(precision)));
            cases.add(new PatchCase("cube:prism:2", 2, LOADS.get(0).with(precision)));
        }
        LOADS.forEach(load -> cases.add(new PatchCase("square:web:2", 2, load.with(Option.PRECISION, 50))));
        return cases;
    }

    /** The solution is (1 + a · x)ᵖ, whose source is −p (p − 1) (aᵀ K a) (1 + a · x)^(p−2). */
    private static Patch patch(CertificationRun run, PatchCase test, int p) {
        boolean solid = run.mesh(test.mesh).dimension() == 3;
        String linear = solid ? "(1+x+2*y+3*z)" : "(1+x+2*y)";
        int aKa = solid ? 14 : test.options.has(Option.DIFFUSION) ? 8 : 5;
        var errors = new SourceErrors(
                p == 1 ? "0" : "0-" + p * (p - 1) * aKa + "*" + linear + "^" + (p - 2), linear + "^" + p);
        Settings options = Variant.DEFAULT.settings(test.k).with(test.options);
        Settings settings = run.settings(options);
        Arithmetic<?> ar = settings.precision().arithmetic();
        BigDecimal error = Collections.max(
                errors.in(ar, run.problem(test.mesh, options), settings).values());
        return new Patch(test.mesh, options, ar.digits(), error, errors);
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
