// Gives the verdicts and trees of javac's parser. src/judge.rs describes what it reads and writes.

import com.sun.source.tree.*;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

class Javac {
    public static void main(String[] arguments) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, null);
        var input = new BufferedInputStream(System.in);
        for (String text; (text = read(input)) != null; ) {
            var found = new DiagnosticCollector<JavaFileObject>();
            var options = List.of("-proc:none", "-source", "17", "-XDallowStringFolding=false");
            var task = compiler.getTask(null, files, found, options, null, List.of(file(text)));
            var constructors = new Constructors();
            var unit = ((JavacTask) task).parse().iterator().next();
            constructors.scan(unit, null);
            boolean isBodiless = constructors.lackBody && found.getDiagnostics().isEmpty();
            var verdict = new StringBuilder(isBodiless ? "refused missing body" : verdict(found, text));
            if (verdict.toString().equals("accepted")) {
                var positions = Trees.instance(task).getSourcePositions();
                new Nodes(text, unit, positions, verdict).scan(unit, null);
            }
            System.out.println(verdict);
        }
    }

    /** Writes out each statement and each operator. */
    static class Nodes extends TreeScanner<Void, Void> {
        final String text;
        final CompilationUnitTree unit;
        final SourcePositions positions;
        final StringBuilder output;
        /** The byte offset of each UTF-16 offset. */
        final int[] offsets;
        Tree parent;

        Nodes(String text, CompilationUnitTree unit, SourcePositions positions, StringBuilder output) {
            this.text = text;
            this.unit = unit;
            this.positions = positions;
            this.output = output;
            offsets = new int[text.length() + 1];
            for (int index = 0; index < text.length(); index++) {
                char half = text.charAt(index);
                int bytes = half < 0x80 ? 1 : half < 0x800 || Character.isSurrogate(half) ? 2 : 3;
                offsets[index + 1] = offsets[index] + bytes;
            }
        }

        @Override
        public Void scan(Tree tree, Void unused) {
            if (tree == null) return null;
            int start = (int) positions.getStartPosition(unit, tree);
            int end = (int) positions.getEndPosition(unit, tree);
            var production = end < 0 ? null : production(tree, text.charAt(end - 1));
            if (production != null) {
                output.append(" " + production + ":" + offsets[start] + "-" + offsets[end]);
            }
            var outer = parent;
            parent = tree;
            super.scan(tree, unused);
            parent = outer;
            return null;
        }

        /** How the name of our production begins, or null if the tree is not compared. */
        String production(Tree tree, char last) {
            if (tree instanceof TypeCastTree) return "ExpressionCast";
            if (tree instanceof VariableTree) {
                // Of `int a, b;` only the tree of `b` covers the statement.
                boolean isLocal = parent instanceof BlockTree || parent instanceof CaseTree;
                return isLocal && last == ';' ? "StatementVariables" : null;
            }
            if (tree instanceof ClassTree type) {
                return type.getSimpleName().isEmpty() ? null : "TypeDeclaration";
            }
            if (tree instanceof StatementTree) {
                // A stray `;` between two classes is only a token.
                if (parent == unit) return null;
                // What follows the arrow of a `case` is a part of our `switch_case`.
                return parent instanceof CaseTree rule && rule.getBody() != null ? null : "";
            }
            if (tree instanceof MethodInvocationTree call) {
                boolean callsConstructor = call.getMethodSelect() instanceof IdentifierTree name
                        && List.of("this", "super").contains(name.getName().toString());
                return callsConstructor ? null : "Expression";
            }
            boolean isOperator = tree instanceof BinaryTree || tree instanceof UnaryTree
                    || tree instanceof AssignmentTree || tree instanceof CompoundAssignmentTree
                    || tree instanceof ConditionalExpressionTree || tree instanceof InstanceOfTree
                    || tree instanceof LambdaExpressionTree || tree instanceof ArrayAccessTree
                    || tree instanceof MemberReferenceTree;
            return isOperator ? "" : null;
        }
    }

    /** The specification's grammar gives a constructor a body, but javac checks that after parsing. */
    static class Constructors extends TreeScanner<Void, Void> {
        boolean lackBody;

        @Override
        public Void visitMethod(MethodTree method, Void unused) {
            lackBody |= method.getReturnType() == null && method.getBody() == null;
            return super.visitMethod(method, unused);
        }
    }

    static String read(InputStream input) throws IOException {
        int length = 0;
        for (int digit; (digit = input.read()) != '\n'; ) {
            if (digit < 0) return null;
            length = length * 10 + digit - '0';
        }
        return new String(input.readNBytes(length), StandardCharsets.UTF_8);
    }

    static JavaFileObject file(String text) {
        return new SimpleJavaFileObject(URI.create("text:/Input.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    static String verdict(DiagnosticCollector<JavaFileObject> found, String text) {
        for (var diagnostic : found.getDiagnostics()) {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                var message = diagnostic.getMessage(java.util.Locale.ROOT).replaceAll("\\s+", " ");
                // A message alone does not tell one kind of refusal from another.
                int at = (int) Math.min(diagnostic.getPosition(), text.length());
                var before = text.substring(Math.max(at - 20, 0), at).replaceAll("\\s", "");
                var after = text.substring(at, Math.min(at + 20, text.length())).replaceAll("\\s", "");
                var place = before + "^" + after + ", line " + diagnostic.getLineNumber();
                var first = after.substring(0, Math.min(1, after.length()));
                return "refused " + message + " at `" + first + "` in " + place;
            }
        }
        return "accepted";
    }
}
