package vemref.formula;

import java.util.List;

/**
 * Steps to which derivatives are added by the chain rule. Terms with a factor of zero are dropped, since the log u in the
 * derivative of a constant power would fail for a negative u.
 */
final class Derivative extends Steps {
    private final int zero = number(0);
    private final int one = number(1);

    Derivative(List<Step> formula) {
        super(formula);
    }

    /** Adds the derivative of one step by another, which counts as an independent variable, and returns its index. */
    int of(int result, int variable) {
        int[] derivatives = new int[result + 1];
        for (int f = 0; f <= result; f++) {
            Step step = get(f);
            int du = step.first() < 0 ? zero : derivatives[step.first()];
            int dv = step.second() < 0 ? zero : derivatives[step.second()];
            if (f == variable || (du == zero && dv == zero)) {
                derivatives[f] = f == variable ? one : zero;
            } else {
                derivatives[f] = read(step.operation().derivative, step.first(), step.second(), du, dv, f);
            }
        }
        return derivatives[result];
    }

    @Override
    int apply(Operation operation, int a, int b) {
        int simplified =
                switch (operation) {
                    case ADD -> a == zero ? b : b == zero ? a : -1;
                    case SUBTRACT -> b == zero ? a : -1;
                    case MULTIPLY -> a == zero || b == one ? a : b == zero || a == one ? b : -1;
                    case DIVIDE -> a == zero ? a : -1;
                    default -> -1;
                };
        return simplified >= 0 ? simplified : super.apply(operation, a, b);
    }
}
