// Prints the nanoseconds that one order takes to serialize: by a generic method, then by methods written by hand.
class Address {
    String street = "Quay Road";
    int number = 1204;
    boolean isPostBox;
}

class Customer {
    String name = "Harbour Stores";
    long account = 9_000_000_017L;
    Address billing = new Address(), delivery = new Address();
}

class Item {
    String article = "rope";
    int quantity = 250, pence = 1999;
    Item next;
}

class Order {
    int id = 88_001;
    boolean isUrgent = true;
    Customer customer = new Customer();
    Item first;
}

class Generic {
    static <T> void write(T value, StringBuilder out) {
        if (value == null) {
            out.append("null");
            return;
        }
        typematch T with
            Integer: out.append(value.intValue());
            Long: out.append(value.longValue());
            Boolean: out.append(value.booleanValue());
            String: out.append('"').append(value).append('"');
            default: {
                out.append(getClassName<T>).append('{');
                forfield (F field in T) {
                    out.append(getFieldName<T, field>).append('=');
                    Generic.<F>write(value.field, out);
                    out.append(';');
                }
                out.append('}');
            }
    }
}

class ByHand {
    static void write(String text, StringBuilder out) {
        if (text == null) out.append("null");
        else out.append('"').append(text).append('"');
    }

    static void write(Address address, StringBuilder out) {
        write(address.street, out.append("Address{street="));
        out.append(";number=").append(address.number).append(";isPostBox=").append(address.isPostBox).append(";}");
    }

    static void write(Customer customer, StringBuilder out) {
        write(customer.name, out.append("Customer{name="));
        write(customer.billing, out.append(";account=").append(customer.account).append(";billing="));
        write(customer.delivery, out.append(";delivery="));
        out.append(";}");
    }

    static void write(Item item, StringBuilder out) {
        if (item == null) {
            out.append("null");
            return;
        }
        write(item.article, out.append("Item{article="));
        out.append(";quantity=").append(item.quantity).append(";pence=").append(item.pence);
        write(item.next, out.append(";next="));
        out.append(";}");
    }

    static void write(Order order, StringBuilder out) {
        out.append("Order{id=").append(order.id).append(";isUrgent=").append(order.isUrgent);
        write(order.customer, out.append(";customer="));
        write(order.first, out.append(";first="));
        out.append(";}");
    }
}

class Main {
    static final int ROUNDS = 20_000;

    static long time(Order order, boolean isGeneric, StringBuilder out) {
        long start = System.nanoTime();
        for (int round = 0; round < ROUNDS; round++) {
            out.setLength(0);
            if (isGeneric) Generic.write(order, out);
            else ByHand.write(order, out);
        }
        return (System.nanoTime() - start) / ROUNDS;
    }

    public static void main(String[] args) {
        Order order = new Order();
        for (int count = 0; count < 5; count++) {
            Item item = new Item();
            item.next = order.first;
            order.first = item;
        }
        StringBuilder one = new StringBuilder(), other = new StringBuilder();
        long generic = Long.MAX_VALUE, byHand = Long.MAX_VALUE;
        for (int turn = 0; turn < 5; turn++) {
            generic = Math.min(generic, time(order, true, one));
            byHand = Math.min(byHand, time(order, false, other));
        }
        if (!one.toString().equals(other.toString())) throw new AssertionError(one + " is not " + other);
        System.out.println(generic + " " + byHand);
    }
}
