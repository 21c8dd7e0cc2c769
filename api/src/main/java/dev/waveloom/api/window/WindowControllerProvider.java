package dev.waveloom.api.window;

import dev.waveloom.api.Provider;

/** Offers a {@link WindowController} as a {@code type} for {@code [window-controller]}. */
public interface WindowControllerProvider extends Provider<WindowController, WindowControllerContext> {}
