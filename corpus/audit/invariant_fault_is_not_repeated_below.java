// WF-PROG-7: mending Merged mends Archived.
interface Signed {}
interface Dated {}
interface Merged extends Signed, Dated { This merge(This other); } //~ invariant-multiple-inheritance
interface Archived extends Merged { int year(); }
