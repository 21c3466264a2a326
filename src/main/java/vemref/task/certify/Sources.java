package vemref.task.certify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.problem.options.Settings;

/** The source problem: its orders under both loads, and the patch test. */
public record Sources(List<OrderStudy.Result> orders, List<Patch> patches) {
    /**
     * The digits that a patch test may lose: those of the condition number of A, which is about N² k⁴ ≈ 1000 on its small
     * meshes. An inconsistent method loses all but two or three, at any precision.
     */
    public static final int PATCH_LOSS = 3;

    /** The source of the studies without a tensor. */
    public static final String SOURCE = "5*pi^2*sin(pi*x)*sin(2*pi*y)";

    private static final List<String> LOADS = List.of("--load projected", "--load stabilized");
    private static final SourceErrors SMOOTH = new SourceErrors(SOURCE, "sin(pi*x)*sin(2*pi*y)");

    /** For K = (2, 1/2; 1/2, 1), under which the form with Π∇ is inconsistent from k = 3 on. */
    private static final String TENSOR = "--diffusion 2,0.5;0.5,1";

    private static final SourceErrors ANISOTROPIC =
            new SourceErrors("pi^2*(6*sin(pi*x)*sin(2*pi*y)-2*cos(pi*x)*cos(2*pi*y))", "sin(pi*x)*sin(2*pi*y)");

    /**
     * One patch test.
     *
     * @param digits of the arithmetic
     * @param error the greater of the relative errors in H¹ and L²
     */
    public record Patch(String mesh, String options, int digits, BigDecimal error, String command) {
        public boolean isExact() {
            return error.compareTo(BigDecimal.ONE.scaleByPowerOfTen(PATCH_LOSS - digits)) <= 0;
        }
    }

    private record PatchCase(String mesh, int k, String options) {}

    public static Sources run(CertificationRun lab) {
        var studies = new ArrayList<OrderStudy>();
        for (String load : LOADS) {
            for (Variant variant : List.of(Variant.SCALAR, Variant.DEFAULT)) {
                IntStream.rangeClosed(1, 4).forEach(k -> studies.add(study(load, variant, k, SMOOTH)));
            }
        }
        IntStream.rangeClosed(1, 4).forEach(k -> studies.add(study(TENSOR, Variant.DEFAULT, k, ANISOTROPIC)));
        return new Sources(
                lab.run("source problem", studies), lab.map("patch test", patchCases(), test -> patch(lab, test)));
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
        return claims;
    }

    private static OrderStudy study(String problem, Variant variant, int k, SourceErrors errors) {
        var expectation = new OrderStudy.Expectation(
                Sampled.NORMS,
                List.of((double) k, k + 1.0),
                "The solution is analytic, so the orders are k and k + 1.");
        return new OrderStudy(
                "C3",
                new Setup("square:voronoi", problem, variant, k),
                OrderStudy.Sizes.of(8, 16, 32).then(64),
                expectation,
                errors);
    }

    private static List<PatchCase> patchCases() {
        var cases = new ArrayList<PatchCase>();
        for (String precision : List.of("", Setup.WIDE)) {
            for (String load : LOADS) {
                IntStream.rangeClosed(1, 4).forEach(k -> cases.add(new PatchCase("square:web:2", k, load + precision)));
            }
            cases.add(new PatchCase("square:voronoi:3", 3, TENSOR + precision));
            cases.add(new PatchCase("cube:prism:2", 2, LOADS.get(0) + precision));
        }
        LOADS.forEach(load -> cases.add(new PatchCase("square:web:2", 2, load + " --precision 50")));
        return cases;
    }

    /** The solution is (1 + a · x)ᵏ, whose source is −k (k − 1) (aᵀ K a) (1 + a · x)^(k−2). */
    private static Patch patch(CertificationRun lab, PatchCase test) {
        boolean solid = lab.mesh(test.mesh).dimension() == 3;
        String linear = solid ? "(1+x+2*y+3*z)" : "(1+x+2*y)";
        int aKa = solid ? 14 : test.options.startsWith(TENSOR) ? 8 : 5;
        int k = test.k;
        var errors = new SourceErrors(
                k == 1 ? "0" : "0-" + k * (k - 1) * aKa + "*" + linear + "^" + (k - 2), linear + "^" + k);
        String options = "-k " + k + " " + test.options;
        Settings settings = lab.settings(options);
        Arithmetic<?> ar = settings.precision().arithmetic();
        BigDecimal error = Collections.max(
                errors.in(ar, lab.problem(test.mesh, options), settings).values());
        return new Patch(test.mesh, options, ar.digits(), error, errors.command(lab, test.mesh, options));
    }
}
