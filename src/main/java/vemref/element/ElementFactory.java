package vemref.element;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.polynomial.Basis;
import vemref.polynomial.Rules;

/** Makes the elements of one method in one arithmetic, and keeps what they all share. It is thread-safe. */
public final class ElementFactory<T> {
    /** A polygon's vertices relative to the first, and the corners of triangles that tile it. */
    public record Outline<T>(Matrix<T> vertices, List<int[]> triangles) {}

    private final Arithmetic<T> ar;
    private final Method method;
    private final Rules<T> rules;
    private final Edge<T> edge;

    public ElementFactory(Arithmetic<T> ar, Method method) {
        this.ar = ar;
        this.method = method;
        this.rules = new Rules<>(ar);
        this.edge = new Edge<>(ar, method, rules);
    }

    /** The element on a cell. */
    public Element<T> on(Cell cell) {
        return on(cell, edge -> false);
    }

    /**
     * The element on a cell of a mesh, where neighbours must agree on the direction of their edge.
     *
     * @param backwards tells a polygon's edges whose degrees of freedom run against its loop
     */
    public Element<T> on(Cell cell, IntPredicate backwards) {
        if (method.isEnlarged() && cell.dimension() != 2) {
            throw new InputException(
                    method.argument(Option.ENLARGE) + " is defined on polygons only. In 3D use a stabilization.");
        }
        Limits.requireMemory("An element of degree k", bytes(cell));
        try {
            return cell.dimension() == 2
                    ? on(outline(offsets(cell.vertices())), backwards)
                    : new Element<>(method, Polyhedron.space(this, cell));
        } catch (ComputationException | ArithmeticException e) {
            throw new ComputationException(
                    "An element of degree " + method.degree() + " is singular at " + ar.digits()
                            + " digits: the cell is too thin or the basis too ill conditioned. Try --digits.",
                    e);
        }
    }

    /** The element on a polygon that is already in this arithmetic. */
    public Element<T> on(Outline<T> polygon, IntPredicate backwards) {
        return new Element<>(method, Polygon.space(this, polygon.vertices, polygon.triangles, backwards));
    }

    public Outline<T> outline(Matrix<T> vertices) {
        return new Outline<>(vertices, Polygon.triangles(vertices));
    }

    Method method() {
        return method;
    }

    Rules<T> rules() {
        return rules;
    }

    Edge<T> edge() {
        return edge;
    }

    /** The points relative to the first. The differences are exact, so a cell's position costs no digit. */
    Matrix<T> offsets(List<List<Rational>> points) {
        List<Rational> first = points.get(0);
        return ar.matrix(
                points.size(),
                first.size(),
                (i, axis) -> ar.of(points.get(i).get(axis).minus(first.get(axis))));
    }

    /** The degrees of freedom on the vertices, and on the edges with the given ends. */
    List<Functionals<T>> skeletonDofs(Layout layout, Matrix<T> vertices, List<Matrix<T>> edges, int ruleDegree) {
        var dofs = new ArrayList<Functionals<T>>();
        if (layout.perVertex() > 0) {
            dofs.add(Functionals.valuesAt(vertices));
        }
        if (layout.perEdge() > 0) {
            edges.forEach(ends -> dofs.add(edge.innerDofs(ends, ruleDegree)));
        }
        return dofs;
    }

    /** A rough measure of the work space: a few tables of the basis at the rule's points, and a few local matrices. */
    private double bytes(Cell cell) {
        int k = method.degree() + method.get(Option.ENLARGE).number().orElse(0);
        double polynomials = Basis.size(cell.dimension(), k);
        double points = cell.vertices().size() * Math.pow(k + 1, cell.dimension());
        double dofs = cell.vertices().size() * Math.pow(k, cell.dimension() - 1) + polynomials;
        return 6 * (points * polynomials + dofs * dofs) * ar.digits() / 2;
    }
}
