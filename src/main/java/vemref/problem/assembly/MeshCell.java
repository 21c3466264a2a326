package vemref.problem.assembly;

import java.util.List;
import java.util.function.UnaryOperator;
import vemref.element.Facet;
import vemref.element.Functionals;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Orthonormal;
import vemref.polynomial.Quadrature;

/**
 * A cell in its place in the mesh, with its space. Functions come as maps from points of the mesh to values, a column
 * for each function; discrete ones as columns of global degrees of freedom.
 */
public final class MeshCell<T> {
    /**
     * Discrete functions at the points of a rule on the cell.
     *
     * @param values Π⁰u_h
     * @param gradient the components of ∇Π∇u_h
     */
    public record Samples<T>(Quadrature<T> rule, Matrix<T> values, List<Matrix<T>> gradient) {}

    private final int number;
    private final Space<T> space;
    private final Placement<T> placement;
    private final int[] places;
    private final int ruleDegree;
    private final int d;

    MeshCell(int number, Space<T> space, Placement<T> placement, int[] places, int ruleDegree) {
        this.number = number;
        this.space = space;
        this.placement = placement;
        this.places = places;
        this.ruleDegree = ruleDegree;
        this.d = space.piece().dimension();
    }

    /** The discrete functions at the points of the rule for data. */
    public Samples<T> sample(Matrix<T> dofs) {
        Quadrature<T> rule = space.piece().rule(ruleDegree);
        Matrix<T> p = space.basis().at(rule.points());
        Matrix<T> local = dofs.selectRows(places);
        return new Samples<>(
                new Quadrature<>(placement.toMesh(rule.points()), rule.weights().scale(placement.scale(d))),
                p.times(space.piZero().times(local)),
                space.gradientOfPiNabla().stream()
                        .map(component -> p.columns(0, component.rows())
                                .times(component.times(local))
                                .scale(placement.scale(-1)))
                        .toList());
    }

    public int number() {
        return number;
    }

    /**
     * Π⁰u_h at the given points, in double. Pictures ask for very many, so the polynomials are first carried over to an
     * orthonormal basis in double.
     */
    Matrix<Double> valuesAt(Matrix<Double> points, Matrix<T> dofs, int degree) {
        Arithmetic<Double> plain = points.arithmetic();
        Quadrature<T> rule = space.piece().rule(2 * degree).averaging();
        Matrix<T> values = space.basis().at(rule.points()).times(space.piZero().times(dofs.selectRows(places)));
        var mean = new Quadrature<>(plain.convert(rule.points()), plain.convert(rule.weights()));
        var basis = new Orthonormal<>(mean, degree);
        var where = new Placement<>(plain.convert(placement.origin()), placement.exponent());
        return basis.at(where.toShape(points)).times(mean.integrate(basis.atRule(), plain.convert(values)));
    }

    /** The local degrees of freedom of f. */
    public Matrix<T> interpolate(UnaryOperator<Matrix<T>> f) {
        return space.interpolate(points -> f.apply(placement.toMesh(points)), ruleDegree);
    }

    /** ∫ Π⁰f φᵢ, which is ∫ f Π⁰φᵢ. */
    public Matrix<T> load(UnaryOperator<Matrix<T>> f) {
        Quadrature<T> rule = space.piece().rule(ruleDegree);
        Matrix<T> moments = rule.integrate(space.basis().at(rule.points()), f.apply(placement.toMesh(rule.points())));
        return space.piZero().transposeTimes(moments).scale(placement.scale(d));
    }

    /** ∫_f (g · n) φᵢ over one facet, for the vector field g whose components are the columns that it gives. */
    public Matrix<T> flux(int facetIndex, UnaryOperator<Matrix<T>> g) {
        Facet<T> facet = space.facets().get(facetIndex);
        Functionals<T> means = facet.means().apply(ruleDegree);
        Matrix<T> flux = means.points().arithmetic().zeros(space.size(), 1);
        flux.addToRows(
                facet.dofs(),
                means.apply(g.apply(placement.toMesh(means.points())).timesTranspose(facet.area())));
        return flux.scale(placement.scale(d - 1));
    }
}
