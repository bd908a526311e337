// Runs ANTLR's interpreter. Each line of standard input is a folder with `G.g4`, perhaps `L.g4`, and
// inputs `0.txt`, `1.txt`, ... Each line of output is a JSON list with a tree or `null` for each input,
// or else the error that ANTLR finds in the grammar, as a string.

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.*;

public class Antlr {
    /** A lexer that matches the empty text again and again is stopped after so many matches. */
    static final int MATCHES = 2_000;

    public static void main(String[] arguments) throws Exception {
        var folders = new BufferedReader(new InputStreamReader(System.in));
        for (String folder; (folder = folders.readLine()) != null; ) {
            try {
                System.out.println(judge(Path.of(folder)));
            } catch (RuntimeException | StackOverflowError fault) {
                System.out.println(quoted(fault.toString()));
            }
        }
    }

    static String judge(Path folder) throws Exception {
        var listener = new DefaultToolListener(new Tool()) {
            @Override public void warning(ANTLRMessage message) {}
            @Override public void error(ANTLRMessage message) {
                throw new IllegalArgumentException(message.getErrorType().name());
            }
        };
        var lexerFile = folder.resolve("L.g4");
        var lexer = Files.exists(lexerFile) ? new LexerGrammar(Files.readString(lexerFile), listener) : null;
        var text = Files.readString(folder.resolve("G.g4")).replace("options { tokenVocab = L; }", "");
        var grammar = new Grammar("G.g4", text, lexer, listener);
        var trees = new StringJoiner(",", "[", "]");
        for (int number = 0; Files.exists(folder.resolve(number + ".txt")); number++) {
            var input = CharStreams.fromPath(folder.resolve(number + ".txt"));
            try {
                trees.add(parse(grammar, (lexer == null ? grammar : lexer).createLexerInterpreter(input)));
            } catch (java.util.EmptyStackException noModeLeft) {
                trees.add(quoted("undecided"));
            } catch (IllegalStateException refusal) {
                trees.add("null");
            }
        }
        return trees.toString();
    }

    static String parse(Grammar grammar, LexerInterpreter lexer) {
        var strict = new BaseErrorListener() {
            @Override
            public void syntaxError(Recognizer<?, ?> r, Object o, int line, int column, String m, RecognitionException e) {
                throw new IllegalStateException(m);
            }
        };
        lexer.removeErrorListeners();
        lexer.addErrorListener(strict);
        var simulator = lexer.getInterpreter();
        lexer.setInterpreter(new org.antlr.v4.runtime.atn.LexerATNSimulator(lexer, simulator.atn, simulator.decisionToDFA, null) {
            int matches = 0;
            @Override public int match(CharStream input, int mode) {
                int type = super.match(input, mode);
                // Where the input ends inside a token with `more`, ANTLR drops that text in silence.
                if (++matches > MATCHES || type == Token.EOF) throw new IllegalStateException();
                return type;
            }
        });
        // On an empty input ANTLR would give a token that can be empty, which the manual lists as a difference.
        lexer._hitEOF = lexer.getInputStream().size() == 0;
        var tokens = new CommonTokenStream(lexer);
        tokens.fill();
        var parser = grammar.createParserInterpreter(tokens);
        parser.removeErrorListeners();
        parser.addErrorListener(strict);
        return json(parser.parse(0), parser);
    }

    static String json(ParseTree tree, Parser parser) {
        if (tree instanceof TerminalNode) return quoted(tree.getText());
        var parts = new StringJoiner(",", "[", "]");
        parts.add(quoted(parser.getRuleNames()[((RuleContext) tree).getRuleIndex()]));
        for (int index = 0; index < tree.getChildCount(); index++) {
            var child = tree.getChild(index);
            if (!(child instanceof TerminalNode leaf && leaf.getSymbol().getType() == Token.EOF)) {
                parts.add(json(child, parser));
            }
        }
        return parts.toString();
    }

    static String quoted(String text) {
        return text.chars().mapToObj(unit -> String.format("\\u%04x", unit)).collect(Collectors.joining("", "\"", "\""));
    }
}
