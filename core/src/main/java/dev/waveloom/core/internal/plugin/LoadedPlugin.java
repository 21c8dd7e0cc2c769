package dev.waveloom.core.internal.plugin;

import dev.waveloom.api.Provider;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;

/**
 * A jar or a folder of jars, loaded.
 *
 * @param faults what could not be loaded, each naming the jar and the cause
 */
record LoadedPlugin(List<InstalledProvider<?>> providers, List<String> faults) {
    /** The version of the API that this Waveloom has, as the root pom sets it in manifests. */
    private static final int API_VERSION = 2;

    private static final String API_ATTRIBUTE = "Waveloom-Api-Version";

    /** A service file whose every line fails must not keep the search going. */
    private static final int MAX_FAULTS = 20;

    static LoadedPlugin load(Path location, List<Path> jars) {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            try {
                checkApiVersion(jar);
                urls.add(jar.toUri().toURL());
            } catch (ZipException e) {
                return broken(jar, "it is not a jar (" + e.getMessage() + "); copy it again, or remove it");
            } catch (IOException e) {
                return broken(jar, Words.cause(e));
            }
        }
        ClassLoader loader = new PluginClassLoader(String.valueOf(location.getFileName()), urls.toArray(URL[]::new));
        LoadedPlugin plugin = discover(loader, location.toString(), jars);
        if (plugin.providers.isEmpty() && plugin.faults.isEmpty()) {
            return broken(
                    location,
                    "it has no provider; list one in a file such as META-INF/services/"
                            + PluginKind.ACCELERATOR.service().getName()
                            + ", or if it is a library, put it in a subfolder with the plugin that needs it");
        }
        return plugin;
    }

    /** Finds the providers of every kind that a class loader offers. */
    static LoadedPlugin discover(ClassLoader loader, String source, List<Path> jars) {
        LoadedPlugin plugin = new LoadedPlugin(new ArrayList<>(), new ArrayList<>());
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            PluginKind.ALL.forEach(kind -> plugin.discover(kind, loader, source, jars));
        } finally {
            thread.setContextClassLoader(callers);
        }
        return plugin;
    }

    private <P extends Provider<?, ?>> void discover(
            PluginKind<P> kind, ClassLoader loader, String source, List<Path> jars) {
        Iterator<P> found = ServiceLoader.load(kind.service(), loader).iterator();
        while (faults.size() < MAX_FAULTS) {
            try {
                if (!found.hasNext()) {
                    return;
                }
                providers.add(InstalledProvider.of(kind, found.next(), jars));
            } catch (RuntimeException | Error e) {
                faults.add(source + ": " + LoadErrors.describe(e));
            }
        }
    }

    /** A plugin of which nothing could be loaded. */
    static LoadedPlugin broken(Path location, String cause) {
        return new LoadedPlugin(List.of(), List.of(location + ": " + cause));
    }

    private static void checkApiVersion(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            String needed =
                    manifest == null ? null : manifest.getMainAttributes().getValue(API_ATTRIBUTE);
            if (needed != null && !(needed.matches("\\d{1,9}") && Integer.parseInt(needed) <= API_VERSION)) {
                throw new IOException("it needs the newer API version " + needed + ", and this Waveloom has "
                        + API_VERSION + "; update Waveloom, or build the plugin against this one");
            }
        }
    }
}
