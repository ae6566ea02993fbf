// Each sort of fault in a body has its own code, and the nearest correct line has none.
abstract class Tool {
  int weight;
  static void pick(String a, Object b) {}
  static void pick(Object a, String b) {}

  static void use(Tool tool, Object object) {
    int a = tool.weight;
    String b = tool.weight; //~ type-mismatch
    int c = tool.wieght; //~ no-such-member
    pick("a", object);
    pick("a", "b"); //~ ambiguous-call
    Tool d = new Tool() {};
    Tool e = new Tool(); //~ not-instantiable
    int f = weight; //~ misplaced
  }
}
