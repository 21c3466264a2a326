package vemref;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives every property a fixed seed, from its name, so that the default run is the same everywhere. The thorough run takes fresh
 * seeds and five times the tries, and {@code -Dvem.seed} repeats a run that failed.
 */
public final class Seeding implements AroundPropertyHook {
    /** The tries of every property, if {@code -Dvem.tries} sets them, as mutation testing does. */
    public static final Integer FEW_TRIES = Integer.getInteger("vem.tries");

    private static final int THOROUGH_FACTOR = 5;

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        boolean thorough = Boolean.getBoolean("vem.thorough");
        String seed = System.getProperty(
                "vem.seed", thorough ? null : String.valueOf(context.label().hashCode()));
        if (seed != null) {
            context.attributes().setSeed(seed);
        }
        if (FEW_TRIES != null) {
            context.attributes().setTries(FEW_TRIES);
        } else if (thorough) {
            context.attributes()
                    .tries()
                    .filter(tries -> tries > 1)
                    .ifPresent(tries -> context.attributes().setTries(THOROUGH_FACTOR * tries));
        }
        return property.execute();
    }
}
