package io.groupcast.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.groupcast");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("core")
                .definedBy("io.groupcast.core..")
                .layer("simd")
                .definedBy("io.groupcast.simd..")
                .layer("solver")
                .definedBy("io.groupcast.solver..")
                .layer("formats")
                .definedBy("io.groupcast.formats..")
                .layer("patch")
                .definedBy("io.groupcast.patch..")
                .layer("delivery")
                .definedBy("io.groupcast.delivery..")
                .layer("multicast")
                .definedBy("io.groupcast.multicast..")
                .layer("cli")
                .definedBy("io.groupcast.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("simd")
                .mayOnlyAccessLayers("core")
                .whereLayer("simd")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("solver")
                .mayOnlyAccessLayers("core")
                .whereLayer("formats")
                .mayOnlyAccessLayers("core", "solver")
                .whereLayer("patch")
                .mayNotAccessAnyLayer()
                .whereLayer("delivery")
                .mayOnlyAccessLayers("core", "solver", "formats", "patch")
                .whereLayer("multicast")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.groupcast.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void multicastUsesOnlyCoreAndTheApiOfDelivery() {
        noClasses()
                .that()
                .resideInAPackage("io.groupcast.multicast..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.groupcast..")
                        .and(resideOutsideOfPackages(
                                "io.groupcast.multicast..",
                                "io.groupcast.core..",
                                "io.groupcast.delivery",
                                "io.groupcast.delivery.internal.live",
                                "io.groupcast.delivery.internal.drill")))
                .check(CLASSES);
    }

    @Test
    void theVerifierSharesNoAlgebraWithWhatItChecks() {
        noClasses()
                .that()
                .haveNameMatching("io.groupcast.core.(Verifier|RowSpace|MdsRows).*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.groupcast..internal..")
                .check(CLASSES);
    }

    /** Anything that went round it would miss the package's own library and the fallback. */
    @Test
    void zstandardIsReachedThroughItsLoader() {
        noClasses()
                .that()
                .doNotHaveSimpleName("NativeZstandard")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.github.luben..")
                .check(CLASSES);
    }

    @Test
    void theCommandHoldsNoAlgorithm() {
        noClasses()
                .that()
                .resideInAPackage("io.groupcast.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.groupcast.solver.internal..", "com.google.ortools..", "org.jgrapht..")
                .check(CLASSES);
    }

    @Test
    void onlyTheConsoleTouchesTheProcessesStreams() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.groupcast.cli.console")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .accessField(System.class, "in")
                .check(CLASSES);
    }

    @Test
    void thePublicApiShowsNothingInternal() {
        assertThat(CLASSES.stream()
                        .filter(ArchitectureTest::isApi)
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
                .isNotEmpty()
                .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal));
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !isInternal(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("io\\.groupcast\\.(cli.*|.*internal.*)");
    }
}
