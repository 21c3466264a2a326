package vemref.number.tuned;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls an innermost loop in a way that keeps it a compilation of its own. HotSpot 17 vectorizes these loops when they
 * stand alone, but not once it has inlined them into the loops around them, and it cannot inline through a method
 * handle that is no constant. The product of doubles runs more than twice as fast for it.
 */
public final class RowKernel {
    private final MethodHandle loop;

    /** The loop is a method of the owner that takes a row and a width. */
    public RowKernel(MethodHandles.Lookup lookup, Object owner, String method) {
        try {
            loop = lookup.bind(owner, method, MethodType.methodType(void.class, int.class, int.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(method, e);
        }
    }

    public void run(int row, int width) {
        try {
            loop.invokeExact(row, width);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
