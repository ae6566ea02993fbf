// Implementations are global: no import is needed for two to collide. The later by path is blamed.
package b;

implementation a.Rules [java.lang.String] { int fine() { return 2; } } //~ overlap
