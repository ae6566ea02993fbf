package java.util.regex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

final class RegexParser {
    private static final int END = -1;

    int groupCount;
    final Map<String, Integer> groupNames = new HashMap<String, Integer>();
    private final String regex;
    private int at, flags;

    RegexParser(String regex, int flags) {
        this.regex = regex.contains("\\Q") ? unquote(regex) : regex;
        this.flags = flags;
    }

    /** Rewrites each \Q...\E as escaped characters. */
    private static String unquote(String s) {
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < s.length(); i++) {
            char c = s.charAt(i);
            if (s.startsWith(quoted ? "\\E" : "\\Q", i)) {
                quoted = !quoted;
                i++;
            } else if (quoted && c < 128) {
                text.append(c < 16 ? "\\x0" : "\\x").append(Integer.toHexString(c));
            } else {
                text.append(c);
                if (c == '\\' && i + 1 < s.length()) text.append(s.charAt(++i));
            }
        }
        return text.toString();
    }

    Piece parse() {
        Piece whole = alternatives();
        if (peek() != END) throw error("Unmatched closing ')'", at - 1);
        return whole;
    }

    private int peek() { return at < regex.length() ? regex.codePointAt(at) : END; }
    private boolean on(int flag) { return (flags & flag) != 0; }
    private PatternSyntaxException error(String what, int i) { return new PatternSyntaxException(what, regex, i); }

    private int take() {
        int c = peek();
        if (c != END) at += Character.charCount(c);
        return c;
    }

    private boolean eat(String s) {
        if (!regex.startsWith(s, at)) return false;
        at += s.length();
        return true;
    }

    private String upTo(char close, String complaint) {
        int from = at, end = regex.indexOf(close, at);
        if (end < 0) throw error(complaint, regex.length());
        at = end + 1;
        return regex.substring(from, end);
    }

    /** Reads up to that many digits; -1 if there is none. */
    private int number(int radix, int most) {
        int from = at;
        while (at - from < most && Character.digit(peek(), radix) >= 0) at++;
        return at == from ? -1 : Integer.parseInt(regex.substring(from, at), radix);
    }

    private Piece alternatives() {
        List<Piece> pieces = new ArrayList<Piece>();
        while (peek() != END && peek() != '|' && peek() != ')') pieces.add(quantified(atom()));
        Piece first = pieces.size() == 1 ? pieces.get(0) : Pieces.sequence(pieces);
        return eat("|") ? Pieces.either(first, alternatives()) : first;
    }

    private Piece quantified(Piece body) {
        int min = 0, max = Integer.MAX_VALUE;
        if (eat("?")) {
            max = 1;
        } else if (eat("+")) {
            min = 1;
        } else if (eat("{")) {
            if ((min = number(10, 9)) < 0) throw error("Illegal repetition", at);
            if (!eat(",")) max = min;
            else if (peek() != '}') max = number(10, 9);
            if (!eat("}")) throw error("Unclosed counted closure", at);
            if (max < min) throw error("Illegal repetition range", at - 1);
        } else if (!eat("*")) {
            return body;
        }
        if (eat("+")) return Pieces.atomic(Pieces.repeat(body, min, max, true));
        return Pieces.repeat(body, min, max, !eat("?"));
    }

    private Piece atom() {
        boolean lines = on(Pattern.MULTILINE), all = on(Pattern.DOTALL);
        int c = take();
        switch (c) {
            case '(': return group();
            case '[': return new Pieces.OneOf(bracket());
            case '.': return new Pieces.OneOf(x -> all || !Pieces.isBreak(x));
            case '^': return Pieces.assertion((m, i) -> lines ? Pieces.atLineStart(m.text, i) : i == 0);
            case '$': return Pieces.assertion((m, i) -> Pieces.atLineEnd(m.text, i, lines));
            case '\\': return escape();
            case '{':
                at--;
                return quantified(next -> next);
            case '*':
            case '+':
            case '?': throw error("Dangling meta character '" + (char) c + "'", at - 1);
            default: return new Pieces.OneOf(range(c, c));
        }
    }

    private Piece group() {
        if (!eat("?")) return Pieces.capture(++groupCount, groupBody(flags));
        if (eat("=")) return Pieces.lookAhead(groupBody(flags), true);
        if (eat("!")) return Pieces.lookAhead(groupBody(flags), false);
        if (eat("<=")) return Pieces.lookBehind(groupBody(flags), true);
        if (eat("<!")) return Pieces.lookBehind(groupBody(flags), false);
        if (eat(">")) return Pieces.atomic(groupBody(flags));
        if (eat("<")) {
            String name = upTo('>', "named capturing group is missing trailing '>'");
            if (groupNames.put(name, ++groupCount) != null) {
                throw error("Named capturing group <" + name + "> is already defined", at - 1);
            }
            return Pieces.capture(groupCount, groupBody(flags));
        }
        int outer = flags;
        for (boolean set = true; !eat(":"); at++) {
            if (eat(")")) return next -> next;
            int c = peek();
            int flag = c == 'i' ? Pattern.CASE_INSENSITIVE
                    : c == 'm' ? Pattern.MULTILINE
                    : c == 's' ? Pattern.DOTALL : 0;
            if (c == '-' && set) set = false;
            else if (flag == 0) throw error("Unknown inline modifier", at);
            flags = set ? flags | flag : flags & ~flag;
        }
        return groupBody(outer);
    }

    private Piece groupBody(int outerFlags) {
        Piece body = alternatives();
        if (!eat(")")) throw error("Unclosed group", at);
        flags = outerFlags;
        return body;
    }

    private Piece escape() {
        if (eat("b")) return Pieces.assertion((m, i) -> Pieces.atWordBoundary(m.text, i));
        if (eat("B")) return Pieces.assertion((m, i) -> !Pieces.atWordBoundary(m.text, i));
        if (eat("A")) return Pieces.assertion((m, i) -> i == 0);
        if (eat("G")) return Pieces.assertion((m, i) -> i == m.previousEnd);
        if (eat("z")) return Pieces.assertion((m, i) -> i == m.text.length());
        if (eat("Z")) return Pieces.assertion((m, i) -> Pieces.atLineEnd(m.text, i, false));
        if (eat("R")) return new RegexParser("\\r\\n|\\v", 0).parse();
        if (eat("k<")) {
            String name = upTo('>', "named capturing group is missing trailing '>'");
            if (!groupNames.containsKey(name)) {
                throw error("named capturing group <" + name + "> does not exist", at - 1);
            }
            return Pieces.backReference(groupNames.get(name), on(Pattern.CASE_INSENSITIVE));
        }
        if (peek() >= '1' && peek() <= '9') {
            int group = take() - '0';
            while (Character.isDigit(peek()) && group * 10 + peek() - '0' <= groupCount) {
                group = group * 10 + take() - '0';
            }
            return Pieces.backReference(group, on(Pattern.CASE_INSENSITIVE));
        }
        IntPredicate set = escapedSet();
        if (set != null) return new Pieces.OneOf(set);
        int c = escapedCharacter();
        return new Pieces.OneOf(range(c, c));
    }

    /** After a backslash: the class it names, or null if it names one character. */
    private IntPredicate escapedSet() {
        if ("dDwWsShHvVpP".indexOf(peek()) < 0) return null;
        int c = take();
        IntPredicate set;
        switch (c | 0x20) {
            case 'd': set = property("Digit"); break;
            case 's': set = property("Space"); break;
            case 'w': set = x -> Pieces.isWord(x); break;
            case 'h': set = x -> x == '\t' || x == 0x180e || Character.isSpaceChar(x) && !Pieces.isBreak(x); break;
            case 'v': set = x -> x == 11 || x == 12 || Pieces.isBreak(x); break;
            default: set = property(eat("{") ? upTo('}', "Unclosed character family") : "" + (char) take());
        }
        return c < 'a' ? set.negate() : set;
    }

    private IntPredicate property(String name) {
        switch (name) {
            case "Lower": return range('a', 'z');
            case "Upper": return range('A', 'Z');
            case "Digit": return range('0', '9');
            case "ASCII": return range(0, 127);
            case "Graph": return range('!', '~');
            case "Print": return range(' ', '~');
            case "Alpha": return c -> c < 128 && Character.isLetter(c);
            case "Alnum": return c -> c < 128 && Character.isLetterOrDigit(c);
            case "Punct": return c -> c > ' ' && c < 127 && !Character.isLetterOrDigit(c);
            case "XDigit": return c -> c < 128 && Character.digit(c, 16) >= 0;
            case "Cntrl": return c -> c < ' ' || c == 127;
            case "Blank": return c -> c == ' ' || c == '\t';
            case "Space": return c -> c == ' ' || c >= 9 && c <= 13;
            case "L": return c -> Character.isLetter(c);
            case "Lu": return c -> Character.isLetter(c) && Character.isUpperCase(c);
            case "Ll": return c -> Character.isLetter(c) && Character.isLowerCase(c);
            case "Nd": return c -> Character.isDigit(c);
            default: throw error("Unknown character property name {" + name + "}", at - 1);
        }
    }

    private int escapedCharacter() {
        int c = take(), from = at, simple = "tnrfae".indexOf(c), value;
        if (c == END) throw error("Unexpected internal error", at);
        if (simple >= 0) return "\t\n\r\f\007\033".charAt(simple);
        switch (c) {
            case '0':
                if ((value = number(8, peek() <= '3' ? 3 : 2)) >= 0) return value;
                throw error("Illegal octal escape sequence", at);
            case 'x':
                boolean braced = eat("{");
                value = number(16, braced ? 6 : 2);
                if (Character.isValidCodePoint(value) && (braced ? eat("}") : at == from + 2)) return value;
                throw error("Illegal hexadecimal escape sequence", at);
            case 'u':
                value = number(16, 4);
                if (at == from + 4) return value;
                throw error("Illegal Unicode escape sequence", at);
            case 'c':
                if (peek() != END) return take() ^ 64;
                throw error("Illegal control escape sequence", at - 1);
            default:
                if (c >= 128 || !Character.isLetterOrDigit(c)) return c;
                throw error("Illegal/unsupported escape sequence", at - 1);
        }
    }

    private IntPredicate range(int low, int high) {
        IntPredicate exact = c -> c >= low && c <= high;
        if (!on(Pattern.CASE_INSENSITIVE)) return exact;
        return c -> exact.test(c) || c < 128 && Character.isLetter(c) && exact.test(c ^ 0x20);
    }

    private IntPredicate bracket() {
        boolean negated = eat("^");
        IntPredicate set = union();
        while (eat("&&")) set = set.and(union());
        at++;
        return negated ? set.negate() : set;
    }

    private IntPredicate union() {
        IntPredicate set = member();
        while (peek() != ']' && !regex.startsWith("&&", at)) set = set.or(member());
        return set;
    }

    private IntPredicate member() {
        if (peek() == END) throw error("Unclosed character class", at - 1);
        if (eat("[")) return bracket();
        boolean escaped = eat("\\");
        IntPredicate set = escaped ? escapedSet() : null;
        if (set != null) return set;
        int low = escaped ? escapedCharacter() : take();
        if (regex.startsWith("-]", at) || regex.startsWith("-[", at) || !eat("-")) return range(low, low);
        int high = eat("\\") ? escapedCharacter() : take();
        if (high < low) throw error("Illegal character range", high == END ? at : at - 1);
        return range(low, high);
    }
}
