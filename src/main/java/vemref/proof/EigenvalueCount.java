package vemref.proof;

import static vemref.proof.Condition.Problem.SOFT;
import static vemref.proof.Fraction.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Theorem 2 (Carstensen and Gedicke; Liu). At most m eigenvalues lie below ν, if a matrix on the Crouzeix–Raviart space
 * has at most m eigenvalues that are not positive. Its form at the interpolant of u is at most a(u, u) − ν b(u, u).
 */
record EigenvalueCount(Fraction nu, int m) {
    /** 0.1893², by Liu: ‖w‖² ≤ 0.1893² h² ∫ K∇w·∇w on a triangle, if the mean of w vanishes on each side. */
    private static final Fraction INTERPOLATION = Fraction.of(1893 * 1893, 10_000 * 10_000);

    /** 0.42 &gt; 1/π² + 1/π, by Payne and Weinberger: ⨍ u² − (⨍ u)² ≤ 0.42 (h²/A) ∫ K∇u·∇u on a side. */
    private static final Fraction TRACE = Fraction.of(42, 100);

    /** Assembles the matrix, with one unknown for each edge that is not Dirichlet, and counts. */
    static EigenvalueCount of(Triangulation mesh, Fraction nu) {
        Map<Edge, Integer> numbers = new HashMap<>();
        List<Map<Integer, Fraction>> rows = new ArrayList<>();
        for (Triangle triangle : mesh.triangles()) {
            Fraction[][] local = localMatrix(mesh, triangle, nu);
            Map<Integer, Integer> unknowns = new HashMap<>();
            for (int s = 0; s < 3; s++) {
                Edge edge = triangle.side(s);
                if (numbers.containsKey(edge.reversed())) {
                    unknowns.put(s, numbers.get(edge.reversed()));
                } else if (!mesh.condition(edge).kind().equals("dirichlet")) {
                    unknowns.put(s, rows.size());
                    numbers.put(edge, rows.size());
                    rows.add(new HashMap<>());
                }
            }
            unknowns.forEach((s, i) -> unknowns.forEach((t, j) -> rows.get(i).merge(j, local[s][t], Fraction::plus)));
        }
        return new EigenvalueCount(nu, Inertia.of(rows).notPositive());
    }

    /** θ ∫ K∇φₛ·∇φₜ for φₛ = 1 − 2ξₛ, with c θ A / 3R + cₑ subtracted from the diagonal. */
    private static Fraction[][] localMatrix(Triangulation mesh, Triangle triangle, Fraction nu) {

        Fraction A = triangle.twiceArea().over(Fraction.of(2, 1));
        Fraction longest = triangle.metric(0, 0).max(triangle.metric(1, 1)).max(triangle.metric(2, 2));
        Fraction h2 = longest.over(triangle.detK());
        List<Fraction> ce = triangle.sides().stream()
                .map(e -> nu.times(mesh.condition(e).b(SOFT))
                        .minus(mesh.condition(e).a(SOFT)))
                .toList();
        Fraction positivePart = ce.stream().map(ZERO::max).reduce(ZERO, Fraction::plus);
        Fraction theta = Fraction.ONE.minus(TRACE.times(h2).over(A).times(positivePart));
        Fraction c = nu.times(triangle.rho()).minus(triangle.V());
        Fraction R = theta.minus(INTERPOLATION.times(h2).times(c));
        Rejection.require(theta.sign() > 0 && R.sign() > 0, "The " + triangle + " is too large for the count.");
        Fraction mass = c.times(theta).times(A).over(Fraction.of(3, 1).times(R));
        var matrix = new Fraction[3][3];
        for (int s = 0; s < 3; s++) {
            for (int t = 0; t < 3; t++) {
                matrix[s][t] = theta.times(triangle.metric(s, t)).over(A);
            }
            matrix[s][s] = matrix[s][s].minus(mass).minus(ce.get(s));
        }
        return matrix;
    }
}
