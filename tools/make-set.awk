# Writes a large implementation set into an existing folder:
#
#   awk -f tools/make-set.awk -v shape=SHAPE -v count=N -v folder=DIR [-v faults=N] [-v per_file=LINES] [-v language=L]
#
# docs/performance.md describes the shapes. A set is well-formed, but that each fault repeats one implementation and
# gives one `overlap`. L is `rust` or `haskell` for a twin without the class hierarchy, or `goals` for N goals on
# `generic`.

BEGIN {
    PER_INTERFACE = 1000
    CHAIN = 200
    PARENTS = 8
    count += 0
    per_file = per_file ? per_file + 0 : 1000
    total = interfaces = lines = 0
    heads = 1

    if (count < 2 || folder == "") fail("give a count of at least 2, and a folder")
    if (shape == "flat" || shape == "generic") spread(max(int(count / 10), min(count, PER_INTERFACE)), PER_INTERFACE)
    else if (shape == "deep") spread(max(int(count / 10), CHAIN), count)
    else if (shape == "wide" || shape == "graph") spread(count, count)
    else if (shape == "matrix") every_tuple(2)
    else if (shape == "triples") every_tuple(3)
    else if (shape == "quadruples") every_tuple(4)
    else if (shape == "lopsided") lopsided()
    else if (shape == "abstract") rows()
    else fail("the shapes are flat, generic, wide, deep, matrix, lopsided, triples, quadruples, graph and abstract")

    sound = total
    for (n = 0; n < faults; n++) {
        repeated = int(n * sound / faults)
        add(interface_of[repeated], heads_of[repeated])
    }

    parameter = shape == "generic" ? "<X>" : ""
    if (language == "") write_javagi()
    else if (shape != "flat" && shape != "generic") fail("only flat and generic have other languages")
    else if (language == "rust") write_rust()
    else if (language == "haskell") write_haskell()
    else if (language == "goals" && parameter) write_goals()
    else fail("the languages are rust, haskell and, for generic, goals")
}

function fail(message) {
    print "make-set: " message > "/dev/stderr"
    exit 2
}

function min(a, b) { return a < b ? a : b }
function max(a, b) { return a > b ? a : b }

# The heads' classes are the digits of `tuple`, in base `classes`.
function add(interface, tuple) {
    interface_of[total] = interface
    heads_of[total++] = tuple
    interfaces = max(interfaces, interface + 1)
}

function head(n, position) { return "C" int(heads_of[n] / classes ^ (heads - position)) % classes }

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

function every_tuple(head_count,    tuple) {
    heads = head_count
    classes = int(count ^ (1 / heads) + 1e-9)
    for (tuple = 0; tuple < classes ^ heads; tuple++) add(0, tuple)
}

function lopsided(    c) {
    heads = 2
    classes = int(count / 2)
    for (c = 0; c < classes; c++) add(0, c)
    for (c = 0; c < classes; c++) add(1, c * classes)
}

# The implementation for the abstract root has an abstract method, which each other class defines for every partner.
function rows(    c) {
    heads = 2
    classes = count
    for (c = 0; c < classes; c++) add(0, c * classes)
}

function class_line(c,    parent) {
    if (shape == "graph") return "interface C" c random_parents(c) " {}"
    if (shape == "abstract") return c ? "class C" c " extends C0 {}" : "abstract class C0 {}"
    if (shape == "flat" || c == 0 || (shape == "deep" && c % CHAIN == 0)) return "class C" c parameter " {}"
    parent = shape == "deep" ? c - 1 : int((c - 1) / 4)
    return "class C" c parameter " extends C" parent parameter " {}"
}

function random_parents(c,    list, taken, n, parent) {
    for (n = 0; c > 0 && n < PARENTS; n++) {
        parent = random_below(c)
        if (!(parent in taken)) list = list (list ? ", C" : " extends C") parent
        taken[parent] = 1
    }
    return list
}

function interface_line(n,    at, variables, parameters) {
    if (heads == 1) return "interface I" n " { int m" n "(); }"
    for (at = 2; at <= heads; at++) {
        variables = variables ", " substr("ABCD", at, 1)
        parameters = parameters (at > 2 ? ", " : "") substr("ABCD", at, 1) " " substr("abcd", at, 1)
    }
    return "interface I" n " [A" variables "] { receiver A { int m" n "(" parameters "); } }"
}

function implementation_line(n,    name, types, at, parameters, method) {
    name = "I" interface_of[n]
    types = head(n, 1) parameter
    for (at = 2; at <= heads; at++) {
        types = types ", " head(n, at)
        parameters = parameters (at > 2 ? ", " : "") head(n, at) " " substr("abcd", at, 1)
    }
    method = "int m" interface_of[n] "(" parameters ")"
    method = shape == "abstract" && heads_of[n] == 0 ? "abstract " method ";" : "public " method " { return 1; }"
    if (heads > 1) method = "receiver " head(n, 1) " { " method " }"
    return "implementation" parameter " " name " [" types "]" (parameter ? " where X implements " name : "") \
        " { " method " }"
}

function emit(line) {
    if (lines % per_file == 0) {
        if (lines) close(file)
        file = sprintf("%s/Part%06d.java", folder, lines / per_file)
    }
    lines++
    print line > file
}

function write_javagi(    n) {
    for (n = 0; n < classes; n++) emit(class_line(n))
    for (n = 0; n < interfaces; n++) emit(interface_line(n))
    for (n = 0; n < total; n++) emit(implementation_line(n))
}

function write_rust(    n, name) {
    file = folder "/set.rs"
    for (n = 0; n < classes; n++) print "pub struct C" n (parameter ? "<X>(pub X);" : ";") > file
    for (n = 0; n < interfaces; n++) print "pub trait I" n " { fn m" n "(&self) -> i32; }" > file
    for (n = 0; n < total; n++) {
        name = "I" interface_of[n]
        print "impl" (parameter ? "<X: " name ">" : "") " " name " for " head(n, 1) parameter \
            " { fn m" interface_of[n] "(&self) -> i32 { 1 } }" > file
    }
}

function write_haskell(    n, name) {
    file = folder "/Set.hs"
    print "module Set where" > file
    for (n = 0; n < classes; n++) print "data C" n (parameter ? " x" : "") > file
    for (n = 0; n < interfaces; n++) print "class I" n " a where m" n " :: a -> Int" > file
    for (n = 0; n < total; n++) {
        name = "I" interface_of[n]
        print "instance " (parameter ? name " x => " : "") name " (" head(n, 1) (parameter ? " x" : "") ") where m" \
            interface_of[n] " _ = 1" > file
    }
}

# A class that has an implementation of the same interface as the one numbered `n`.
function neighbour(n) { return head(min(n - n % PER_INTERFACE + random_below(PER_INTERFACE), total - 1), 1) }

# In turn: one under an assumption, one that fails two levels down, and one nested three deep.
function write_goals(    line, n, name, outer) {
    file = folder "/goals.txt"
    for (line = 0; line < count; line++) {
        n = random_below(total)
        name = " implements I" interface_of[n]
        outer = head(n, 1)
        if (line % 3 == 0) print "<X> " outer "<X>" name " where X" name > file
        else if (line % 3 == 1) print outer "<" neighbour(n) "<String>>" name > file
        else print "<X> " outer "<" neighbour(n) "<" neighbour(n) "<X>>>" name " where X" name > file
    }
}
