// WF-PROG-7 spares an interface that keeps one polarity, and one whose superinterfaces form a line.
interface Signed {}
interface Dated {}
interface Witnessed extends Signed {}
interface Copied extends Signed, Dated { This copy(); }
interface Matched extends Signed, Dated { boolean matches(This other); }
interface Merged extends Witnessed, Signed { This merge(This other); }
