import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.Stream;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.ElementFilter;
import javax.tools.*;

/** Attributes the library as a patch of java.base, and compares each of its types with the JDK's. */
public final class CompareLibrary {
    private static final Set<String> NOT_IN_JDK_17 =
            Set.of("java.lang.MatchException", "javagi.runtime.RT", "javagi.runtime.JavaGIError");
    private static final Set<Modifier> NOT_IN_SIGNATURE =
            Set.of(Modifier.NATIVE, Modifier.SYNCHRONIZED, Modifier.STRICTFP, Modifier.TRANSIENT, Modifier.VOLATILE);

    private final JavacTask library, jdk;
    private final Map<String, TypeElement> types = new TreeMap<>();
    private final Set<String> findings = new TreeSet<>();
    private int members;

    private CompareLibrary(JavacTask library, JavacTask jdk) {
        this.library = library;
        this.jdk = jdk;
    }

    public static void main(String[] args) throws IOException {
        if (Runtime.version().feature() != 17) {
            System.err.println("error: this is JDK " + Runtime.version().feature() + "; set JAVA_HOME to a JDK 17");
            System.exit(2);
        }
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = javac.getStandardFileManager(null, null, null);
        List<Path> sources;
        try (Stream<Path> all = Files.walk(Path.of(args[0]))) {
            sources = all.filter(path -> path.toString().endsWith(".java")).toList();
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        JavacTask library = (JavacTask) javac.getTask(null, files, diagnostics,
                List.of("--patch-module", "java.base=" + args[0]), null, files.getJavaFileObjectsFromPaths(sources));
        Iterable<? extends CompilationUnitTree> units = library.parse();
        library.analyze();
        var errors = diagnostics.getDiagnostics().stream().filter(d -> d.getKind() == Diagnostic.Kind.ERROR).toList();
        errors.forEach(System.out::println);
        if (!errors.isEmpty()) System.exit(1);
        JavacTask jdk = (JavacTask) javac.getTask(null, null, null, null, null, null);
        System.exit(new CompareLibrary(library, jdk).run(units) ? 0 : 1);
    }

    private boolean run(Iterable<? extends CompilationUnitTree> units) {
        Trees trees = Trees.instance(library);
        for (CompilationUnitTree unit : units) {
            for (var tree : unit.getTypeDecls()) collect((TypeElement) trees.getElement(trees.getPath(unit, tree)));
        }
        for (CompilationUnitTree unit : units) findOutsideUses(trees, unit);
        types.forEach((name, type) -> {
            if (!NOT_IN_JDK_17.contains(name)) compare(name, type);
        });
        findings.forEach(System.out::println);
        System.out.println(types.size() + " types, " + members + " members, " + findings.size() + " differences");
        return findings.isEmpty();
    }

    private void collect(TypeElement type) {
        if (!isVisible(type)) return;
        types.put(type.toString(), type);
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::collect);
    }

    /** A patch falls back on the JDK's classes, which the embedded library cannot. */
    private void findOutsideUses(Trees trees, CompilationUnitTree unit) {
        new TreePathScanner<Void, Void>() {
            public Void visitIdentifier(IdentifierTree tree, Void unused) {
                check();
                return null;
            }

            public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
                check();
                return super.visitMemberSelect(tree, unused);
            }

            private void check() {
                if (trees.getElement(getCurrentPath()) instanceof TypeElement type && trees.getTree(type) == null) {
                    findings.add(unit.getSourceFile().getName() + ": uses " + type + ", which the library lacks");
                }
            }
        }.scan(unit, null);
    }

    private void compare(String name, TypeElement ours) {
        TypeElement theirs = jdk.getElements().getTypeElement(name);
        if (theirs == null || !isVisible(theirs)) {
            findings.add(name + ": not in the JDK");
            return;
        }
        expect(name, header(library, ours), header(jdk, theirs));
        Map<String, String> own = members(library, ours), expected = members(jdk, theirs);
        members += own.size();
        own.forEach((key, signature) -> expect(name + "." + key, signature, expected.get(key)));
    }

    private void expect(String what, String ours, String theirs) {
        if (theirs == null) findings.add(what + ": not in the JDK");
        else if (!ours.equals(theirs)) findings.add(what + "\n  library: " + ours + "\n  JDK:     " + theirs);
    }

    private String header(JavacTask task, TypeElement type) {
        Set<String> supertypes = new TreeSet<>();
        for (DeclaredType supertype : supertypes(task, (DeclaredType) type.asType())) {
            if (types.containsKey(supertype.asElement().toString())) supertypes.add(supertype.toString());
        }
        return modifiers(type) + " " + type.getKind() + " " + typeParameters(type) + " " + supertypes;
    }

    /** The type and all above it, with repeats. */
    private static List<DeclaredType> supertypes(JavacTask task, DeclaredType type) {
        List<DeclaredType> all = new ArrayList<>(List.of(type));
        for (int i = 0; i < all.size(); i++) {
            for (TypeMirror parent : task.getTypes().directSupertypes(all.get(i))) all.add((DeclaredType) parent);
        }
        return all;
    }

    /** Declared and inherited members, as a user of the type sees them, by name and erased parameter types. */
    private static Map<String, String> members(JavacTask task, TypeElement type) {
        Map<String, Element> chosen = new TreeMap<>();
        DeclaredType self = (DeclaredType) type.asType();
        for (Element member : task.getElements().getAllMembers(type)) {
            if (!isVisible(member) || member instanceof TypeElement) continue;
            String key = member.getSimpleName().toString();
            if (task.getTypes().asMemberOf(self, member) instanceof ExecutableType method) {
                key += method.getParameterTypes().stream().map(task.getTypes()::erasure).toList();
            }
            chosen.merge(key, member, (a, b) -> prevails(task, b, a) ? b : a);
        }
        Map<String, String> signatures = new TreeMap<>();
        chosen.forEach((key, m) -> signatures.put(key, signature(m, task.getTypes().asMemberOf(self, m))));
        return signatures;
    }

    /** A class's member prevails over an interface's, and a subtype's over a supertype's. */
    private static boolean prevails(JavacTask task, Element a, Element b) {
        Element first = a.getEnclosingElement(), second = b.getEnclosingElement();
        if (first.getKind().isClass() != second.getKind().isClass()) return first.getKind().isClass();
        return task.getTypes().isSubtype(first.asType(), task.getTypes().erasure(second.asType()));
    }

    private static String signature(Element member, TypeMirror type) {
        if (member instanceof VariableElement field) {
            return modifiers(field) + " " + type + " = " + field.getConstantValue();
        }
        ExecutableElement method = (ExecutableElement) member;
        List<String> thrown = method.getThrownTypes().stream().map(Object::toString).sorted().toList();
        return modifiers(method) + " " + typeParameters(method) + " " + type + (method.isVarArgs() ? " varargs" : "")
                + " throws " + thrown;
    }

    private static List<String> typeParameters(Parameterizable element) {
        return element.getTypeParameters().stream().map(p -> p + " extends " + p.getBounds()).toList();
    }

    /** An inherited default method counts as any other method with a body. */
    private static List<Modifier> modifiers(Element element) {
        return element.getModifiers().stream().filter(m -> !NOT_IN_SIGNATURE.contains(m) && m != Modifier.DEFAULT)
                .sorted().toList();
    }

    private static boolean isVisible(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC) || element.getModifiers().contains(Modifier.PROTECTED);
    }
}
