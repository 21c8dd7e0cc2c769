package dev.waveloom.core.internal.door;

import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.PlainTrees;
import dev.waveloom.run.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A case's settings as the public API shows them. */
public record SettingsView(CaseSettings settings) implements Settings {
    @Override
    public Map<String, Object> values() {
        return PlainTrees.immutableCopy(settings.resolved());
    }

    @Override
    public Map<String, Object> table(String name) {
        return settings.resolved().get(name) instanceof Map<?, ?> table ? PlainTrees.immutableCopy(table) : Map.of();
    }

    @Override
    public double start() {
        return settings.time().start();
    }

    @Override
    public double end() {
        return settings.time().end();
    }

    @Override
    public double window() {
        return settings.time().window();
    }

    @Override
    public boolean adaptsWindows() {
        return settings.time().minWindow() != settings.time().maxWindow();
    }

    @Override
    public boolean iterates() {
        return settings.iterates();
    }

    @Override
    public List<FieldSettings> fields() {
        return settings.fields().stream().<FieldSettings>map(FieldView::new).toList();
    }

    private record FieldView(CaseSettings.Field field) implements FieldSettings {
        @Override
        public String name() {
            return field.name();
        }

        @Override
        public String from() {
            return field.from().solver();
        }

        @Override
        public String output() {
            return field.from().port();
        }

        @Override
        public Optional<String> fromMesh() {
            return field.from().mesh();
        }

        @Override
        public boolean initialized() {
            return field.initialized();
        }

        @Override
        public OptionalDouble tolerance() {
            return field.tolerance().stream()
                    .mapToDouble(CaseSettings.Tolerance::relative)
                    .findAny();
        }

        @Override
        public double absoluteTolerance() {
            return field.tolerance().map(CaseSettings.Tolerance::absolute).orElse(0.0);
        }
    }
}
