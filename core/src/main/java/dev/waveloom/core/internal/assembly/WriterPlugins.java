package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.core.internal.plugin.PluginInstance;
import java.util.Map;

/** The writers of results, by the names of their tables. */
record WriterPlugins(Map<String, PluginInstance<ResultWriter>> byName) {}
