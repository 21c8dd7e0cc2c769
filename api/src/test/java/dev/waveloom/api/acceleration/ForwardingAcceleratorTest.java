package dev.waveloom.api.acceleration;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class ForwardingAcceleratorTest {
    /** A wrapper that was built before a method existed can pass it on only if its base class does. */
    @Test
    void overridesEveryMethodOfAnAccelerator() throws NoSuchMethodException {
        for (Method method : Accelerator.class.getMethods()) {
            assertThat(ForwardingAccelerator.class
                            .getMethod(method.getName(), method.getParameterTypes())
                            .getDeclaringClass())
                    .as(method.getName())
                    .isEqualTo(ForwardingAccelerator.class);
        }
    }
}
