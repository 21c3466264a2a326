package vemref.element;

import vemref.option.Choices;

/** Elements that share a space, and differ only in what is built on it. */
public final class Variants {
    private Variants() {}

    /**
     * The element with other forms.
     *
     * @param method the method that made the space
     * @param forms new values for options that no space depends on: size, consistency and the stabilizations
     */
    public static <T> Element<T> of(Space<T> space, Method method, Choices forms) {
        return new Element<>(method.with(forms), space);
    }
}
