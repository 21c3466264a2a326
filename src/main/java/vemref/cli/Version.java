package vemref.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;
import vemref.base.Parallel;
import vemref.number.Fma;
import vemref.number.tuned.doubles.Simd;

/** What {@code --version} prints: the release, and what of this machine bears on speed and round-off. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        String release = Version.class.getPackage().getImplementationVersion();
        return new String[] {
            "vem " + Objects.requireNonNullElse(release, "(not packaged)"),
            "JDK: " + Runtime.version() + ", " + System.getProperty("java.vendor") + ", "
                    + System.getProperty("os.arch"),
            "threads: " + Parallel.threads(),
            "vector loops: " + Simd.status(),
            "FMA: " + (Fma.IN_HARDWARE ? "yes" : "no; products are rounded before they are added")
        };
    }
}
