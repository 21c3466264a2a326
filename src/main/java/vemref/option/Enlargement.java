package vemref.option;

import java.util.OptionalInt;

/**
 * The number ℓ by which the degree of the projected gradient exceeds k − 1.
 *
 * @param number empty if each cell takes the least ℓ that makes it stable
 */
public record Enlargement(OptionalInt number) {
    public static final Enlargement NONE = of(0);
    /** Each cell takes the least ℓ that makes it stable. */
    public static final Enlargement AUTO = new Enlargement(OptionalInt.empty());

    /** The same ℓ in every cell. */
    public static Enlargement of(int number) {
        return new Enlargement(OptionalInt.of(number));
    }

    @Override
    public String toString() {
        return number.isPresent() ? Integer.toString(number.getAsInt()) : "auto";
    }
}
