package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;

import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** One case's element, and comparisons within the round-off that the case allows. */
final class Trial<T> {
    final ElementCase example;
    final Arithmetic<T> ar;
    final Element<T> element;
    final Space<T> space;

    private Trial(ElementCase example, Arithmetic<T> ar) {
        this.example = example;
        this.ar = ar;
        this.element =
                new ElementFactory<>(ar, example.method()).on(example.drawn().cell());
        this.space = element.space();
    }

    static Trial<?> of(ElementCase example) {
        return new Trial<>(example, example.arithmetic());
    }

    /** The relative round-off allowed. */
    T allowed() {
        return ar.multiply(ar.epsilon(), ar.power(ar.of(10), example.lostDigits()));
    }

    /** Asserts that two matrices agree, relative to the largest entry of the second. */
    void agree(String identity, Matrix<?> actual, Matrix<?> expected) {
        agree(identity, actual, expected, ar.convert(expected).maxAbs());
    }

    /** Asserts that two matrices agree, relative to the size of the terms that were summed. */
    void agree(String identity, Matrix<?> actual, Matrix<?> expected, T size) {
        assertThat(new int[] {actual.rows(), actual.columns()}).containsExactly(expected.rows(), expected.columns());
        T defect = ar.convert(actual).minus(ar.convert(expected)).maxAbs();
        T bound = ar.multiply(allowed(), size);
        assertThat(ar.isFinite(defect) && ar.compare(defect, bound) <= 0)
                .withFailMessage(() -> identity + " fails: defect " + ar.toDouble(defect) + ", allowed "
                        + ar.toDouble(bound) + "\n" + example)
                .isTrue();
    }
}
