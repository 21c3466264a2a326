package vemref.task.check;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.ComputationException;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.element.Method;
import vemref.element.Space;
import vemref.element.Variants;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.option.Option;
import vemref.polynomial.Basis;

/** One of our spaces on the cell, with the forms on it. Each form is computed when it is first asked for. */
final class Model<T> {
    private final Method method;
    private final Space<T> space;
    private final Map<Map<Option<?>, String>, Form<T>> forms = new ConcurrentHashMap<>();

    Model(Arithmetic<T> ar, Cell cell, Method method) {
        this.method = method;
        this.space = new ElementFactory<>(ar, method).on(cell).space();
    }

    /** The model, unless the arithmetic is too short for it. */
    static <T> Optional<Model<T>> attempt(Arithmetic<T> ar, Cell cell, Method method) {
        try {
            return Optional.of(new Model<>(ar, cell, method));
        } catch (ComputationException e) {
            return Optional.empty();
        }
    }

    Method method() {
        return method;
    }

    Space<T> space() {
        return space;
    }

    /** The number of degrees of freedom on the boundary, which come first. */
    int onBoundary() {
        return space.size() - Basis.size(space.piece().dimension(), method.degree() - 2);
    }

    /** Whether the space holds nothing but polynomials, as on a simplex for k = 1. */
    boolean isPolynomial() {
        return space.size() == space.D().columns();
    }

    /** The form under one of {@link MatrixKind#variants}. */
    Form<T> form(MatrixKind role, Map<Option<?>, String> variant) {
        return forms.computeIfAbsent(variant, options -> {
            Form<T> form = role.form(Variants.of(space, method, options));
            // Where the space is P_k itself, the stabilization is round-off and nothing else.
            return isPolynomial()
                    ? new Form<>(form.consistency(), space.D().arithmetic().zeros(space.size(), space.size()))
                    : form;
        });
    }

    /** The form with the scalar recipe and the factor 1. */
    Form<T> form(MatrixKind role) {
        return form(role, role.variants().get(0));
    }

    /** The degree of each polynomial of the working basis. */
    int[] degrees() {
        int[] degrees = new int[space.D().columns()];
        for (int degree = method.degree(); degree >= 0; degree--) {
            Arrays.fill(degrees, 0, Basis.size(space.piece().dimension(), degree), degree);
        }
        return degrees;
    }
}
