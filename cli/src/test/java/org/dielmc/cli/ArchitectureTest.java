package org.dielmc.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;

/** The rules between packages. Those between modules are in each module's POM. */
class ArchitectureTest {
    private static final JavaClasses PROGRAM = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.dielmc");

    @Test
    void theRulesSeeEveryModuleOfTheProgram() {
        assertThat(PROGRAM.getPackage("org.dielmc").getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .contains("proto", "engine", "streaming", "orchestrator", "analyzers", "runfile", "report", "cli");
    }

    /** Each package is a slice of its own, so a package and its parent count as two. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("org.dielmc.(**)").should().beFreeOfCycles().check(PROGRAM);
    }

    /** Kafka may change these classes in any release. {@code BrokerIT} holds their one user to a real broker's files. */
    @Test
    void onlyTheReaderOfLogFilesUsesKafkasInternalRecords() {
        noClasses()
                .that()
                .doNotHaveSimpleName("LogFileCursor")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka.common.record.internal..")
                .check(PROGRAM);
    }

    @Test
    void oneClassSetsVerdicts() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Verdict")
                .and()
                .resideOutsideOfPackage("org.dielmc.proto")
                .should()
                .callMethod(Estimate.Builder.class, "setConvergence", Convergence.class)
                .check(PROGRAM);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PROGRAM.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getPackageName().equals("org.dielmc.proto"))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    /** The solver takes a system's description, which is in {@code engine.system}. */
    @Test
    void analyzersAndReportsKnowOnlyTheEnginesLatticeAndSolver() {
        noClasses()
                .that()
                .resideInAnyPackage("org.dielmc.analyzers..", "org.dielmc.report..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.dielmc.engine..")
                        .and(resideOutsideOfPackages(
                                "org.dielmc.engine.lattice", "org.dielmc.engine.poisson", "org.dielmc.engine.system")))
                .check(PROGRAM);
    }
}
