package vemref.problem.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import vemref.element.Element;
import vemref.element.Space;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.polynomial.Geometry;
import vemref.polynomial.Orthonormal;
import vemref.polynomial.Quadrature;
import vemref.problem.equation.DiffusionTerm;
import vemref.problem.equation.FacetTerm;
import vemref.problem.equation.PlacedElement;
import vemref.problem.equation.Term;

/**
 * A cell of the mesh, with its element and its terms. Functions come as maps from points of the mesh to values, a column
 * for each function; discrete ones as columns of global degrees of freedom.
 */
public final class MeshCell<T> {
    /**
     * Discrete functions at the points of a rule on the cell.
     *
     * @param values Π⁰u_h
     * @param gradient the components of ∇Π∇u_h
     * @param flux the components of the mixed form's Πτ_h; none in the other spaces
     */
    public record Samples<T>(Quadrature<T> rule, Matrix<T> values, List<Matrix<T>> gradient, List<Matrix<T>> flux) {}

    private final int number;
    private final PlacedElement<T> placed;
    private final Space<T> space;
    private final Placement<T> placement;
    private final List<Term> terms;
    private final int[] indices;
    private final int d;

    MeshCell(int number, Element<T> element, Placement<T> placement, List<Term> terms, int[] indices, int ruleDegree) {
        this.number = number;
        this.placed = new PlacedElement<>(element, placement::toMesh, ruleDegree);
        this.space = element.space();
        this.placement = placement;
        this.terms = terms;
        this.indices = indices;
        this.d = space.polytope().dimension();
    }

    public int number() {
        return number;
    }

    public PlacedElement<T> placed() {
        return placed;
    }

    /** How many times as large as its element the cell is. */
    public T length() {
        return placement.scale(1);
    }

    /** The local degrees of freedom on one of its facets. */
    public int[] facetDofs(int facet) {
        return space.facets().get(facet).dofs();
    }

    /** The discrete functions at the points of the rule for data. */
    public Samples<T> sample(Matrix<T> dofs) {
        Quadrature<T> rule = placed.rule();
        Matrix<T> p = space.basis().at(rule.points());
        UnaryOperator<Matrix<T>> atRule =
                coefficients -> p.columns(0, coefficients.rows()).times(coefficients);
        return new Samples<>(
                new Quadrature<>(placement.toMesh(rule.points()), rule.weights().scale(placement.scale(d))),
                atRule.apply(projection(dofs)),
                slopes(space.gradientOfPiNabla(), dofs).stream().map(atRule).toList(),
                flux(dofs).stream().map(atRule).toList());
    }

    /** The coefficients of Π⁰u_h. */
    Matrix<T> projection(Matrix<T> dofs) {
        return space.piZero().times(dofs.selectRows(indices));
    }

    /** The coefficients of the components of the mixed form's Πτ_h; none in the other spaces. */
    List<Matrix<T>> flux(Matrix<T> dofs) {
        return terms.stream()
                .flatMap(term -> term instanceof DiffusionTerm diffusion
                                && placed.element().method().isMixed()
                        ? slopes(diffusion.flux(placed), dofs).stream()
                        : Stream.empty())
                .toList();
    }

    /** The rows of Π⁰u_h and of the components of {@link #flux}, if the point at this offset from the first vertex is in the cell. */
    Optional<Matrix<T>> valuesAt(List<Rational> offset, Matrix<T> dofs) {
        Arithmetic<T> ar = dofs.arithmetic();
        Matrix<T> point = ar.matrix(1, d, (row, axis) -> ar.of(offset.get(axis).scalb(-placement.exponent())));
        if (!space.polytope().contains(point)) {
            return Optional.empty();
        }
        return Optional.of(Matrix.stack(Stream.concat(Stream.of(projection(dofs)), flux(dofs).stream())
                .map(coefficients -> at(point, coefficients))
                .toList()));
    }

    /**
     * The polynomials with the given coefficients at points of the mesh, in double. Pictures ask for very many, so the
     * polynomials are first carried over to an orthonormal basis in double.
     */
    Matrix<Double> approximate(Matrix<Double> points, Matrix<T> coefficients) {
        Arithmetic<Double> plain = points.arithmetic();
        int degree = placed.element().method().degree();
        Quadrature<T> rule = space.polytope().rule(2 * degree).averaging();
        var mean = new Quadrature<>(plain.convert(rule.points()), plain.convert(rule.weights()));
        var basis = new Orthonormal<>(mean, degree);
        var where = new Placement<>(plain.convert(placement.origin()), placement.exponent());
        return basis.at(where.toShape(points))
                .times(mean.integrate(basis.atRule(), plain.convert(at(rule.points(), coefficients))));
    }

    /** The local degrees of freedom of a function that is continuous up to the cell's boundary. */
    public Matrix<T> interpolate(UnaryOperator<Matrix<T>> f) {
        return space.interpolate(points -> f.apply(placement.toMesh(points)), placed.ruleDegree());
    }

    /** The local degrees of freedom of a user's formula, taken from inside the cell. */
    public Matrix<T> interpolate(Formula f) {
        return f.polynomialDegree().isPresent()
                ? interpolate((UnaryOperator<Matrix<T>>) f::at)
                : space.interpolate(
                        points -> f.at(placement.toMesh(points)), placed.fromInside(f::at), placed.ruleDegree());
    }

    /** b(f, φᵢ) without the stabilization: ∫ ρ f Π⁰φᵢ, and ∫ f φᵢ on Steklov facets. */
    public Matrix<T> load(UnaryOperator<Matrix<T>> f) {
        return load(f, term -> term.side() == Term.Side.MASS);
    }

    /** ∫ α f φᵢ over the Robin facets. */
    public Matrix<T> robinLoad(UnaryOperator<Matrix<T>> f) {
        return load(f, term -> term instanceof FacetTerm && term.side() == Term.Side.STIFFNESS);
    }

    /** ∫_f (g · n) φᵢ over one facet, for the vector field g whose components are the columns that it gives. */
    public Matrix<T> normalLoad(int facet, UnaryOperator<Matrix<T>> g) {
        Matrix<T> normal = Geometry.unit(space.facets().get(facet).area());
        return placed.overFacet(
                        facet, points -> placed.fromInside(g).apply(points).timesTranspose(normal))
                .scale(placement.scale(d - 1));
    }

    private Matrix<T> load(UnaryOperator<Matrix<T>> f, Predicate<Term> taken) {
        return terms.stream()
                .filter(taken)
                .map(term -> ((Term.Product) term).load(placed, f).scale(placement.scale(term.lengthPower(d))))
                .reduce(Matrix::plus)
                .orElseGet(() -> placed.element().arithmetic().zeros(space.size(), 1));
    }

    private List<Matrix<T>> slopes(List<Matrix<T>> components, Matrix<T> dofs) {
        Matrix<T> local = dofs.selectRows(indices).scale(placement.scale(-1));
        return components.stream().map(component -> component.times(local)).toList();
    }

    private Matrix<T> at(Matrix<T> points, Matrix<T> coefficients) {
        return space.basis().at(points).columns(0, coefficients.rows()).times(coefficients);
    }
}
