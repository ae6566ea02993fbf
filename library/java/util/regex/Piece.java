package java.util.regex;

/** A part of a pattern, not yet joined to what follows it. */
interface Piece {
    Step before(Step next);
}
