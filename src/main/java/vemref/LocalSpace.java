package vemref;

import java.util.List;
import vemref.element.Element;
import vemref.element.Facet;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * The virtual element space of one cell P, in any arithmetic. Its N degrees of freedom have the order that the command
 * {@code element} prints. Polynomials are columns of coefficients in the working basis of P_k, which is orthonormal
 * unless the options choose the scaled monomials. Each matrix is the caller's own copy.
 */
public final class LocalSpace<T> {
    private final Element<T> element;

    LocalSpace(Element<T> element) {
        this.element = element;
    }

    /** The arithmetic of all its matrices. */
    public Arithmetic<T> arithmetic() {
        return element.arithmetic();
    }

    /** The degree k. */
    public int degree() {
        return element.method().degree();
    }

    /** The dimension d of the cell. */
    public int dimension() {
        return element.space().polytope().dimension();
    }

    /** The number N of degrees of freedom. */
    public int size() {
        return element.space().size();
    }

    /** |P|^(1/d) or the diameter, by the option {@code size}. */
    public T h() {
        return element.h();
    }

    /**
     * The vertices, one in each row, in the order of their degrees of freedom. They are relative to the first, because cells
     * that are translates of each other share their matrices.
     */
    public Matrix<T> vertices() {
        return element.space().polytope().vertices().copy();
    }

    /** |P|, the area or the volume. */
    public T measure() {
        return element.space().polytope().measure();
    }

    /** The lengths of a polygon's edges, edge i running from vertex i to i + 1, or the areas of a polyhedron's faces. */
    public List<T> facetMeasures() {
        return element.space().facets().stream().map(Facet::measure).toList();
    }

    /** The degrees of freedom of the polynomials: N × dim P_k. */
    public Matrix<T> D() {
        return element.space().D().copy();
    }

    /** The Gram matrix ∫_P p q of the polynomials. */
    public Matrix<T> H() {
        return element.space().H().copy();
    }

    /** The elliptic projector Π∇: dim P_k × N. */
    public Matrix<T> piNabla() {
        return element.space().piNabla().copy();
    }

    /** The L² projector Π⁰: dim P_k × N. */
    public Matrix<T> piZero() {
        return element.space().piZero().copy();
    }

    /** ∫_∂P u v, N × N, where u and v are what the space knows of its functions on each facet. */
    public Matrix<T> boundaryMass() {
        Matrix<T> identity = arithmetic().identity(size());
        Matrix<T> sum = arithmetic().zeros(size(), size());
        for (Facet<T> facet : element.space().facets()) {
            Matrix<T> trace = identity.selectRows(facet.dofs());
            sum.addProduct(trace.transpose(), facet.mass(2 * degree()).times(trace));
        }
        return sum;
    }
}
