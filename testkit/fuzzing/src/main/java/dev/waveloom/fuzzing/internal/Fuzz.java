package dev.waveloom.fuzzing.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.statistics.StatisticsReport;

/**
 * A property over the seeds of {@link Mutations}, which are not worth shrinking. {@code -Dwaveloom.fuzz=20} makes it 20
 * times as long, and {@code -Dwaveloom.seed=2} gives other inputs.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Property(shrinking = ShrinkingMode.OFF)
@StatisticsReport(onFailureOnly = true)
@AddLifecycleHook(Fuzz.Length.class)
public @interface Fuzz {
    /** Sets the tries and the seed. */
    final class Length implements AroundPropertyHook {
        private static final int TRIES = 400;

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setTries(TRIES * Integer.getInteger("waveloom.fuzz", 1));
            context.attributes().setSeed(System.getProperty("waveloom.seed", "1"));
            return property.execute();
        }
    }
}
