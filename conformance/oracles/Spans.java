// Prints the comments, strings, numbers and keywords that javac's scanner finds, as ../program.ts describes.
import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.parser.JavaTokenizer;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.Comment;
import com.sun.tools.javac.parser.Tokens.Token;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.StringJoiner;
import javax.lang.model.SourceVersion;

public class Spans extends JavaTokenizer {
    // Only the parser knows where the contextual keywords are keywords, and the primitive types are coloured as types.
    private static final Set<String> MAYBE = Set.of(("exports module open opens permits provides record requires sealed "
        + "to transitive uses var when with yield boolean byte char double float int long short void").split(" "));

    private final StringJoiner spans = new StringJoiner(",", "[", "]");

    private Spans(ScannerFactory factory, char[] text) {
        super(factory, text, text.length);
    }

    private void add(String kind, int from, int to) {
        add(kind, from, to, false);
    }

    private void add(String kind, int from, int to, boolean maybe) {
        spans.add("{\"kind\":\"" + kind + "\",\"from\":" + from + ",\"to\":" + to + ",\"maybe\":" + maybe + "}");
    }

    @Override
    protected Comment processComment(int from, int to, Comment.CommentStyle style) {
        add("comment", from, to);
        return super.processComment(from, to, style);
    }

    private String json() {
        for (Token token = readToken(); token.kind != TokenKind.EOF; token = readToken()) {
            if (token.kind == TokenKind.ERROR) return "null";
            if (token.kind == TokenKind.STRINGLITERAL || token.kind == TokenKind.CHARLITERAL) {
                add("string", token.pos, token.endPos);
            } else if (token.kind.name().endsWith("LITERAL")) {
                add("number", token.pos, token.endPos);
            } else {
                String word = new String(getRawCharacters(token.pos, token.endPos));
                if (SourceVersion.isKeyword(word) || MAYBE.contains(word)) {
                    add("keyword", token.pos, token.endPos, MAYBE.contains(word));
                }
            }
        }
        return spans.toString();
    }

    public static void main(String[] paths) throws IOException {
        Context context = new Context();
        JavacFileManager.preRegister(context);
        for (String path : paths) {
            char[] text = Files.readString(Path.of(path)).toCharArray();
            System.out.println(new Spans(ScannerFactory.instance(context), text).json());
        }
    }
}
