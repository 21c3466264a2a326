package vemref.problem.assembly;

import vemref.base.InputException;

/** The method has too little stabilization for the discrete problem to have a unique answer. */
public final class SingularProblemException extends InputException {
    private static final long serialVersionUID = 1;

    SingularProblemException(String message) {
        super(message);
    }
}
