class Use {
    static <T> void any(T whole) { forfield (X f in T) whole.f += "!"; } //~ type-mismatch
    static <T> void text(T whole) { forfield (String f in T) whole.f += "!"; }
}
