package vemref.task.check.read;

import java.util.List;
import java.util.Locale;
import vemref.element.Element;
import vemref.element.Form;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.equation.LocalForms;
import vemref.task.oracle.LocalMatrix;

/** Which of the two final matrices one is. */
public enum MatrixKind {
    STIFFNESS,
    MASS;

    public MatrixKind other() {
        return this == STIFFNESS ? MASS : STIFFNESS;
    }

    /** The option that names the stabilization. */
    public Option<?> stabilization() {
        return this == STIFFNESS ? Option.STIFFNESS : Option.MASS;
    }

    /** σ or τ. */
    public Option<Parameter> parameter() {
        return this == STIFFNESS ? Option.SIGMA : Option.TAU;
    }

    /** Whether the stabilization that the options choose is a multiple of the parameter. */
    public boolean hasParameter(Choices options) {
        return this == STIFFNESS
                ? options.orDefault(Option.STIFFNESS).hasSigma()
                : options.orDefault(Option.MASS) == MassKind.SCALAR;
    }

    public LocalMatrix stage() {
        return this == STIFFNESS ? LocalMatrix.STIFFNESS : LocalMatrix.MASS;
    }

    public LocalMatrix projector() {
        return this == STIFFNESS ? LocalMatrix.PI_NABLA : LocalMatrix.PI_ZERO;
    }

    /** The stages that the matrix is built on. */
    public List<LocalMatrix> inputs() {
        return this == STIFFNESS
                ? List.of(LocalMatrix.D, LocalMatrix.B, LocalMatrix.G, LocalMatrix.PI_NABLA)
                : CellSubmission.STAGES;
    }

    /** The name of the assembled matrix in a file. */
    public String globalName() {
        return this == STIFFNESS ? "globalStiffness" : "globalMass";
    }

    /** The matrix grows as the cell's size to this power, in d dimensions. */
    public int lengthPower(int d) {
        return stage().lengthPower(d, 0);
    }

    /** The dimension of the polynomials on which the form vanishes, which is also the lowest degree that it sees. */
    public int kernel() {
        return this == STIFFNESS ? 1 : 0;
    }

    public <T> Form<T> form(Element<T> element) {
        return this == STIFFNESS ? element.stiffness() : element.mass();
    }

    public <T> Form<T> form(LocalForms<T> forms) {
        return this == STIFFNESS ? forms.stiffness() : forms.mass();
    }

    /** Whether a check tries a method's stiffness unasked. The methods without stabilization must be stated. */
    public static boolean isSearched(Method method) {
        return !method.isEnlarged() && !method.mayHaveZeroModes();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
