package dev.waveloom.fmu.internal.binding;

import com.sun.jna.Callback;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The logger of FMI 2.0, which takes a format and its arguments as printf does. JNA cannot receive those. But on 64-bit
 * Linux they travel as fixed ones do, reals and integers in registers of their own, so it declares enough of each.
 */
@SuppressWarnings("TooManyParameters")
public interface VariadicLogger extends Callback {
    void invoke(
            Pointer environment,
            Pointer instance,
            int status,
            @Nullable String category,
            @Nullable String format,
            double d0,
            double d1,
            double d2,
            double d3,
            double d4,
            double d5,
            double d6,
            double d7,
            long i0,
            long i1,
            long i2,
            long i3,
            long i4,
            long i5,
            long i6,
            long i7);

    /** A logger that passes whole messages on. Elsewhere than on Linux, it passes the bare format. */
    static VariadicLogger to(Library library) {
        return (environment,
                instance,
                status,
                category,
                format,
                d0,
                d1,
                d2,
                d3,
                d4,
                d5,
                d6,
                d7,
                i0,
                i1,
                i2,
                i3,
                i4,
                i5,
                i6,
                i7) -> library.log(
                status,
                category,
                Platform.isLinux()
                        ? Printf.format(
                                String.valueOf(format),
                                List.of(d0, d1, d2, d3, d4, d5, d6, d7).iterator(),
                                List.of(i0, i1, i2, i3, i4, i5, i6, i7).iterator())
                        : String.valueOf(format));
    }
}
