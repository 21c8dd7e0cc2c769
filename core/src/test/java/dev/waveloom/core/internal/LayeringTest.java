package dev.waveloom.core.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The layering that docs/architecture.md describes. */
class LayeringTest {
    private static final String ROOT = "dev.waveloom.core.internal";
    private static final String ENGINE = ROOT + ".engine..";
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void eachStageUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("engine")
                .definedBy(ENGINE)
                .layer("plugin")
                .definedBy(ROOT + ".plugin..")
                .layer("config")
                .definedBy(ROOT + ".config..")
                .layer("output")
                .definedBy(ROOT + ".output..")
                .layer("restart")
                .definedBy(ROOT + ".restart..")
                .layer("assembly")
                .definedBy(ROOT + ".assembly..")
                .whereLayer("engine")
                .mayNotAccessAnyLayer()
                .whereLayer("plugin")
                .mayOnlyAccessLayers("engine")
                .whereLayer("config")
                .mayOnlyAccessLayers("plugin", "engine")
                .whereLayer("output")
                .mayOnlyAccessLayers("plugin", "engine")
                .whereLayer("restart")
                .mayOnlyAccessLayers("output", "config", "engine")
                .whereLayer("assembly")
                .mayNotBeAccessedByAnyLayer()
                .check(CORE);
    }

    @Test
    void packagesAreFreeOfCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void theEngineKnowsNoTomlNoFileAndNoLibrary() {
        classes()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        ENGINE,
                        "dev.waveloom.api..",
                        "dev.waveloom.run",
                        "dev.waveloom.input.internal.text",
                        "dev.waveloom.parallel.internal",
                        "java.lang..",
                        "java.util..",
                        "java.math",
                        "java.nio",
                        "org.jspecify..",
                        "")
                .check(CORE);
    }

    @Test
    void theEngineKnowsNoClassLoader() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*(ClassLoader|ServiceLoader|\\.reflect\\.).*")
                .check(CORE);
    }

    @Test
    void onlyTheAssemblyKnowsGuice() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + ".assembly..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.inject..")
                .check(CORE);
    }
}
