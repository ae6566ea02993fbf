import com.sun.source.tree.*;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.*;

/** Compares gilog with javac on mutants of valid Java. Run it through compare-javac.sh, which checks the arguments. */
public final class CompareJavac {
    private static final int LEAST_PERCENT = 98, MUTANTS_PER_VISIT = 3, TIMEOUT_SECONDS = 120, MESSAGES_SHOWN = 3;
    private static final Pattern JSON_ERROR = Pattern.compile(
            "\"code\": \"([^\"]+)\",[^{]*?\"severity\": \"error\","
                    + "\\s*\"message\": \"(.*)\",\\s*.*\\s*\"line\": (\\d+)");

    private enum Mutation {
        SWAP_ARGUMENTS, CHANGE_TYPE, DROP_CAST, DROP_RETURN, DROP_THROWS, DROP_INITIALIZER, DROP_ARGUMENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private enum Outcome { ACCEPTS, REJECTS, FAILS }

    private record Verdict(Outcome outcome, List<String> messages) {}

    private record Edit(int start, int end, String replacement) {
        /** Keeps the line breaks of what it drops, so that later lines keep their numbers. */
        String applyTo(String text) {
            long lost = lineBreaks(text.substring(start, end)) - lineBreaks(replacement);
            return text.substring(0, start) + replacement + "\n".repeat((int) Math.max(lost, 0)) + text.substring(end);
        }
    }

    private static final class Source {
        final Path path;
        /** The edits not yet tried; null until the file is parsed. */
        Map<Mutation, List<Edit>> edits;
        boolean isAcceptedByBoth;

        Source(Path path) {
            this.path = path;
        }
    }

    private static final class Tally {
        int compared, agreed, rejectedByJavac;
    }

    private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    private final StandardJavaFileManager files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    private final Map<Mutation, Tally> tallies = new EnumMap<>(Mutation.class);
    private final Tally total = new Tally();
    private final Random random;
    private final String gilog;
    private final Path root, staging, gilogOutput, kept;
    private int filesUsed, filesRejectedByJavac, filesRejectedByGilog, disagreements;

