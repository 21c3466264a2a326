package vemref.option;

import java.util.Locale;

/** The condition on a boundary facet. */
public enum BoundaryKind {
    DIRICHLET,
    NEUMANN,
    ROBIN,
    STEKLOV;

    /** The name in lower case, as options and JSON have it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
