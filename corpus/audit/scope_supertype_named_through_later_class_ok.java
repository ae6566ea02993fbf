// Resolving Cutting's superclass needs Oak's, which is declared later.
class Cutting extends Oak.Twig {}
class Oak extends Tree {}
class Tree { static class Twig {} }
class Hedge { static class Yew extends Hedge {} static class Dwarf extends Yew {} }
