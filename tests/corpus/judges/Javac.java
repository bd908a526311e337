// Gives the verdicts of javac's parser. src/judge.rs describes what it reads and writes.

import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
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
            var options = List.of("-proc:none", "-source", "17");
            var task = compiler.getTask(null, files, found, options, null, List.of(file(text)));
            var constructors = new Constructors();
            constructors.scan(((JavacTask) task).parse(), null);
            boolean isBodiless = constructors.lackBody && found.getDiagnostics().isEmpty();
            System.out.println(isBodiless ? "refused missing body" : verdict(found, text));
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
