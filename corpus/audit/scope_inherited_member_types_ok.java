// Member types are inherited from classes and interfaces, hide outer names, and can be named through a subtype.
import java.util.AbstractMap;
class Node {}
class Tree { static class Node<T> {} }
class Oak extends Tree {
  Node<String> root;
  class Branch { Node<Branch> fork; }
}
class Forester { Oak.Node<String> marked; Node plain; }
abstract class Index extends AbstractMap<String, Oak> { Entry<String, Oak> first; }
