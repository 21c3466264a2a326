package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.element.Dof;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.element.Method;
import vemref.element.Space;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.option.Parameter;
import vemref.polynomial.Basis;
import vemref.polynomial.Monomials;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;

/** One of our spaces on the cell, with the forms on it. Each form is computed when it is first asked for. */
public final class Model<T> {
    /** Our spaces on the other code's cell in one arithmetic, each computed when it is first asked for. It is thread-safe. */
    public record Cache<T>(Arithmetic<T> ar, CellSubmission submission, Map<Method, Lazy<Model<T>>> known) {
        public Cache(Arithmetic<T> ar, CellSubmission submission) {
            this(ar, submission, new ConcurrentHashMap<>());
        }

        public Model<T> get(Method space) {
            Cell cell = submission.cell().unit.cell();
            return known.computeIfAbsent(space, key -> new Lazy<>(() -> new Model<>(ar, submission, cell, key)))
                    .get();
        }
    }

    public final CellSubmission submission;
    public final Method method;
    public final Space<T> space;
    public final List<Dof> dofs;

    /** The number of degrees of freedom on the boundary, which come first. */
    public final int onBoundary;

    /** The degree of each polynomial of the working basis. */
    public final int[] degrees;

    /** The degrees of freedom of one polynomial of each degree, in columns. */
    final Matrix<Double> probes;

    private final Map<Choices, Optional<Form<T>>> forms = new ConcurrentHashMap<>();
    private final Map<Choices, Form<Double>> rough = new ConcurrentHashMap<>();

    /** The space on the submission's cell, or on one that is next to it. */
    Model(Arithmetic<T> ar, CellSubmission submission, Cell cell, Method method) {
        int k = method.degree();
        this.submission = submission;
        this.method = method;
        this.space = new ElementFactory<>(ar, method).on(cell).space();
        this.dofs = Dof.of(cell, method);
        this.onBoundary = space.size() - Basis.size(cell.dimension(), k - 2);
        this.degrees = Monomials.exponents(cell.dimension(), k).stream()
                .mapToInt(powers -> powers.stream().mapToInt(power -> power).sum())
                .toArray();
        // The coefficients are irregular, so that no symmetry of the cell is one of a probe.
        Arithmetic.Entries<Double> mixture = (a, degree) -> degrees[a] == degree ? Math.cos(a * a) : 0;
        this.probes = doubles().convert(space.D()).times(doubles().matrix(degrees.length, k + 1, mixture));
    }

    public double[] facetMeasures() {
        Arithmetic<T> ar = space.D().arithmetic();
        return space.facets().stream()
                .mapToDouble(f -> ar.toDouble(f.measure()))
                .toArray();
    }

    /** Whether the form is defined on this space and this cell. */
    boolean has(MatrixKind kind, Choices form) {
        return forms.computeIfAbsent(form, key -> attempt(kind, key)).isPresent();
    }

    /** The form, with the parameter 1 unless it names one. */
    public Form<T> form(MatrixKind kind, Choices form) {
        return forms.computeIfAbsent(form, key -> attempt(kind, key)).orElseThrow();
    }

    /** The form in double. */
    Form<Double> rough(MatrixKind kind, Choices variant) {
        Form<T> form = form(kind, variant);
        Function<Matrix<T>, Matrix<Double>> round = doubles()::convert;
        return rough.computeIfAbsent(
                variant, key -> new Form<>(round.apply(form.consistency()), round.apply(form.stabilization())));
    }

    /** The form with the scalar stabilization, in double. */
    public Form<Double> plain(MatrixKind kind) {
        return rough(kind, SearchSpace.plain(kind));
    }

    private Optional<Form<T>> attempt(MatrixKind kind, Choices form) {
        Choices options = SearchSpace.takesNumber(kind, form) ? form.with(kind.parameter(), Parameter.ONE) : form;
        boolean plain = form.equals(SearchSpace.plain(kind));
        try {
            Element<T> element = new Element<>(method.with(options), space);
            boolean kept = SearchSpace.agree(options, SearchSpace.valuesOf(element.method(), options.options()));
            return kept || plain ? Optional.of(submission.form(kind, element)) : Optional.empty();
        } catch (InputException undefined) {
            if (plain) {
                throw undefined;
            }
            return Optional.empty();
        }
    }

    /** The w for which C + w S has the given trace, which no order changes; 0 if S vanishes. */
    static <T> T factorFromTrace(T trace, Form<T> form) {
        Arithmetic<T> ar = form.consistency().arithmetic();
        T unit = form.stabilization().trace();
        T excess = ar.subtract(trace, form.consistency().trace());
        return ar.signum(unit) == 0 ? unit : ar.divide(excess, unit);
    }

    /** C + w S for that w. */
    public static <T> Matrix<T> withTrace(T trace, Form<T> form) {
        return sum(form, factorFromTrace(trace, form));
    }

    /** C + w S. */
    public static <T> Matrix<T> sum(Form<T> form, T w) {
        return form.consistency().plus(form.stabilization().scale(w));
    }
}