    private CompareJavac(long seed, String gilog, Path root, Path scratch, Path kept) throws IOException {
        this.random = new Random(seed);
        this.gilog = gilog;
        this.root = root;
        this.staging = Files.createDirectory(scratch.resolve("source"));
        this.gilogOutput = scratch.resolve("gilog.json");
        this.kept = kept;
        for (Mutation mutation : Mutation.values()) tallies.put(mutation, new Tally());
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of());
        Optional<String> module = jdkModuleName();
        if (module.isPresent()) {
            files.handleOption("--patch-module", List.of(module.get() + "=" + staging).iterator());
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(Files.createTempDirectory(scratch, "")));
        }
    }

    public static void main(String[] args) throws InterruptedException {
        int wanted = Integer.parseInt(args[0]);
        try {
            Path root = Path.of(args[3]).toRealPath(), scratch = Path.of(args[4]), kept = Path.of(args[5]);
            CompareJavac comparison = new CompareJavac(Long.parseLong(args[1]), args[2], root, scratch, kept);
            comparison.run(wanted);
            System.exit(comparison.summarize(wanted));
        } catch (IOException | RuntimeException failure) {
            System.err.println("error: " + failure);
            System.exit(2);
        }
    }

    /** The module of the running JDK that the sources belong to, if any. */
    private Optional<String> jdkModuleName() throws IOException {
        Path descriptor = root.resolve("module-info.java");
        String text = Files.exists(descriptor) ? read(descriptor) : "";
        return Pattern.compile("(?m)^(?:open )?module ([\\w.]+)").matcher(text).results().map(match -> match.group(1))
                .filter(name -> java.lang.module.ModuleFinder.ofSystem().find(name).isPresent()).findFirst();
    }

    private void run(int wanted) throws IOException, InterruptedException {
        List<Source> sources = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(root)) {
            paths.filter(path -> path.toString().endsWith(".java") && !path.toString().endsWith("-info.java"))
                    .filter(Files::isRegularFile).sorted().forEach(path -> sources.add(new Source(path)));
        }
        Collections.shuffle(sources, random);
        // Each kind gets an equal share. Only when some have run out do the others exceed theirs.
        for (int share : new int[] {(wanted - 1) / tallies.size() + 1, wanted}) {
            int before;
            do {
                before = total.compared;
                for (Source source : sources) {
                    if (total.compared < wanted) visit(source, share, wanted - total.compared);
                }
            } while (total.compared > before);
        }
    }

    private void visit(Source source, int share, int most) throws IOException, InterruptedException {
        String text = read(source.path);
        if (source.edits == null) source.edits = findEdits(source.path, text);
        List<Mutation> due = source.edits.keySet().stream()
                .filter(kind -> !source.edits.get(kind).isEmpty() && tallies.get(kind).compared < share)
                .sorted(Comparator.comparingInt(kind -> tallies.get(kind).compared))
                .limit(Math.min(most, MUTANTS_PER_VISIT)).toList();
        if (due.isEmpty()) return;
        Path relative = root.relativize(source.path), staged = staging.resolve(relative);
        Files.createDirectories(staged.getParent());
        source.isAcceptedByBoth = source.isAcceptedByBoth || acceptsOriginal(relative, staged, text);
        if (source.isAcceptedByBoth) {
            for (Mutation kind : due) {
                List<Edit> edits = source.edits.get(kind);
                compareMutant(relative, staged, text, kind, edits.remove(random.nextInt(edits.size())));
            }
        } else {
            source.edits.clear();
        }
        Files.delete(staged);
    }

    /** A file that gilog rejects is not mutated: gilog would reject its mutants for the wrong reason. */
    private boolean acceptsOriginal(Path relative, Path staged, String text) throws IOException, InterruptedException {
        Files.writeString(staged, text);
        Process running = startGilog(staged);
        Verdict expected = askJavac(staged), found = awaitGilog(running);
        if (expected.outcome() != Outcome.ACCEPTS) {
            filesRejectedByJavac++;
        } else if (found.outcome() != Outcome.ACCEPTS) {
            filesRejectedByGilog++;
            reportDisagreement(relative + ": unmutated", "unmutated", staged, expected, found);
        } else {
            filesUsed++;
            return true;
        }
        return false;
    }

    private void compareMutant(Path relative, Path staged, String text, Mutation kind, Edit edit)
            throws IOException, InterruptedException {
        String mutant = edit.applyTo(text);
        Files.writeString(staged, mutant);
        Process running = startGilog(staged);
        Verdict expected = askJavac(staged), found = awaitGilog(running);
        boolean agree = expected.outcome() == found.outcome() && found.outcome() != Outcome.FAILS;
        for (Tally tally : List.of(total, tallies.get(kind))) {
            tally.compared++;
            if (agree) tally.agreed++;
            if (expected.outcome() == Outcome.REJECTS) tally.rejectedByJavac++;
        }
        if (!agree) {
            String heading = relative + ":" + (lineBreaks(text.substring(0, edit.start())) + 1) + ": " + kind
                    + "\n  - " + lineAt(text, edit.start()) + "\n  + " + lineAt(mutant, edit.start());
            reportDisagreement(heading, kind.toString(), staged, expected, found);
        }
    }

    private JavacTask task(Path file, DiagnosticListener<JavaFileObject> listener) {
        List<String> options = List.of("-proc:none", "-implicit:none", "-nowarn");
        return (JavacTask) javac.getTask(null, files, listener, options, null, files.getJavaFileObjects(file));
    }

    private Verdict askJavac(Path file) throws IOException {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try {
            task(file, diagnostics).analyze();
        } catch (IllegalStateException crash) {
            return new Verdict(Outcome.FAILS, List.of(crash.toString()));
        } finally {
            // The file manager caches text, and the next mutant has the same path.
            files.flush();
        }
        List<String> errors = diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .map(error -> "line " + error.getLineNumber() + ": " + oneLine(error.getMessage(Locale.ROOT))).toList();
        return new Verdict(errors.isEmpty() ? Outcome.ACCEPTS : Outcome.REJECTS, errors);
    }

    private Process startGilog(Path file) throws IOException {
        String jdk = System.getProperty("java.home");
        return new ProcessBuilder(gilog, "check", "--format", "json", "--jdk", jdk, file.toString())
                .redirectErrorStream(true).redirectOutput(gilogOutput.toFile()).start();
    }

    private Verdict awaitGilog(Process process) throws IOException, InterruptedException {
        if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
            return new Verdict(Outcome.FAILS, List.of("no answer within " + TIMEOUT_SECONDS + " seconds"));
        }
        String output = read(gilogOutput);
        return switch (process.exitValue()) {
            case 0 -> new Verdict(Outcome.ACCEPTS, List.of());
            case 1 -> new Verdict(Outcome.REJECTS, JSON_ERROR.matcher(output).results()
                    .map(error -> "line " + error.group(3) + ": " + error.group(1) + ": " + error.group(2)).toList());
            default -> new Verdict(Outcome.FAILS, List.of("status " + process.exitValue() + ": " + oneLine(output)));
        };
    }

    private void reportDisagreement(String heading, String kind, Path staged, Verdict expected, Verdict found)
            throws IOException {
        Path copy = kept.resolve(++disagreements + "-" + kind).resolve(staging.relativize(staged));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(staged));
        System.out.println(heading);
        printVerdict("javac", expected);
        printVerdict("gilog", found);
        System.out.println("  kept as " + copy + "\n");
    }

    private static void printVerdict(String tool, Verdict verdict) {
        System.out.println("  " + tool + " " + verdict.outcome().name().toLowerCase(Locale.ROOT));
        verdict.messages().stream().limit(MESSAGES_SHOWN).forEach(message -> System.out.println("    " + message));
    }

    /** Returns the exit status. */
    private int summarize(int wanted) {
        String row = "%-18s %8s %15s %8s%n";
        System.out.printf(row, "mutation", "mutants", "javac rejects", "agree");
        tallies.forEach((kind, it) -> System.out.printf(row, kind, it.compared, it.rejectedByJavac, it.agreed));
        System.out.printf(row, "all", total.compared, total.rejectedByJavac, total.agreed);
        System.out.printf("%nfiles: %d mutated, %d left out because javac rejects them, %d rejected only by gilog%n",
                filesUsed, filesRejectedByJavac, filesRejectedByGilog);
        long verdicts = total.compared + filesRejectedByGilog;
        if (verdicts > 0) {
            System.out.printf(Locale.ROOT, "agreement: %d of %d (%.1f%%)%n",
                    total.agreed, verdicts, 100.0 * total.agreed / verdicts);
        }
        if (100L * total.agreed < LEAST_PERCENT * verdicts) return 1;
        if (total.compared == wanted) return 0;
        System.err.println("error: the sources give only " + total.compared + " of " + wanted + " mutants");
        return 2;
    }

    private Map<Mutation, List<Edit>> findEdits(Path file, String text) throws IOException {
        JavacTask task = task(file, ignored -> {});
        CompilationUnitTree unit = task.parse().iterator().next();
        EditFinder finder = new EditFinder(unit, Trees.instance(task).getSourcePositions(), text, random);
        finder.scan(unit, null);
        return finder.edits;
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    private static long lineBreaks(String text) {
        return text.chars().filter(character -> character == '\n').count();
    }

    private static String lineAt(String text, int position) {
        return text.substring(text.lastIndexOf('\n', position - 1) + 1).lines().findFirst().orElse("").strip();
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    /** Lists the mutations of one file. Each leaves the syntax valid, so that types and flow decide the verdict. */
    private static final class EditFinder extends TreePathScanner<Void, Void> {
        private static final List<String> TYPES =
                List.of("int", "long", "double", "char", "boolean", "Integer", "Object", "String", "Object[]");

        final Map<Mutation, List<Edit>> edits = new EnumMap<>(Mutation.class);
        private final CompilationUnitTree unit;
        private final SourcePositions positions;
        private final String text;
        private final Random random;

        EditFinder(CompilationUnitTree unit, SourcePositions positions, String text, Random random) {
            this.unit = unit;
            this.positions = positions;
            this.text = text;
            this.random = random;
        }

        @Override
        public Void visitAnnotation(AnnotationTree annotation, Void unused) {
            return null;
        }

        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
            mutateArguments(call.getArguments());
            return super.visitMethodInvocation(call, unused);
        }

        @Override
        public Void visitNewClass(NewClassTree creation, Void unused) {
            mutateArguments(creation.getArguments());
            return super.visitNewClass(creation, unused);
        }

        @Override
        public Void visitTypeCast(TypeCastTree cast, Void unused) {
            add(Mutation.DROP_CAST, start(cast), start(cast.getExpression()), " ");
            return super.visitTypeCast(cast, unused);
        }

        @Override
        public Void visitReturn(ReturnTree statement, Void unused) {
            add(Mutation.DROP_RETURN, start(statement), end(statement), ";");
            return super.visitReturn(statement, unused);
        }

        @Override
        public Void visitMethod(MethodTree method, Void unused) {
            List<? extends ExpressionTree> thrown = method.getThrows();
            if (!thrown.isEmpty()) {
                int keyword = text.lastIndexOf("throws", start(thrown.get(0)));
                add(Mutation.DROP_THROWS, keyword, end(thrown.get(thrown.size() - 1)), "");
            }
            changeType(method.getReturnType());
            return super.visitMethod(method, unused);
        }

        @Override
        public Void visitVariable(VariableTree variable, Void unused) {
            changeType(variable.getType());
            ExpressionTree value = variable.getInitializer();
            // A resource or a constant of an interface must have a value, and an enum constant's is not written.
            Tree.Kind parent = getCurrentPath().getParentPath().getLeaf().getKind();
            boolean needsValue = Set.of(Tree.Kind.TRY, Tree.Kind.INTERFACE, Tree.Kind.ANNOTATION_TYPE).contains(parent);
            if (value != null && !needsValue && isWritten(variable.getType())) {
                int equals = text.lastIndexOf('=', start(value));
                if (equals > start(variable)) add(Mutation.DROP_INITIALIZER, equals, end(value), "");
            }
            return super.visitVariable(variable, unused);
        }

        private void changeType(Tree type) {
            // In `int counts[]` the type's text holds the name, and in `int... counts` the dots.
            if (!isWritten(type) || (type instanceof ArrayTypeTree && !source(type).matches("\\S+(\\[])+"))) return;
            List<String> others = TYPES.stream().filter(other -> !other.equals(source(type))).toList();
            String gap = Character.isJavaIdentifierPart(text.charAt(end(type))) ? " " : "";
            add(Mutation.CHANGE_TYPE, start(type), end(type), others.get(random.nextInt(others.size())) + gap);
        }

        private void mutateArguments(List<? extends ExpressionTree> arguments) {
            if (arguments.isEmpty() || !arguments.stream().allMatch(this::isWritten)) return;
            if (arguments.size() == 1) {
                add(Mutation.DROP_ARGUMENT, start(arguments.get(0)), end(arguments.get(0)), "");
                return;
            }
            int index = random.nextInt(arguments.size() - 1);
            Tree first = arguments.get(index), second = arguments.get(index + 1);
            String swapped = source(second) + text.substring(end(first), start(second)) + source(first);
            add(Mutation.SWAP_ARGUMENTS, start(first), end(second), swapped);
            add(Mutation.DROP_ARGUMENT, start(first), end(second), source(random.nextBoolean() ? first : second));
        }

        private void add(Mutation kind, int start, int end, String replacement) {
            if (0 <= start && start < end && !text.substring(start, end).equals(replacement)) {
                edits.computeIfAbsent(kind, absent -> new ArrayList<>()).add(new Edit(start, end, replacement));
            }
        }

        private boolean isWritten(Tree tree) {
            return tree != null && 0 <= start(tree) && start(tree) < end(tree);
        }

        private int start(Tree tree) {
            return (int) positions.getStartPosition(unit, tree);
        }

        private int end(Tree tree) {
            return (int) positions.getEndPosition(unit, tree);
        }

        private String source(Tree tree) {
            return text.substring(start(tree), end(tree));
        }
    }
}
