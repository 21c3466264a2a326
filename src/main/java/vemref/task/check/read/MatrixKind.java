package vemref.task.check.read;

import java.util.Locale;
import vemref.element.Element;
import vemref.element.Form;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.equation.LocalForms;
import vemref.task.check.verdict.Stage;

/** Which of the two final matrices one is. */
public enum MatrixKind {
    STIFFNESS,
    MASS;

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

    public Stage stage() {
        return this == STIFFNESS ? Stage.STIFFNESS : Stage.MASS;
    }

    public Stage projector() {
        return this == STIFFNESS ? Stage.PI_NABLA : Stage.PI_ZERO;
    }

    /** The name of the assembled matrix in a file. */
    public String globalName() {
        return this == STIFFNESS ? "globalStiffness" : "globalMass";
    }

    /** The matrix grows as the cell's size to this power, in d dimensions. */
    public int lengthPower(int d) {
        return stage().matrix().lengthPower(d, 0);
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

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
