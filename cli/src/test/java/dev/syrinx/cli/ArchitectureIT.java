package dev.syrinx.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.frontend.FrontEndExtension;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.UnitModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/extending/architecture.md, checked on the compiled classes of every module. */
class ArchitectureIT {
    private static final Path CHECKOUT = Path.of(System.getProperty("syrinx.checkout"));
    private static JavaClasses all;

    @BeforeAll
    static void importClasses() throws IOException {
        Stream<Path> modules = Stream.concat(
                Stream.of("engine-api", "engine-core", "cli").map(CHECKOUT::resolve), pluginModules().stream());
        List<Path> folders =
                modules.map(module -> module.resolve("target/classes")).toList();
        // The rules need only the names of the JDK's and the libraries' classes, and reading those takes seconds.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        all = new ClassFileImporter().importPaths(folders);
    }

    @Test
    void theApiNeedsOnlyPf4jAndJspecify() {
        classes()
                .that()
                .resideInAPackage("dev.syrinx.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.syrinx.api..", "java..", "org.pf4j", "org.jspecify..")
                .check(all);
    }

    @Test
    void pluginsKnowNeitherTheCoreNorTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("dev.syrinx.plugins..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.syrinx.core..", "dev.syrinx.cli..")
                .check(all);
    }

    @Test
    void theCommandLineDoesNotKnowTheCore() {
        noClasses()
                .that()
                .resideInAPackage("dev.syrinx.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.syrinx.core..")
                .check(all);
    }

    @Test
    void nothingElseKnowsAPlugin() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.syrinx.plugins..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.syrinx.plugins..")
                .check(all);
    }

    @Test
    void theCoreHasNoFrontEndUnitModelOrDecoderAndDoesNotKnowTheCommandLine() {
        for (Class<?> kind :
                List.of(FrontEndExtension.class, TrainingStage.class, UnitModel.class, DecoderExtension.class)) {
            noClasses()
                    .that()
                    .resideInAPackage("dev.syrinx.core..")
                    .should()
                    .beAssignableTo(kind)
                    .check(all);
        }
        noClasses()
                .that()
                .resideInAPackage("dev.syrinx.core..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.syrinx.cli..")
                .check(all);
    }

    @Test
    void aPluginUsesOnlyThePluginsThatItDeclares() throws IOException {
        Map<Path, List<JavaClass>> byModule = all.stream().collect(Collectors.groupingBy(ArchitectureIT::moduleOf));
        for (Path module : pluginModules()) {
            String declared;
            try (JarFile jar = new JarFile(System.getProperty("syrinx.plugins") + "/" + idOf(module) + ".jar")) {
                declared = jar.getManifest().getMainAttributes().getValue("Plugin-Dependencies") + "," + idOf(module);
            }
            Stream<String> used = byModule.get(module).stream()
                    .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(type -> type.getPackageName().startsWith("dev.syrinx.plugins"))
                    .map(ArchitectureIT::moduleOf)
                    .distinct()
                    .map(ArchitectureIT::idOf);
            assertThat(used).as(module.toString()).isSubsetOf(declared.split("\\s*,\\s*"));
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.syrinx.(**)").should().beFreeOfCycles().check(all);
    }

    @Test
    void theFoldersOfTheCoreDependOnlyOnThoseBeforeThemInTheFlow() {
        List<String> flow = List.of("base", "features", "acoustic", "search", "engine");
        assertThat(all.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith("dev.syrinx.core.")))
                .allMatch(name -> flow.contains(name.split("\\.")[3]));
        for (int later = 1; later < flow.size(); later++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(flow.stream()
                            .limit(later)
                            .map(name -> "dev.syrinx.core." + name + "..")
                            .toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("dev.syrinx.core." + flow.get(later) + "..")
                    .check(all);
        }
    }

    @Test
    void onlyTheKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.syrinx.core.base.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(all);
    }

    @Test
    void thereIsNoNativeCodeSerializationOrStaticVariable() {
        noMethods().should().haveModifier(JavaModifier.NATIVE).check(all);
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
                .check(all);
        fields().that().areStatic().should().beFinal().check(all);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(all).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }

    private static List<Path> pluginModules() throws IOException {
        try (Stream<Path> folders = Files.walk(CHECKOUT.resolve("plugins"), 2)) {
            return folders.filter(folder -> Files.exists(folder.resolve("src/main"))
                            && !folder.getParent().endsWith("kit"))
                    .filter(folder -> !folder.endsWith("spark") || Boolean.getBoolean("syrinx.spark"))
                    .toList();
        }
    }

    private static String idOf(Path module) {
        try {
            return Files.readString(module.resolve("pom.xml"))
                    .replaceFirst("(?s).*?</parent>\\s*<artifactId>(.*?)<.*", "$1");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path moduleOf(JavaClass type) {
        return Path.of(
                Path.of(type.getSource().orElseThrow().getUri()).toString().replaceFirst("/target/classes/.*", ""));
    }
}
