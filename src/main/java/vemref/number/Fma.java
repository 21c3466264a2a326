package vemref.number;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * a b + c, by the processor's fused multiply-add if it has one. Without one, {@link Math#fma} computes in {@link
 * java.math.BigDecimal}, so plain operations take its place, and the round-off differs.
 */
public final class Fma {
    public static final boolean IN_HARDWARE = isQuick() || isUsedByHotSpot();

    /** 2²⁷ + 1, which cuts a double into halves whose products are exact. */
    private static final double SPLITTER = 134_217_729;

    private Fma() {}

    /** For sums of products, where a second rounding does no harm. */
    public static double of(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
    }

    /** For a c that cancels the leading bits of a b, so that the product must not be rounded. */
    public static double cancelling(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : bySplitting(a, b, c);
    }

    /** Dekker's exact product. It overflows early, and then leaves the work to Java. */
    static double bySplitting(double a, double b, double c) {
        double aHigh = SPLITTER * a - (SPLITTER * a - a);
        double bHigh = SPLITTER * b - (SPLITTER * b - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        double product = a * b;
        double result = (product + c) + (((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow);
        return Double.isFinite(result) ? result : Math.fma(a, b, c);
    }

    /** Asking the virtual machine slows the start. There is no need if a sum of a thousand digits takes a microsecond. */
    private static boolean isQuick() {
        for (int trial = 0; trial < 5; trial++) {
            long start = System.nanoTime();
            if (Math.fma(1e-200 + trial * 1e-201, 1e-200, 1e300) > 0 && System.nanoTime() - start < 1000) {
                return true;
            }
        }
        return false;
    }

    private static boolean isUsedByHotSpot() {
        try {
            var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null
                    && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError otherVirtualMachine) {
            return false;
        }
    }
}
