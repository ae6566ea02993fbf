# Writes a large, well-formed implementation set into an existing folder:
#
#   awk -f tools/make-set.awk -v shape=SHAPE -v count=N -v folder=DIR [-v faults=N] [-v language=rust]
#
# docs/performance.md describes the shapes. Each fault repeats one implementation, and gives one `overlap`.
# Rust has no subclasses, so its twin has the same implementations without the hierarchy.

BEGIN {
    LINES_PER_FILE = 1000
    PER_INTERFACE = 1000
    CHAIN = 200
    count += 0
    total = interfaces = lines = 0

    if (count < 2 || folder == "") fail("give a count of at least 2, and a folder")
    if (shape == "flat" || shape == "generic") spread(max(int(count / 10), min(count, PER_INTERFACE)), PER_INTERFACE)
    else if (shape == "deep") spread(max(int(count / 10), CHAIN), count)
    else if (shape == "wide") spread(count, count)
    else if (shape == "matrix") matrix()
    else if (shape == "lopsided") lopsided()
    else fail("the shapes are flat, generic, wide, deep, matrix and lopsided")

    if (faults > total) fail("there are more faults than implementations")
    sound = total
    for (n = 0; n < faults; n++) {
        repeated = int(n * sound / faults)
        add(interface_of[repeated], first_of[repeated], second_of[repeated])
    }

    parameter = shape == "generic" ? "<X>" : ""
    if (language == "rust") write_rust()
    else write_javagi()
}

function fail(message) {
    print "make-set: " message > "/dev/stderr"
    exit 2
}

function min(a, b) { return a < b ? a : b }
function max(a, b) { return a > b ? a : b }

function add(interface, first, second) {
    interface_of[total] = interface
    first_of[total] = first
    second_of[total++] = second
    interfaces = max(interfaces, interface + 1)
}

# Park and Miller's generator, so that every awk writes the same set.
function random_below(limit) {
    state = (state ? state : 1) * 16807 % 2147483647
    return state % limit
}

# Gives each interface a random sample of the classes.
function spread(class_count, sample,    deck, n, at, other, drawn) {
    classes = class_count
    sample = min(sample, classes)
    for (n = 0; n < classes; n++) deck[n] = n
    for (n = 0; n < count; n++) {
        at = n % sample
        other = at + random_below(classes - at)
        drawn = deck[other]
        deck[other] = deck[at]
        deck[at] = drawn
        add(int(n / sample), drawn)
    }
}

function matrix(    a, b) {
    has_two_heads = 1
    classes = int(sqrt(count))
    for (a = 0; a < classes; a++) for (b = 0; b < classes; b++) add(0, a, b)
}

function lopsided(    c) {
    has_two_heads = 1
    classes = int(count / 2)
    for (c = 0; c < classes; c++) add(0, 0, c)
    for (c = 0; c < classes; c++) add(1, c, 0)
}

function extends_clause(c) {
    if (shape == "flat" || c == 0 || (shape == "deep" && c % CHAIN == 0)) return ""
    return " extends C" (shape == "deep" ? c - 1 : int((c - 1) / 4)) parameter
}

function emit(line) {
    if (lines % LINES_PER_FILE == 0) {
        if (lines) close(file)
        file = sprintf("%s/Part%05d.java", folder, lines / LINES_PER_FILE)
    }
    lines++
    print line > file
}

function write_javagi(    n, name, method, a, b) {
    for (n = 0; n < classes; n++) emit("class C" n parameter extends_clause(n) " {}")
    for (n = 0; n < interfaces; n++)
        emit("interface I" n (has_two_heads ? " [A, B] { receiver A { int m" n "(B b); } }" : " { int m" n "(); }"))
    for (n = 0; n < total; n++) {
        name = "I" interface_of[n]
        method = "public int m" interface_of[n]
        a = "C" first_of[n] parameter
        b = "C" second_of[n]
        if (has_two_heads)
            emit("implementation " name " [" a ", " b "] { receiver " a " { " method "(" b " b) { return 1; } } }")
        else
            emit("implementation" parameter " " name " [" a "]" (parameter ? " where X implements " name : "") \
                " { " method "() { return 1; } }")
    }
}

function write_rust(    n, name) {
    if (has_two_heads) fail("a shape with two heads has no Rust twin")
    file = folder "/set.rs"
    for (n = 0; n < classes; n++) print "pub struct C" n (parameter ? "<X>(pub X);" : ";") > file
    for (n = 0; n < interfaces; n++) print "pub trait I" n " { fn m" n "(&self) -> i32; }" > file
    for (n = 0; n < total; n++) {
        name = "I" interface_of[n]
        print "impl" (parameter ? "<X: " name ">" : "") " " name " for C" first_of[n] parameter \
            " { fn m" interface_of[n] "(&self) -> i32 { 1 } }" > file
    }
}
