package java.util.regex;

import java.util.List;
import java.util.function.IntPredicate;

/** What each construct of a pattern does. */
final class Pieces {
    private Pieces() {}

    static final class OneOf implements Piece {
        private final IntPredicate set;

        OneOf(IntPredicate set) { this.set = set; }

        /** The position after one character of the set, or -1. */
        int skip(Matcher m, int at) {
            if (at >= m.text.length()) return -1;
            int c = m.text.codePointAt(at);
            return set.test(c) ? at + Character.charCount(c) : -1;
        }

        public Step before(Step next) {
            return (m, at) -> {
                int end = skip(m, at);
                return end >= 0 && next.match(m, end);
            };
        }
    }

    static Piece assertion(Step test) { return next -> (m, at) -> test.match(m, at) && next.match(m, at); }

    static Piece sequence(List<Piece> pieces) {
        return next -> {
            Step step = next;
            for (int i = pieces.size() - 1; i >= 0; i--) step = pieces.get(i).before(step);
            return step;
        };
    }

    static Piece either(Piece left, Piece right) {
        return next -> {
            Step first = left.before(next), second = right.before(next);
            return (m, at) -> first.match(m, at) || second.match(m, at);
        };
    }

    static Piece capture(int group, Piece body) {
        return next -> {
            Step inner = body.before((m, at) -> {
                int start = m.starts[group], end = m.ends[group];
                m.starts[group] = m.opened[group];
                m.ends[group] = at;
                if (next.match(m, at)) return true;
                m.starts[group] = start;
                m.ends[group] = end;
                return false;
            });
            return (m, at) -> {
                int earlier = m.opened[group];
                m.opened[group] = at;
                boolean matched = inner.match(m, at);
                m.opened[group] = earlier;
                return matched;
            };
        };
    }

    static Piece backReference(int group, boolean ignoreCase) {
        return next -> (m, at) -> {
            if (group >= m.starts.length || m.starts[group] < 0) return false;
            int length = m.ends[group] - m.starts[group];
            return m.text.regionMatches(ignoreCase, at, m.text, m.starts[group], length) && next.match(m, at + length);
        };
    }

    static Piece atomic(Piece body) {
        Step inner = body.before((m, at) -> (m.reached = at) >= 0);
        return next -> (m, at) -> inner.match(m, at) && next.match(m, m.reached);
    }

    static Piece lookAhead(Piece body, boolean wanted) {
        Step inner = body.before((m, at) -> true);
        return assertion((m, at) -> inner.match(m, at) == wanted);
    }

    static Piece lookBehind(Piece body, boolean wanted) {
        Step inner = body.before((m, at) -> at == m.behind);
        return assertion((m, at) -> {
            int outer = m.behind, from = at;
            m.behind = at;
            while (from >= 0 && !inner.match(m, from)) from--;
            m.behind = outer;
            return from >= 0 == wanted;
        });
    }

    /** Repeats single characters without recursion. */
    static Piece run(OneOf one, int min, int max, boolean greedy) {
        return next -> (m, at) -> {
            int count = 0;
            for (int end; ; at = end, count++) {
                if (!greedy && count >= min && next.match(m, at)) return true;
                if (count == max || (end = one.skip(m, at)) < 0) break;
            }
            for (; greedy && count >= min; count--) {
                if (next.match(m, at)) return true;
                at -= at >= 2 ? Character.charCount(m.text.codePointAt(at - 2)) : 1;
            }
            return false;
        };
    }

    static Piece repeat(Piece body, int min, int max, boolean greedy) {
        if (body instanceof OneOf) return run((OneOf) body, min, max, greedy);
        return next -> new Loop(body, min, max, greedy, next);
    }

    private static final class Loop implements Step {
        private final Step body, next;
        private final int min, max;
        private final boolean greedy;
        private int rounds, roundStart; // Restored after each attempt, since loops nest.

        Loop(Piece body, int min, int max, boolean greedy, Step next) {
            this.min = min;
            this.max = max;
            this.greedy = greedy;
            this.next = next;
            // A round that matches nothing ends the loop.
            this.body = body.before((m, at) -> at == roundStart ? next.match(m, at) : proceed(m, at, rounds));
        }

        public boolean match(Matcher m, int at) { return proceed(m, at, 0); }

        private boolean proceed(Matcher m, int at, int done) {
            if (!greedy && done >= min && next.match(m, at)) return true;
            int oldRounds = rounds, oldStart = roundStart;
            rounds = done + 1;
            roundStart = at;
            boolean matched = done < max && body.match(m, at);
            rounds = oldRounds;
            roundStart = oldStart;
            return matched || greedy && done >= min && next.match(m, at);
        }
    }

    static boolean isWord(int c) { return c == '_' || c < 128 && Character.isLetterOrDigit(c); }
    static boolean isBreak(int c) { return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029; }
    static boolean atWordBoundary(String s, int at) { return inWord(s, at - 1) != inWord(s, at); }

    private static boolean inWord(String s, int at) {
        return at >= 0 && at < s.length() && (s.charAt(at) == '_' || Character.isLetterOrDigit(s.charAt(at)));
    }

    static boolean atLineStart(String s, int at) {
        return at < s.length() && (at == 0 || isBreak(s.charAt(at - 1)) && !s.startsWith("\r\n", at - 1));
    }

    static boolean atLineEnd(String s, int at, boolean anyLine) {
        if (at == s.length()) return true;
        if (!isBreak(s.charAt(at)) || s.startsWith("\r\n", at - 1)) return false;
        return anyLine || at + (s.startsWith("\r\n", at) ? 2 : 1) == s.length();
    }
}
