package org.dielmc.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
