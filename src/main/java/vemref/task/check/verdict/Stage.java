package vemref.task.check.verdict;

import java.util.List;
import vemref.task.oracle.LocalMatrix;

/** The local matrices that a check judges, in the order in which a code computes them. */
public enum Stage {
    D,
    B,
    G,
    H,
    PI_NABLA,
    C,
    PI_ZERO,
    STIFFNESS,
    MASS;

    /** The stages that it is built on, which must be right before it is blamed. B can only be tested together with D. */
    public List<Stage> inputs() {
        return switch (this) {
            case D, H -> List.of();
            case PI_NABLA -> List.of(D, B, G);
            case STIFFNESS -> List.of(D, B, G, PI_NABLA);
            case MASS -> List.of(D, B, G, H, PI_NABLA, C, PI_ZERO);
            case B, G, C, PI_ZERO -> List.of(values()).subList(0, ordinal());
        };
    }

    /** Our matrix of the same name. */
    public LocalMatrix matrix() {
        return LocalMatrix.valueOf(name());
    }

    public boolean isFinal() {
        return this == STIFFNESS || this == MASS;
    }

    /** Whether its rows or its columns stand for degrees of freedom. */
    public boolean hasDofs() {
        return this != G && this != H;
    }

    /** Its name in files. */
    @Override
    public String toString() {
        return matrix().field();
    }
}
