// WF-TENV-2: the growth may be spread over several declarations. The cycle is reported at the first.
class Note<T> {}
class Stage<T> {}
class Draft<T> extends Stage<Review<Note<T>>> {} //~ expansive-inheritance
class Review<T> extends Stage<Draft<T>> {}
