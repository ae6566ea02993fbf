package java.util.regex;

/** The rest of a pattern, matched by backtracking. */
interface Step {
    boolean match(Matcher m, int at);
}
