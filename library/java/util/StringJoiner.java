package java.util;

public final class StringJoiner {
    private final String glue, prefix, suffix;
    private String emptyValue;
    private StringBuilder parts; // Null until the first is added.

    public StringJoiner(CharSequence glue) { this(glue, "", ""); }

    public StringJoiner(CharSequence glue, CharSequence prefix, CharSequence suffix) {
        this.glue = glue.toString();
        this.prefix = prefix.toString();
        this.suffix = suffix.toString();
        emptyValue = this.prefix.concat(this.suffix);
    }

    public StringJoiner setEmptyValue(CharSequence value) { emptyValue = value.toString(); return this; }
    public StringJoiner merge(StringJoiner other) { return other.parts == null ? this : add(other.parts.toString()); }
    public int length() { return toString().length(); }
    public String toString() { return parts == null ? emptyValue : prefix + parts + suffix; }

    public StringJoiner add(CharSequence part) {
        parts = (parts == null ? new StringBuilder() : parts.append(glue)).append(part);
        return this;
    }
}
