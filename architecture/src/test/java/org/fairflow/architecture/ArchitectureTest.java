package org.fairflow.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    /** A module may use only those after it. */
    private static final List<String> MODULES =
            List.of("cli", "spark", "benchmarks", "engine", "simulator", "markov", "lp", "tree", "multirate", "core");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes")
                    && !location.contains("-tests.jar")
                    && !location.contains("jmh_generated"))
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
        confine("org.ojalgo..", packageOf("lp"), packageOf("benchmarks"));

        confine("org.apache.parquet..", packageOf("cli"));
        confine("org.apache.spark..", packageOf("spark"));
        confine("picocli..", packageOf("cli"), packageOf("spark"), "org.fairflow.engine.internal.flags");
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
    void theApiIsThreePackagesAndShowsNothingInternal() {
        classes()
                .that()
                .arePublic()
                .should()
                .resideInAnyPackage(
                        "org.fairflow.core",
                        "org.fairflow.engine",
                        "org.fairflow.spark",
                        "..internal..",
                        packageOf("cli"),
                        packageOf("benchmarks"))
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

    @Test
    void everyModuleIsSeen() {
        for (String module : MODULES) {
            assertThat(PRODUCT.containPackage("org.fairflow." + module))
                    .as(module)
                    .isTrue();
        }
    }

    @Test
    void noTwoFilesHaveOneName() {
        Map<String, List<String>> byName = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        assertThat(byName.values().stream().filter(names -> names.size() > 1)).isEmpty();
    }

    /** A supertype may name its own subtypes, as a sealed type and a factory method must. */
    @Test
    void noTwoFilesUseEachOther() {
        Map<JavaClass, Set<JavaClass>> uses = new HashMap<>();
        for (JavaClass type : PRODUCT) {
            type.getDirectDependenciesFromSelf()
                    .forEach(use -> uses.computeIfAbsent(fileOf(type), file -> new HashSet<>())
                            .add(fileOf(use.getTargetClass().getBaseComponentType())));
        }
        Set<String> circles = new TreeSet<>();
        uses.forEach((one, used) -> used.stream()
                .filter(other -> one.getName().compareTo(other.getName()) < 0
                        && uses.getOrDefault(other, Set.of()).contains(one))
                .filter(other -> !one.getPackageName().equals(other.getPackageName())
                        || !(one.isAssignableTo(other.getName()) || other.isAssignableTo(one.getName())))
                .forEach(other -> circles.add(one.getSimpleName() + " and " + other.getSimpleName())));
        assertThat(circles).isEmpty();
    }

    private static JavaClass fileOf(JavaClass type) {
        return type.getEnclosingClass().map(ArchitectureTest::fileOf).orElse(type);
    }

    @Test
    void internalPackagesFormNoCircle() {
        SlicesRuleDefinition.slices()
                .matching("org.fairflow.(*).internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void everyPackageNamesItsEntryClass() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            List<Path> descriptions = files.filter(file -> file.endsWith("package-info.java")
                            && file.getName(2).endsWith("src"))
                    .toList();
            assertThat(descriptions).isNotEmpty();
            assertThat(descriptions.stream()
                            .filter(file -> !contentOf(file.toFile()).contains("{@link")))
                    .isEmpty();
        }
    }

    @Test
    void onlyTheMemoryBudgetReadsTheHeap() {
        noClasses()
                .that()
                .doNotHaveSimpleName("MemoryBudget")
                .should()
                .callMethod(Runtime.class, "maxMemory")
                .check(PRODUCT);
    }

    /** The last bits of these functions of Math differ between processors and JVMs. */
    @Test
    void resultsUseStrictMath() {
        Set<String> loose = Set.of(
                "exp", "expm1", "log", "log1p", "log10", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
                "atan", "atan2", "sinh", "cosh", "tanh");
        assertThat(PRODUCT.stream()
                        .filter(type -> !type.getPackageName().matches("org.fairflow.(cli|benchmarks).*"))
                        .flatMap(type -> Stream.concat(
                                type.getMethodCallsFromSelf().stream(), type.getMethodReferencesFromSelf().stream()))
                        .filter(call ->
                                call.getTargetOwner().isEquivalentTo(Math.class) && loose.contains(call.getName()))
                        .map(call -> call.getOriginOwner().getSimpleName())
                        .distinct())
                .isEmpty();
    }
}
