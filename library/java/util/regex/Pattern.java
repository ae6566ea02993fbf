package java.util.regex;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

public final class Pattern implements Serializable {
    public static final int CASE_INSENSITIVE = 2;
    public static final int MULTILINE = 8;
    public static final int DOTALL = 32;

    final Step first;
    final int groupCount;
    final Map<String, Integer> groupNames;
    private final String regex;
    private final int flags;

    private Pattern(String regex, int flags) {
        if ((flags & ~(CASE_INSENSITIVE | MULTILINE | DOTALL)) != 0) {
            throw new IllegalArgumentException("Unknown flag 0x" + Integer.toHexString(flags));
        }
        this.regex = regex;
        this.flags = flags;
        RegexParser parser = new RegexParser(regex, flags);
        first = parser.parse().before((m, at) -> m.accept(at));
        groupCount = parser.groupCount;
        groupNames = parser.groupNames;
    }

    public static Pattern compile(String regex) { return new Pattern(regex, 0); }
    public static Pattern compile(String regex, int flags) { return new Pattern(regex, flags); }
    public static boolean matches(String regex, CharSequence text) { return compile(regex).matcher(text).matches(); }
    public static String quote(String s) { return "\\Q" + s.replace("\\E", "\\E\\\\E\\Q") + "\\E"; }
    public String pattern() { return regex; }
    public String toString() { return regex; }
    public int flags() { return flags; }
    public Matcher matcher(CharSequence text) { return new Matcher(this, text); }
    public String[] split(CharSequence text) { return split(text, 0); }

    public String[] split(CharSequence text, int limit) {
        String s = text.toString();
        List<String> parts = new ArrayList<String>();
        int done = 0;
        for (Matcher m = matcher(s); (limit <= 0 || parts.size() < limit - 1) && m.find(); done = m.end()) {
            if (m.end() > 0) parts.add(s.substring(done, m.start()));
        }
        if (done == 0) return new String[] {s};
        parts.add(s.substring(done));
        while (limit == 0 && !parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) parts.remove(parts.size() - 1);
        return parts.toArray(new String[0]);
    }
}
