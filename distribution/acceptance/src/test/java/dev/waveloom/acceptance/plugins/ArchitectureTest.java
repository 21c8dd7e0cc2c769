package dev.waveloom.acceptance.plugins;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Waveloom;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dependencies point one way, in the jars of every module that the distribution ships. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
    private static final Set<String> TOOLS = Set.of("study", "report", "doctor", "precice");
    private static final Set<String> HOST =
            Set.of("input", "core", "slurm", "study", "report", "doctor", "precice", "cli");

    private final List<JarFile> jars = new ArrayList<>();
    private JavaClasses all;

    @BeforeAll
    void readJars() throws IOException {
        try (Stream<Path> artifacts = Files.list(Waveloom.HOME.resolve("repository/dev/waveloom"))) {
            for (Path artifact : artifacts.toList()) {
                String name = artifact.getFileName().toString().replace("waveloom-", "");
                if (!Set.of("parent", "bom").contains(name)) {
                    jars.add(new JarFile(Jar.shipped(name).toFile()));
                }
            }
        }
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        all = new ClassFileImporter().importJars(jars);
    }

    @AfterAll
    void closeJars() throws IOException {
        for (JarFile jar : jars) {
            jar.close();
        }
    }

    @Test
    void packagesAreFreeOfCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(all);
    }

    @Test
    void modulesAreFreeOfCycles() {
        SliceAssignment byModule = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return module(type).isEmpty() ? SliceIdentifier.ignore() : SliceIdentifier.of(module(type));
            }

            @Override
            public String getDescription() {
                return "modules";
            }
        };
        slices().assignedFrom(byModule).should().beFreeOfCycles().check(all);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that(in(Set.of("api")))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.waveloom.api..", "java..", "org.jspecify..")
                .check(all);
    }

    @Test
    void theHostKnowsNoPlugin() {
        noClasses().that(in(HOST)).should().dependOnClassesThat(pluginSide()).check(all);
    }

    @Test
    void pluginsUseNoMoreThanAStrangerCan() {
        noClasses()
                .that(pluginSide())
                .should()
                .dependOnClassesThat(in(HOST).or(JavaClass.Predicates.resideInAPackage("dev.waveloom.api.internal")))
                .check(all);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that(in(HOST).and(DescribedPredicate.not(in(Set.of("cli")))))
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(all);
    }

    @Test
    void toolsAndCommandsUseCoreAsAnEmbedderDoes() {
        noClasses()
                .that(in(TOOLS).or(in(Set.of("cli", "input", "slurm"))))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.waveloom.core..")
                .check(all);
    }

    @Test
    void commandsUseTheToolsAsAnEmbedderDoes() {
        noClasses()
                .that(in(Set.of("cli")))
                .should()
                .dependOnClassesThat(in(TOOLS).and(JavaClass.Predicates.resideInAPackage("..internal..")))
                .check(all);
    }

    @Test
    void theReportKnowsOnlyTheResultsOfAStudy() {
        noClasses()
                .that(in(Set.of("report")))
                .should()
                .dependOnClassesThat(in(Set.of("study"))
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                "dev.waveloom.study.internal.results", "dev.waveloom.study.run")))
                .check(all);
    }

    /** The report also declares D3, which has no classes. */
    @ParameterizedTest
    @ValueSource(strings = {"slurm", "study", "report", "doctor", "precice", "cli"})
    void aPomDeclaresExactlyWhatItsModuleImports(String module) throws IOException {
        Set<String> classFiles = all.that(in(Set.of(module))).stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getName().replace('.', '/') + ".class")
                .collect(Collectors.toSet());
        Set<String> imported = new HashSet<>(module.equals("report") ? Set.of("d3") : Set.of());
        for (File file : Waveloom.HOME.resolve("lib").toFile().listFiles((folder, name) -> name.endsWith(".jar"))) {
            try (JarFile jar = new JarFile(file)) {
                if (jar.stream().anyMatch(entry -> classFiles.contains(entry.getName()))) {
                    imported.add(file.getName().replaceFirst("-\\d.*", ""));
                }
            }
        }
        // The parent declares JSpecify for every module.
        imported.removeAll(Set.of("waveloom-" + module, "jspecify"));

        Path pom = Waveloom.CHECKOUT.resolve("distribution/" + module + "/pom.xml");
        assertThat(Pages.find(pom, "(?s)<dependency>(?>.*?<artifactId>)([^<]+)</artifactId>(?!\\s*<scope>test)"))
                .containsExactlyInAnyOrderElementsOf(imported);
    }

    @Test
    void whatHasNoRecordedApiIsInternal() {
        classes()
                .that(DescribedPredicate.not(
                        in(Set.of("api", "core", "testkit", "quasi-newton")).or(in(TOOLS))))
                .should()
                .resideInAPackage("..internal..")
                .check(all);
    }

    private static DescribedPredicate<JavaClass> pluginSide() {
        return DescribedPredicate.not(in(HOST).or(in(Set.of("api", "text", "parallel", ""))))
                .as("are in plugins or their libraries");
    }

    private static DescribedPredicate<JavaClass> in(Set<String> modules) {
        return DescribedPredicate.describe("are in " + modules, type -> modules.contains(module(type)));
    }

    /** The artifact that a class is from, without "waveloom-"; empty for one of the JDK or a library. */
    private static String module(JavaClass type) {
        return type.getSource()
                .map(source ->
                        source.getUri().toString().replaceFirst(".*/repository/dev/waveloom/waveloom-([^/]+)/.*", "$1"))
                .orElse("");
    }
}
