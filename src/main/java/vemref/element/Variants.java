package vemref.element;

import java.util.Map;
import vemref.option.Option;

/** Elements that share a space, and differ only in what is built on it. */
public final class Variants {
    private Variants() {}

    /**
     * The element with other forms.
     *
     * @param method the method that made the space
     * @param forms new values for options that no space depends on: size, consistency and the stabilizations
     */
    public static <T> Element<T> of(Space<T> space, Method method, Map<Option<?>, String> forms) {
        return new Element<>(method.withText(forms), space);
    }
}
