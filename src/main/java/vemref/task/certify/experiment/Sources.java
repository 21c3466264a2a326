package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.option.Choices;
import vemref.option.Load;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.Prediction;
import vemref.task.certify.order.Sampled;
import vemref.task.certify.order.SourceErrors;

/** The source problem: its orders under both loads, and the patch test. */
public record Sources(List<OrderStudy.Result> orders, List<Patch> patches, List<Patch> controls) {
    /**
     * The digits that a patch test may lose: those of the condition number of A, which is about N² k⁴ ≈ 1000 on its small
     * meshes. An inconsistent method loses all but two or three, at any precision.
     */
    public static final int PATCH_LOSS = 3;

    /** A polynomial of one degree more is no solution of the discrete problem: on these coarse meshes it is this far off. */
    private static final double LEAST_CONTROL_ERROR = 1e-6;

    /** The source of the studies without a tensor. */
    public static final String SOURCE = "5*pi^2*sin(pi*x)*sin(2*pi*y)";

    private static final List<Choices> LOADS =
            List.of(Choices.of(Option.LOAD, Load.PROJECTED), Choices.of(Option.LOAD, Load.STABILIZED));
    private static final SourceErrors SMOOTH = new SourceErrors(SOURCE, "sin(pi*x)*sin(2*pi*y)");

    /** For K = (2, 1/2; 1/2, 1), under which the form with Π∇ is inconsistent from k = 3 on. */
    private static final Choices TENSOR = Choices.of(Option.DIFFUSION, "2,0.5;0.5,1");

    private static final SourceErrors ANISOTROPIC =
            new SourceErrors("pi^2*(6*sin(pi*x)*sin(2*pi*y)-2*cos(pi*x)*cos(2*pi*y))", "sin(pi*x)*sin(2*pi*y)");

    /**
     * One patch test.
     *
     * @param digits of the arithmetic
     * @param error the greater of the relative errors in H¹ and L²
     */
    public record Patch(String mesh, Settings options, int digits, BigDecimal error, String command) {
        public boolean isExact() {
            return error.compareTo(BigDecimal.ONE.scaleByPowerOfTen(PATCH_LOSS - digits)) <= 0;
        }
    }

    private record PatchCase(String mesh, int k, Choices options) {}

    public static Sources run(CertificationRun run) {
        Sources patched = patchTests(run);
        return new Sources(OrderStudy.runAll(run, studies(run.isThorough())), patched.patches, patched.controls);
    }

    /** The patch tests and their controls, without the orders. */
    public static Sources patchTests(CertificationRun run) {
        List<PatchCase> inDouble = patchCases().stream()
                .filter(test -> !test.options.has(Option.PRECISION))
                .toList();
        return new Sources(
                List.of(),
                run.map("patch test", patchCases(), test -> patch(run, test, test.k)),
                run.map("patch test", inDouble, test -> patch(run, test, test.k + 1)));
    }

    public static List<OrderStudy> studies(boolean thorough) {
        var studies = new ArrayList<OrderStudy>();
        for (Choices load : LOADS) {
            for (Variant variant : List.of(Variant.SCALAR, Variant.DEFAULT)) {
                if (thorough || load.equals(LOADS.get(0)) == (variant == Variant.DEFAULT)) {
                    IntStream.rangeClosed(1, 4).forEach(k -> studies.add(study(load, variant, k, SMOOTH, thorough)));
                }
            }
        }
        IntStream.rangeClosed(1, 4).forEach(k -> studies.add(study(TENSOR, Variant.DEFAULT, k, ANISOTROPIC, thorough)));
        return studies;
    }

    /** The Voronoi meshes on which errors of functions are measured. */
    static OrderStudy.Sizes sizes(int k, boolean thorough) {
        return k == 1 || thorough ? OrderStudy.Sizes.of(8, 16, 32) : OrderStudy.Sizes.of(4, 8, 16);
    }

    public List<Claim> claims() {
        var claims =
                new ArrayList<>(orders.stream().map(OrderStudy.Result::claim).toList());
        patches.forEach(patch -> claims.add(Claim.of(
                "C4",
                "Patch test on " + patch.mesh + " " + patch.options,
                patch.isExact(),
                "The relative error is %.1e at %d digits.",
                patch.error,
                patch.digits)));
        claims.add(Claim.ofAll(
                "C4",
                "The patch test tells a solution of degree k + 1 from one of degree k",
                controls,
                control -> control.error.doubleValue() > LEAST_CONTROL_ERROR,
                "such solutions have an error above " + Numbers.scientific(LEAST_CONTROL_ERROR, 1) + "."));
        return claims;
    }

    private static OrderStudy study(Choices problem, Variant variant, int k, SourceErrors errors, boolean thorough) {
        return new OrderStudy(
                "C3",
                new Setup("square:voronoi", problem, variant, k),
                sizes(k, thorough),
                List.of(Prediction.atLeast(Sampled.NORMS.get(0), k), Prediction.atLeast(Sampled.NORMS.get(1), k + 1)),
                "The solution is analytic, so the orders are k and k + 1.",
                errors);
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
        return new Patch(test.mesh, options, ar.digits(), error, errors.command(run, test.mesh, options));
    }
}
