package java.util.regex;

import java.util.Arrays;
import java.util.Objects;

public final class Matcher {
    String text;
    final int[] starts, ends, opened;
    int previousEnd, reached, behind;
    private final Pattern pattern;
    private int searchFrom, appended;
    private boolean whole;

    Matcher(Pattern pattern, CharSequence text) {
        this.pattern = pattern;
        starts = new int[pattern.groupCount + 1];
        ends = starts.clone();
        opened = starts.clone();
        reset(text);
    }

    public Pattern pattern() { return pattern; }
    public int groupCount() { return pattern.groupCount; }
    public boolean matches() { return search(0, 0, true); }
    public boolean lookingAt() { return search(0, 0, false); }
    public boolean find() { return search(searchFrom, text.length(), false); }
    public int start() { return start(0); }
    public int end() { return end(0); }
    public int start(int group) { return starts[checked(group, "No match available")]; }
    public int end(int group) { return ends[checked(group, "No match available")]; }
    public String group() { return group(0); }
    public Matcher reset() { return reset(text); }
    public String replaceAll(String replacement) { return replace(replacement, true); }
    public String replaceFirst(String replacement) { return replace(replacement, false); }
    public StringBuilder appendTail(StringBuilder out) { return out.append(text.substring(appended)); }
    public StringBuffer appendTail(StringBuffer out) { return out.append(text.substring(appended)); }
    public Matcher appendReplacement(StringBuilder out, String with) { out.append(expand(with)); return this; }
    public Matcher appendReplacement(StringBuffer out, String with) { out.append(expand(with)); return this; }
    public static String quoteReplacement(String s) { return s.replace("\\", "\\\\").replace("$", "\\$"); }

    public Matcher reset(CharSequence text) {
        this.text = text.toString();
        starts[0] = -1;
        searchFrom = appended = previousEnd = 0;
        return this;
    }

    public boolean find(int from) {
        if (from < 0 || from > text.length()) throw new IndexOutOfBoundsException("Illegal start index");
        reset().previousEnd = from;
        return search(from, text.length(), false);
    }

    public String group(int group) {
        return starts[checked(group, "No match found")] < 0 ? null : text.substring(starts[group], ends[group]);
    }

    public String group(String name) {
        checked(0, "No match found");
        Integer group = pattern.groupNames.get(name);
        if (group == null) throw new IllegalArgumentException("No group with name <" + name + ">");
        return group(group);
    }

    boolean accept(int at) {
        ends[0] = at;
        return !whole || at == text.length();
    }

    private boolean search(int from, int last, boolean whole) {
        this.whole = whole;
        Arrays.fill(starts, -1);
        Arrays.fill(ends, -1);
        for (int at = from; at <= last; at += at < last ? Character.charCount(text.codePointAt(at)) : 1) {
            if (pattern.first.match(this, at)) {
                starts[0] = at;
                previousEnd = ends[0];
                searchFrom = previousEnd == at ? at + 1 : previousEnd;
                return true;
            }
        }
        return false;
    }

    private int checked(int group, String complaint) {
        if (starts[0] < 0) throw new IllegalStateException(complaint);
        if (group < 0 || group >= starts.length) throw new IndexOutOfBoundsException("No group " + group);
        return group;
    }

    private String replace(String replacement, boolean all) {
        StringBuilder out = new StringBuilder();
        for (boolean found = reset().find(); found; found = all && find()) appendReplacement(out, replacement);
        return appendTail(out).toString();
    }

    /** The text since the last replacement, then this one with its group references filled in. */
    private String expand(String s) {
        StringBuilder out = new StringBuilder(text.substring(appended, start()));
        for (int i = 0; i < s.length(); ) {
            char c = s.charAt(i++);
            if (c != '\\' && c != '$') {
                out.append(c);
            } else if (i == s.length()) {
                throw new IllegalArgumentException(c == '$' ? "Illegal group reference: group index is missing"
                        : "character to be escaped is missing");
            } else if (c == '\\') {
                out.append(s.charAt(i++));
            } else if (s.charAt(i) == '{') {
                int close = s.indexOf('}', i);
                if (close < 0) throw new IllegalArgumentException("named capturing group is missing trailing '}'");
                out.append(Objects.toString(group(s.substring(i + 1, close)), ""));
                i = close + 1;
            } else {
                int group = Character.digit(s.charAt(i++), 10);
                if (group < 0) throw new IllegalArgumentException("Illegal group reference");
                for (; i < s.length(); i++) {
                    int digit = Character.digit(s.charAt(i), 10);
                    if (digit < 0 || group * 10 + digit > groupCount()) break;
                    group = group * 10 + digit;
                }
                out.append(Objects.toString(group(group), ""));
            }
        }
        appended = end();
        return out.toString();
    }
}
