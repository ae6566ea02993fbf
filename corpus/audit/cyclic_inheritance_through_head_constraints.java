// WF-PROG-5: a constraint on the heads is an edge of the interface graph, whatever the order of the heads.
interface Buys [A, B where B * A implements Sells] {} //~ cyclic-inheritance
interface Sells [A, B where B * A implements Buys] {}
