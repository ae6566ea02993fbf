abstract class Base { abstract <F<_>> void use(); }
class Same extends Base { <G<_>> void use() {} }
class Plain extends Base { <F> void use() {} } //~ signature-mismatch
class Wider extends Base { <F<_, _>> void use() {} } //~ signature-mismatch

interface User { <F<_>> void use(); }
implementation User [String] { <F<_, _>> void use() {} } //~ signature-mismatch
