// A serializer for any class. It numbers objects, so that sharing and cycles survive. The type argument is the view:
// private fields never show, and a caller hides those of a subclass by naming the superclass.
//@ run
import java.util.ArrayList;
import java.util.List;

/** A class may choose its own text, in an implementation that is written after the fact. */
interface Textual { String asText(); }

class Serializer {
    private final StringBuilder text = new StringBuilder();
    private final List<Object> seen = new ArrayList<>();

    static <T> String serialize(T value) {
        Serializer serializer = new Serializer();
        serializer.<T>write(value);
        return serializer.text.toString();
    }

    private <T> void write(T value) {
        if (value == null) {
            text.append("null");
            return;
        }
        typematch T with
            Number: text.append(value);
            Boolean: text.append(value.booleanValue() ? "yes" : "no");
            String: text.append('"').append(value.replace("\"", "\\\"")).append('"');
            Textual: text.append(value.asText());
            E[]: this.<E>writeAll(java.util.Arrays.asList(value));
            Iterable<E>: this.<E>writeAll(value);
            default: this.<T>writeObject(value);
    }

    private <E> void writeAll(Iterable<E> elements) {
        String separator = "";
        text.append('[');
        for (E element : elements) {
            text.append(separator);
            this.<E>write(element);
            separator = ", ";
        }
        text.append(']');
    }

    private <T> void writeObject(T value) {
        for (int number = 0; number < seen.size(); number++) {
            if (seen.get(number) == value) {
                text.append('#').append(number);
                return;
            }
        }
        text.append(getClassName<T>).append('#').append(seen.size()).append('{');
        seen.add(value);
        int left = numFields<T>;
        forfield (F field in T) {
            text.append(getFieldName<T, field>).append('=');
            this.<F>write(value.field);
            if (--left > 0) text.append(", ");
        }
        text.append('}');
    }
}

enum Line { RED, GREEN }

implementation Textual [Line] {
    String asText() { return name().toLowerCase(); }
}

class Station {
    String name;
    Line line = Line.RED;
    boolean hasLift;
    List<Station> next = new ArrayList<>();
    private int alarmCode = 4711;

    Station(String name) { this.name = name; }
}

class Depot extends Station {
    Integer[] sidings = {3, 5};
    double fuel = 0.5;

    Depot(String name) { super(name); }
}

class Main {
    public static void main(String[] args) {
        Station harbour = new Station("Harbour");
        Depot yard = new Depot("The \"Yard\"");
        yard.line = Line.GREEN;
        harbour.next.add(yard);
        yard.next.add(harbour);
        yard.next.add(yard);
        System.out.println(Serializer.serialize(harbour));
        System.out.println(Serializer.serialize(yard));
        System.out.println(Serializer.<Object>serialize(yard));
    }
}
