//! Figure 5: pol+, pol- and non-static. Datalog has no "for all", so each rule is written as what refutes it.

use crepe::crepe;

use super::Declarations;
use crate::memo::Set;
use crate::types::{ClassId, Type};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sign {
    Plus,
    Minus,
}

crepe! {
    @input struct Program<'a>(Declarations<'a>);
    @input struct Asked(ClassId);

    struct Interface(ClassId);
    Interface(i) <- Asked(i);
    Interface(j) <- Extends(_, j);

    struct Extends(ClassId, ClassId);
    Extends(i, j) <- Interface(i), Program(p), for r in p.0.header(i).superinterfaces, let Some(j) = r.bound.class();

    struct Head(ClassId, usize, Type);
    Head(i, n, y) <- Interface(i), Program(p), for (n, y) in p.0.class(i).heads.into_iter().enumerate();

    struct Each(Sign);
    Each(Sign::Plus);
    Each(Sign::Minus);

    struct NotPol(Sign, ClassId, usize);

    // POL-MSIG-PLUS, POL-RECV
    NotPol(Sign::Plus, i, n) <- Head(i, n, y), Program(p), for m in p.signatures(i), (m.parameters.any(|t| t.mentions(y)));

    // POL-MSIG-MINUS, POL-RECV
    NotPol(Sign::Minus, i, n) <- Head(i, n, y), Program(p), for m in p.signatures(i), (m.result.mentions(y));

    // POL-CONSTR
    struct Passes(ClassId, usize, ClassId, usize);
    Passes(i, n, j, k) <-
        Head(i, n, y), Program(p), for r in p.0.header(i).superinterfaces, let Some(j) = r.bound.class(),
        for (k, g) in r.subjects.into_iter().enumerate(), (g == y);
    NotPol(sign, i, n) <- Passes(i, n, j, k), NotPol(sign, j, k);

    // POL-IFACE, its last premise
    NotPol(sign, i, n) <-
        Head(i, n, y), Each(sign), Program(p), for c in p.0.header(i).conditions, (c.types().any(|t| t.mentions(y)));

    // POL-IFACE
    @output struct Pol(Sign, ClassId, usize);
    Pol(sign, i, n) <- Head(i, n, _), Each(sign), !NotPol(sign, i, n);

    // NON-STATIC-IFACE
    struct Static(ClassId);
    Static(i) <- Interface(i), Program(p), for m in p.signatures(i), (m.is_static());
    Static(i) <- Extends(i, j), Static(j);

    @output struct NonStatic(ClassId);
    NonStatic(i) <- Interface(i), !Static(i);
}

/// Figure 5 for some interfaces and their superinterfaces. Positions count from 0.
pub struct Polarities {
    pub positive: Set<(ClassId, usize)>,
    pub negative: Set<(ClassId, usize)>,
    pub non_static: Set<ClassId>,
}

impl Polarities {
    pub fn new(declarations: Declarations<'_>, interfaces: impl IntoIterator<Item = ClassId>) -> Polarities {
        let mut rules = Crepe::new();
        rules.extend([Program(declarations)]);
        rules.extend(interfaces.into_iter().map(Asked));
        let (pol, non_static) = rules.run();
        let with = |sign: Sign| pol.iter().filter(|fact| fact.0 == sign).map(|fact| (fact.1, fact.2)).collect();
        Polarities {
            positive: with(Sign::Plus),
            negative: with(Sign::Minus),
            non_static: non_static.into_iter().map(|fact| fact.0).collect(),
        }
    }
}
