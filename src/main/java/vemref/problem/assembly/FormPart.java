package vemref.problem.assembly;

import vemref.problem.equation.Term;

/** The parts of a_h and b_h that are kept apart on each cell. */
public enum FormPart {
    /** The terms of a_h that annihilate constants, with their stabilization. */
    DIFFUSION(Term.Side.STIFFNESS, true),
    /** The other terms of a_h. */
    LOWER_ORDER(Term.Side.STIFFNESS, false),
    /** The stabilization within the diffusion. */
    STIFFNESS_STABILIZATION(Term.Side.STIFFNESS, true),
    /** The scalar stabilization with σ = 1, if the method's own may be weaker. It is no part of a_h. */
    UNIT_STABILIZATION(Term.Side.STIFFNESS, true),
    /** All of b_h. */
    MASS(Term.Side.MASS, false),
    /** The stabilization within b_h. */
    MASS_STABILIZATION(Term.Side.MASS, false);

    final Term.Side side;
    final boolean annihilatesConstants;

    FormPart(Term.Side side, boolean annihilatesConstants) {
        this.side = side;
        this.annihilatesConstants = annihilatesConstants;
    }
}
