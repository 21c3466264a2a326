package vemref.number;

import org.apfloat.Apfloat;
import org.junit.jupiter.api.Nested;
import vemref.Checks;
import vemref.number.backend.Arithmetics;

/** The adapters keep the contract of the tuned types. */
@Checks("N1")
class LibraryBackendTest {
    @Nested
    class OnEjml extends ArithmeticContract<Double> {
        OnEjml() {
            super(Arithmetics.libraryDoubles());
        }
    }

    @Nested
    class OnApfloat extends ArithmeticContract<Apfloat> {
        OnApfloat() {
            super(Arithmetics.libraryApfloat(40));
        }

        @Override
        int errorOfDoubles() {
            return 1;
        }
    }
}
