// Prints the comments and strings that javac's scanner finds, as ../program.ts describes.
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
import java.util.StringJoiner;

public class Spans extends JavaTokenizer {
    private final StringJoiner spans = new StringJoiner(",", "[", "]");

    private Spans(ScannerFactory factory, char[] text) {
        super(factory, text, text.length);
    }

    private void add(String kind, int from, int to) {
        spans.add("{\"kind\":\"" + kind + "\",\"from\":" + from + ",\"to\":" + to + "}");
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
