// Two member types of one name are ambiguous where both are inherited. One type that arrives by two paths is not.
interface Tree { class Node {} }
interface Graph { class Node {} }
interface Forest extends Tree {}
class Network implements Tree, Graph {
  Node root; //~ ambiguous-name
  Graph.Node hub;
}
class Orchard implements Tree, Forest { Node root; }
