// WF-PROG-6: a List<String> is an Iterable<String>, and an enum is a Comparable of itself already.
import java.util.List;
interface Codes extends List<String>, Iterable<Integer> {} //~ multiple-instantiation
interface Names extends List<String>, Iterable<String> {}
enum Size implements Comparable<Size> { SMALL }
