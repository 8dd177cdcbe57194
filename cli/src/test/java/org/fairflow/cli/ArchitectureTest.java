package org.fairflow.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    /** A module may use only those after it. */
    private static final List<String> MODULES =
            List.of("cli", "spark", "benchmarks", "engine", "simulator", "markov", "lp", "tree", "multirate", "core");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("org.fairflow");

    private static String packageOf(String module) {
        return "org.fairflow." + module + "..";
    }

    @Test
    void dependenciesPointDown() {
        for (int m = MODULES.indexOf("engine"); m < MODULES.size(); m++) {
            String[] above = MODULES.subList(0, m).stream()
                    .map(ArchitectureTest::packageOf)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(packageOf(MODULES.get(m)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(PRODUCT);
        }
    }

    @Test
    void theCommandLineReachesSolversOnlyThroughTheEngine() {
        String[] solvers =
                MODULES.subList(4, 9).stream().map(ArchitectureTest::packageOf).toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(packageOf("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(solvers)
                .check(PRODUCT);
    }

    @Test
    void eachHeavyLibraryStaysInItsModule() {
        confine("org.ojalgo..", packageOf("lp"));
        confine("org.eclipse.collections..", packageOf("tree"));
        confine("org.apache.parquet..", packageOf("cli"));
        confine("org.apache.spark..", packageOf("spark"));
        confine("picocli..", packageOf("cli"), "org.fairflow.engine.internal.flags");
    }

    private static void confine(String library, String... users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void onlySimdKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Simd[^.]*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void theApiIsTwoPackagesAndShowsNothingInternal() {
        classes()
                .that()
                .arePublic()
                .should()
                .resideInAnyPackage("org.fairflow.core", "org.fairflow.engine", "..internal..", packageOf("cli"))
                .check(PRODUCT);
        methods()
                .that()
                .arePublic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage("org.fairflow.core", "org.fairflow.engine")
                .and()
                .areDeclaredInClassesThat()
                .arePublic()
                .should()
                .notHaveRawReturnType(resideInAnyPackage("..internal.."))
                .andShould()
                .notHaveRawParameterTypes(DescribedPredicate.anyElementThat(resideInAnyPackage("..internal..")))
                .check(PRODUCT);
    }

    @Test
    void noStaticFieldIsMutable() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(PRODUCT);
    }

    @Test
    void everyPackageStatesItsNullness() {
        classes()
                .should(be(DescribedPredicate.describe(
                        "in a @NullMarked package", type -> type.getPackage().isAnnotatedWith(NullMarked.class))))
                .check(PRODUCT);
    }
}
