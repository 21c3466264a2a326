package vemref.task.check.conventions;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.element.Dof;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.element.Method;
import vemref.element.Space;
import vemref.element.Variants;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.option.Choices;
import vemref.option.Parameter;
import vemref.polynomial.Basis;
import vemref.polynomial.Monomials;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;

/** One of our spaces on the cell, with the forms on it. Each form is computed when it is first asked for. */
public final class Model<T> {
    private final CellSubmission submission;
    private final Method method;
    private final Space<T> space;
    private final Map<Choices, Optional<Form<T>>> forms = new ConcurrentHashMap<>();

    /** The space on the submission's cell, or on one that is next to it. */
    Model(Arithmetic<T> ar, CellSubmission submission, Cell cell, Method method) {
        this.submission = submission;
        this.method = method;
        this.space = new ElementFactory<>(ar, method).on(cell).space();
    }

    /** The model, unless the arithmetic is too short for it. */
    public static <T> Optional<Model<T>> attempt(
            Arithmetic<T> ar, CellSubmission submission, Cell cell, Method method) {
        try {
            return Optional.of(new Model<>(ar, submission, cell, method));
        } catch (ComputationException e) {
            return Optional.empty();
        }
    }

    public Method method() {
        return method;
    }

    public Space<T> space() {
        return space;
    }

    public List<Dof> dofs() {
        return Dof.of(submission.cell(), method);
    }

    /** The number of degrees of freedom on the boundary, which come first. */
    public int onBoundary() {
        return space.size() - Basis.size(space.piece().dimension(), method.degree() - 2);
    }

    /** Whether the form is defined on this space and this cell. */
    public boolean has(MatrixKind kind, Choices form) {
        return attempt(kind, form).isPresent();
    }

    /** The form, with the parameter 1 unless it names one. */
    public Form<T> form(MatrixKind kind, Choices form) {
        return attempt(kind, form).orElseThrow();
    }

    /** The form with the scalar stabilization. */
    public Form<T> form(MatrixKind kind) {
        return form(kind, SearchSpace.variants(kind).get(0));
    }

    /** The degree of each polynomial of the working basis. */
    public int[] degrees() {
        return Monomials.exponents(space.piece().dimension(), method.degree()).stream()
                .mapToInt(powers -> powers.stream().mapToInt(Integer::intValue).sum())
                .toArray();
    }

    private Optional<Form<T>> attempt(MatrixKind kind, Choices choice) {
        return forms.computeIfAbsent(choice, key -> {
            Choices options = SearchSpace.takesNumber(kind, key) ? key.with(kind.parameter(), Parameter.ONE) : key;
            Form<T> form;
            try {
                Element<T> element = Variants.of(space, method, options);
                if (!SearchSpace.valuesOf(element.method(), options.options()).equals(options)) {
                    return Optional.empty();
                }
                form = submission.form(kind, element);
            } catch (InputException undefined) {
                if (SearchSpace.isPlain(kind, key)) {
                    throw undefined;
                }
                return Optional.empty();
            }
            // Where the space is P_k itself, the stabilization is round-off and nothing else.
            return Optional.of(
                    space.size() == space.D().columns()
                            ? new Form<>(
                                    form.consistency(), space.D().arithmetic().zeros(space.size(), space.size()))
                            : form);
        });
    }

    /** The w for which C + w S has the given trace, which no order changes; 0 if S vanishes. */
    public static <T> T factorFromTrace(T trace, Form<T> form) {
        Arithmetic<T> ar = form.consistency().arithmetic();
        T unit = form.stabilization().trace();
        return ar.signum(unit) == 0
                ? ar.zero()
                : ar.divide(ar.subtract(trace, form.consistency().trace()), unit);
    }
}
